/** The request for figures by group. */

import { quote } from "../../errors/wording.ts";
import type { WindowSpec } from "../../request/window-spec.ts";
import { type Condition, type Group, type Intent, type Order, ROW_COUNT } from "../intent.ts";
import { ambiguous, type Reader, unresolved } from "../reader.ts";
import { isTemporal } from "../vocabulary.ts";
import { Columns } from "./columns.ts";
import { expressionOf, leaves, nameOf } from "./conditions.ts";
import { type Draft, placed, refuseAny } from "./draft.ts";

export function grouped(intent: Intent, conditions: Condition[], reader: Reader): Draft {
  const { ranking, groups = [], share } = intent;
  const columns = new Columns([...groups, ...ranking?.of ?? []], reader);
  const measured = (intent.measures ?? []).map((one) => columns.measure(one));
  if (ranking) measured.push(columns.measure(ranking.by, ranking.count === undefined));
  if (share) {
    for (const { field, filter } of leaves(share)) {
      if (!field.type.startsWith("nullable") || filter?.type === "FILTER_NULL") continue;
      reader.assume(`rows with no ${quote(field.name)} count towards the whole`, 1);
    }
    const label = columns.freeName("percentage", true);
    columns.attributes.push({
      type: "ATTR_FORMULA",
      label,
      expression: `${expressionOf(share)} ? 100 : 0`,
    });
    measured.push(
      columns.measure({ type: "AGG_AVERAGE", field: { name: label, type: "f64" }, label }),
    );
  }
  reader.countedByDefault = measured.length === 0 && !intent.keysOnly;
  if (reader.countedByDefault) measured.push(columns.measure(intent.tally?.() ?? ROW_COUNT));
  const having = conditions.flatMap((one) =>
    "measure" in one ? `${nameOf(columns.measure(one.measure))} ${one.operator} ${one.value}` : []
  );
  const sort = (intent.order ?? []).map(({ key, desc }) => ({
    field: sortColumn(key, columns, measured),
    desc,
  }));
  const { attributes, aggregations } = columns;
  const common = { attributes, groups: columns.groups, aggregations };
  if (groups.length === 0 && !ranking) refuseAny(intent, ["order", "limit"], "a single figure");
  if (!ranking) {
    const windows = windowsOf(intent, columns, measured, reader);
    return { ...common, windows, having: having.join(" and "), sort, limit: intent.limit };
  }
  const key = { field: measured[0], desc: ranking.desc };
  const within = groups.map((one) => columns.groupName(one)!);
  if (ranking.of.some((one) => within.includes(columns.groupName(one)!))) {
    unresolved("a field cannot be ranked within itself");
  }
  const first = placed(intent, key, within, columns.freeName("rank"), [...columns.names]);
  if (first.having && having.length > 0) {
    unresolved('a condition on groups goes only with a ranking of the form "top N"');
  }
  return { ...common, having: having.join(" and "), ...first };
}

function sortColumn(key: Order["key"], columns: Columns, measured: string[]): string {
  if (key !== undefined && "spec" in key) {
    return columns.groupName(key) ??
      unresolved("the result is not grouped by what it is sorted by");
  }
  if (key?.type) return columns.measure(key);
  const names = key ? columns.namesFrom(key.field!) : measured.length ? measured : columns.names;
  if (key && names.length === 0) return columns.measure(key);
  if (names.length === 1) return names[0];
  return ambiguous(
    "the result has several columns that it could be sorted by",
    'Name one, as in "sorted by total FIELD".',
  );
}

/** Lags and running totals go along the time group, apart for each value of the other groups. */
function windowsOf(
  { lag, running, groups = [] }: Intent,
  columns: Columns,
  measured: string[],
  reader: Reader,
): WindowSpec[] {
  if (lag === undefined && !running) return [];
  const times = groups.length === 1 ? groups : groups.filter(({ field }) => isTemporal(field));
  if (times.length !== 1) {
    unresolved("a lag or a running total needs one time to go along", 'Add "by month".');
  }
  if (times[0].field.dictionary) {
    reader.assume(`the labels of ${quote(times[0].field.name)} were taken in alphabetical order`);
  }
  const name = (group: Group): string => columns.groupName(group)!;
  const others = groups.filter((one) => one !== times[0]).map(name);
  const along = {
    ...others.length && { partition_by: others },
    order_by: [{ field: name(times[0]) }],
  };
  return measured.flatMap((field) => {
    const label = (stem: string): string =>
      columns.claim(measured.length > 1 ? `${stem}_${field}` : stem);
    return [
      ...running
        ? [{
          type: "WIN_RUNNING_SUM",
          field,
          label: label("running_total"),
          ...along,
          frame: { mode: "rows", following: 0 },
        }]
        : [],
      ...lag
        ? [{
          type: "WIN_LAG",
          field,
          label: label(`lag_${lag}`),
          ...along,
          params: { offset: lag },
        }]
        : [],
    ];
  });
}
