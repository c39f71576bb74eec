import { formatDecimal, powerOfTen } from "../../column/decimal.ts";
import { nullableName } from "../../column/field-type.ts";
import { type FieldInfo, typeOf } from "../../column/field.ts";
import { counted } from "../../errors/wording.ts";
import { type CellBlock, type RowProblem, textOf } from "../../formats/delimited/cells.ts";
import { CellReader } from "../readings/cell-reader.ts";
import type { Conventions } from "../readings/styles.ts";
import { holds } from "../spill/narrow.ts";
import type { Check } from "./column-plan.ts";

type Fault = Pick<RowProblem, "cause" | "advice">;

/** Holds the cells of one column to the type that the schema gives it. */
export class ColumnCheck {
  readonly #field: FieldInfo;
  readonly #reader: CellReader | undefined;

  constructor(readonly column: number, { field, style }: Check, conventions: Conventions) {
    this.#field = field;
    this.#reader = style && new CellReader(style, conventions);
  }

  faultOf(bytes: Uint8Array, start: number, end: number): Fault | undefined {
    const field = this.#field, reader = this.#reader;
    const value = reader ? reader.read(bytes, start, end) : start === end ? NaN : 0;
    if (value === undefined) return misfit(field);
    if (value === value) {
      return !reader || holds(field, reader.exactly(value)) ? undefined : misfit(field);
    }
    return typeOf(field).nullable ? undefined : missing(field);
  }
}

export function missing({ type }: FieldInfo): Fault {
  return {
    cause: `is null, which ${type} cannot hold`,
    advice: `Give the column the type ${nullableName(type)} in the schema.`,
  };
}

export function misfit(field: FieldInfo): Fault {
  const { kind, min, max } = typeOf(field), { type, precision = 0, scale = 0 } = field;
  const largest = formatDecimal(powerOfTen(precision) - 1n, scale);
  const values = kind === "integer"
    ? ` (whole numbers from ${min} to ${max})`
    : kind === "decimal"
    ? ` (up to ${largest}, with ${counted(scale, "decimal place")})`
    : "";
  const flag = kind === "date" || kind === "timestamp" ? "--date-format" : "--decimal";
  return {
    cause: `does not fit the type ${type}${values}`,
    advice: `Change the type in the schema, or say how values are spelt with ${flag} or --null.`,
  };
}

/** Takes the rows that fail a check out of a block. Returns how many are left. */
export function dropFaultyRows(
  { rows, columns, lines }: CellBlock,
  checks: readonly ColumnCheck[],
  reject: (problem: RowProblem) => void,
): number {
  let kept = 0;
  rowLoop: for (let row = 0; row < rows; row++) {
    for (const check of checks) {
      const { column } = check, { bytes, bounds, first, stride } = columns[column];
      const start = bounds[first + row * stride], end = bounds[first + row * stride + 1];
      const fault = check.faultOf(bytes, start, end);
      if (fault === undefined) continue;
      reject({ line: lines[row], column, value: textOf(bytes, start, end), ...fault });
      continue rowLoop;
    }
    if (kept < row) {
      lines[kept] = lines[row];
      for (const { bounds, first, stride } of columns) {
        bounds[first + kept * stride] = bounds[first + row * stride];
        bounds[first + kept * stride + 1] = bounds[first + row * stride + 1];
      }
    }
    kept++;
  }
  return kept;
}
