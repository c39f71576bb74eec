import { type Column, tailOf } from "../../column/column.ts";
import { typeOf } from "../../column/field.ts";
import { shortestFloat32, textReader } from "../../column/json-value.ts";
import { putAscii, putDate, putFloat, putInteger, putTimestamp } from "./spell-values.ts";

/** Writes a value that is not null, and returns where it stopped. */
export type CellWriter = (out: Uint8Array, at: number, value: number, row: number) => number;

/** More than any value but text takes. */
export const LONGEST_VALUE = 48;

/** For any column but text. */
export function valueWriter(column: Column): CellWriter {
  const { kind, storage } = typeOf(column.field), spelt = textReader(column);
  if (kind === "float") {
    if (storage === "f64") return putFloat;
    return (out, at, value) => putFloat(out, at, value === 0 ? value : shortestFloat32(value));
  }
  if (kind === "date") return putDate;
  if (kind === "timestamp") {
    const tail = tailOf(column, 0), utc = column.field.utc === true;
    return (out, at, value, row) => putTimestamp(out, at, value, tail[row], utc);
  }
  if (kind !== "integer") return (out, at, _, row) => putAscii(out, at, spelt(row)!);
  return (out, at, value, row) =>
    Math.abs(value) <= Number.MAX_SAFE_INTEGER
      ? putInteger(out, at, value)
      : putAscii(out, at, spelt(row)!);
}
