/** Decides the type of every column, once all rows are seen. */

import type { Warn } from "../../errors/diagnostic.ts";
import { PulseError } from "../../errors/pulse-error.ts";
import { TEXT } from "../../formats/cell-sink.ts";
import { covers, type Style } from "../readings/reading.ts";
import type { Settled } from "../spill/write-records.ts";
import { chooseStyle, provenMark } from "./choose-style.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { ambiguity, explainText, explainValues } from "./explain.ts";
import type { Evidence } from "./evidence.ts";
import { settleText } from "./settle-text.ts";
import { settleValues, widestField } from "./settle-values.ts";
import { findStrays } from "./strays.ts";

/** The fields, or the changed plans under which the source must be read again. */
export type Verdict = { readonly settled: Settled[] } | { readonly plans: ColumnPlan[] };

const ONLY_NULLS: Style = {
  family: "number",
  mark: "",
  unit: "",
  scale: undefined,
  declared: false,
};

export function settle(columns: readonly Evidence[], warn: Warn): Verdict {
  const mark = provenMark(columns);
  const styles = columns.map((evidence) => styleOf(evidence, mark));
  const values = columns.map((evidence, i) => styles[i] && settleValues(evidence, styles[i]));
  const nullMarkers = values.reduce(
    (all, column, i) => column && !columns[i].onlyNulls ? all | column.markers : all,
    0,
  );
  const texts = columns.map((column, i) => styles[i] ? undefined : settleText(column, nullMarkers));
  const plans = columns
    .flatMap((column, i) => nextPlan(column, styles[i], !values[i] && !texts[i]) ?? []);
  if (plans.length > 0) return { plans };
  const strays = findStrays(columns.filter(({ plan }, i) => texts[i] && !plan.declared));
  columns.forEach((evidence, i) => {
    const warnings = texts[i]
      ? explainText(evidence, texts[i], strays.get(evidence))
      : explainValues(evidence, styles[i]!, values[i]!);
    for (const warning of warnings) warn(warning);
  });
  return { settled: columns.map((_, i) => values[i] ?? texts[i]!) };
}

function styleOf(evidence: Evidence, markOfFile: string | undefined): Style | undefined {
  const { declared } = evidence.plan, style = chooseStyle(evidence, markOfFile);
  if (style !== undefined) return style;
  if (declared && evidence.leaders.length > 1) throw new PulseError(ambiguity(evidence));
  // In a format with a null of its own, "" and "NA" are strings unless values surround them.
  return !declared && evidence.onlyNulls && !(evidence.kinds & 1 << TEXT) ? ONLY_NULLS : undefined;
}

function nextPlan(
  { plan, parts }: Evidence,
  style: Style | undefined,
  misfits: boolean,
): ColumnPlan | undefined {
  if (misfits) {
    const field = style ? widestField(plan, style) : { name: plan.name, type: plan.declared!.type };
    return { ...plan, checked: { field, style } };
  }
  const readWell = parts.every(({ styles }) =>
    styles.every((used) => style && covers(style, used))
  );
  return readWell ? undefined : { ...plan, asLabels: true };
}
