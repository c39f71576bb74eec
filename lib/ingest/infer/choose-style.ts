import { MAX_PRECISION } from "../../column/decimal.ts";
import { typeNamed } from "../../column/field-type.ts";
import { COMMA, POINT, SEMICOLON } from "../../formats/delimited/ascii.ts";
import { CellReader } from "../readings/cell-reader.ts";
import type { NumberStyle, Style } from "../readings/reading.ts";
import { styleAsDeclared } from "./column-plan.ts";
import type { Evidence } from "./evidence.ts";
import { candidateStyles } from "./survey.ts";

/** The decimal mark of the columns that leave no doubt, if they agree. */
export function provenMark(columns: readonly Evidence[]): string | undefined {
  const marks = new Set<string>();
  for (const { leaders: [style, rival] } of columns) {
    if (style?.family === "number" && style.mark !== "" && !rival) marks.add(style.mark);
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** The style of a column, or none if it is text or stays ambiguous. */
export function chooseStyle(evidence: Evidence, markOfFile: string | undefined): Style | undefined {
  const { plan: { declared, checked }, leaders, conventions } = evidence;
  if (checked) return checked.style;
  const kind = declared && typeNamed(declared.type).kind;
  const [first] = leaders.length > 0 || !kind ? leaders : candidateStyles("", conventions, kind);
  const mark = leaders.length > 1 ? likelyMark(evidence, markOfFile) : undefined;
  const style = leaders.length > 1
    ? leaders.find((style) => style.family === "number" && style.mark === mark)
    : first;
  if (style?.family === "number" && kind === "decimal" && declared!.scale === undefined) {
    return { ...style, scale: neededScale(evidence, style) };
  }
  return style && styleAsDeclared(style, declared);
}

/** Settles `1.234` and `1,234` by the other columns, and then by the delimiter. */
function likelyMark(evidence: Evidence, markOfFile: string | undefined): string | undefined {
  const { delimiter } = evidence.conventions;
  const points = evidence.hasByte(POINT), commas = evidence.hasByte(COMMA);
  if (delimiter === COMMA && !commas) return ".";
  if (markOfFile !== undefined) return markOfFile;
  if (delimiter === SEMICOLON) return points ? undefined : ",";
  return delimiter === COMMA || !commas ? "." : undefined;
}

/** The most decimal places that a value is written with, or needs. */
function neededScale(evidence: Evidence, style: NumberStyle): number {
  const most = evidence.plan.declared!.precision ?? MAX_PRECISION;
  const readers = Array.from(
    { length: most + 1 },
    (_, scale) => new CellReader({ ...style, scale }, evidence.conventions),
  );
  const fraction = style.mark === "," ? /,(\d*)/ : /\.(\d*)/;
  let scale = 0;
  for (const labels of evidence.labels) {
    for (let id = 0; id < labels.size; id++) {
      let needed = Math.max(scale, fraction.exec(labels.text(id))?.[1].length ?? 0);
      while (needed <= most && readers[needed].readLabel(labels, id) === undefined) needed++;
      if (needed <= most) scale = needed;
    }
  }
  return scale;
}
