/** The type that JavaScript values have in common. */

import { pulseError } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";
import { isMissing } from "./convert.ts";
import type { ColumnType } from "./types.ts";

/** Undefined if all values are null. Only integers and floats mix. */
export function inferType(name: string, values: ArrayLike<unknown>): ColumnType | undefined {
  let common: ColumnType | undefined, firstRow = 0;
  for (let row = 0; row < values.length; row++) {
    if (isMissing(values[row])) continue;
    const type = typeOfValue(values[row]);
    if (type === undefined) throw notAValue(name, values, row);
    if (type === common) continue;
    if (common === undefined) [common, firstRow] = [type, row];
    else if (isNumber(type) && isNumber(common)) common = "float";
    else throw mixed(name, values, firstRow, row);
  }
  return common;
}

/** A value inside a message. */
export function showValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (value instanceof Date) return `the Date ${value.toJSON() ?? "that is not valid"}`;
  if (typeof value === "object" && value !== null) {
    return Array.isArray(value) ? "an array" : value instanceof Promise ? "a promise" : "an object";
  }
  return typeof value === "function" ? "a function" : String(value);
}

function typeOfValue(value: unknown): ColumnType | undefined {
  if (typeof value === "number") return Number.isSafeInteger(value) ? "integer" : "float";
  if (typeof value === "string") return "text";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return "integer";
  return value instanceof Date ? "timestamp" : undefined;
}

function isNumber(type: ColumnType): boolean {
  return type === "integer" || type === "float";
}

function notAValue(name: string, values: ArrayLike<unknown>, row: number): Error {
  return pulseError(
    "ENCODING_TYPE_MISMATCH",
    `column ${quote(name)} cannot hold ${showValue(values[row])} (row ${row})`,
    { field: name, row },
    "Give numbers, bigints, strings, booleans, Dates or null. Flatten or stringify other values.",
  );
}

function mixed(name: string, values: ArrayLike<unknown>, first: number, row: number): Error {
  return pulseError(
    "ENCODING_TYPE_MISMATCH",
    `column ${quote(name)} mixes types: row ${first} is ${showValue(values[first])}, ` +
      `and row ${row} is ${showValue(values[row])}`,
    { field: name, row },
    'Give it values of one type, or name the type to convert them to, such as "text".',
  );
}
