import { type Column, tailOf } from "../../column/column.ts";
import { typeOf } from "../../column/field.ts";
import { shortestFloat32, textReader } from "../../column/json-value.ts";
import { putAscii, putDate, putFloat, putInteger, putTimestamp } from "./spell-values.ts";

/** Writes the value of a row that is not null, and returns where it stopped. */
export type CellWriter = (out: DataView, at: number, row: number) => number;

/** More than any value but text takes. */
export const LONGEST_VALUE = 48;

/** For any column but text. */
export function valueWriter(column: Column): CellWriter {
  const { values, field } = column, { kind, storage } = typeOf(field), spelt = textReader(column);
  if (storage === "f64") return (out, at, row) => putFloat(out, at, values[row]);
  if (storage === "f32") {
    return (out, at, row) => putFloat(out, at, values[row] && shortestFloat32(values[row]));
  }
  if (kind === "date") return (out, at, row) => putDate(out, at, values[row]);
  if (kind === "timestamp") {
    const tail = tailOf(column, 0), utc = field.utc === true;
    return (out, at, row) => putTimestamp(out, at, values[row], tail[row], utc);
  }
  if (kind === "boolean") {
    return (out, at, row) => putAscii(out, at, values[row] ? "true" : "false");
  }
  if (kind !== "integer") return (out, at, row) => putAscii(out, at, spelt(row)!);
  return (out, at, row) =>
    Math.abs(values[row]) <= Number.MAX_SAFE_INTEGER
      ? putInteger(out, at, values[row])
      : putAscii(out, at, spelt(row)!);
}
