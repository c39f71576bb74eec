/** Values as users see them. */

import { type Column, tailOf } from "./column.ts";
import { formatDecimal } from "./decimal.ts";
import { exactAt } from "./exact.ts";
import { typeOf } from "./field.ts";
import { formatDate, formatTimestamp } from "./iso-time.ts";

/**
 * A cell of a result. Dates, timestamps, decimals, infinities and integers beyond ±(2^53 − 1) are
 * strings. The object is the result of `AGG_FREQUENCY`.
 */
export type Value = null | boolean | number | string | { [value: string]: number };

/** The shortest decimal that reads back as the same 32-bit float. */
export function shortestFloat32(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

/** JSON has no infinities and no NaN. */
export function jsonNumber(value: number): number | string | null {
  return Number.isFinite(value) ? value : value !== value ? null : String(value);
}

/** Reads the rows of a column. The type is looked at once, not per value. */
export function valueReader(column: Column): (row: number) => Value {
  const { values } = column, read = presentReader(column);
  return (row) => Number.isNaN(values[row]) ? null : read(row);
}

/** Like `valueReader`, with every value spelt as text. */
export function textReader(column: Column): (row: number) => string | null {
  const { values, field } = column, read = presentReader(column);
  return (row) => {
    if (Number.isNaN(values[row])) return null;
    return field.dictionary ? field.dictionary.text(values[row]) : String(read(row));
  };
}

function presentReader(column: Column): (row: number) => Value {
  const { values, field } = column, type = typeOf(field);
  const integer = (row: number): number | bigint =>
    Math.abs(values[row]) <= Number.MAX_SAFE_INTEGER ? values[row] : exactAt(column, row);
  switch (type.kind) {
    case "integer":
      return (row) => {
        const value = integer(row);
        return typeof value === "bigint" ? String(value) : value;
      };
    case "float":
      return type.storage === "f32"
        ? (row) => jsonNumber(shortestFloat32(values[row]))
        : (row) => jsonNumber(values[row]);
    case "decimal":
      return (row) => formatDecimal(integer(row), field.scale!);
    case "boolean":
      return (row) => values[row] !== 0;
    case "date":
      return (row) => formatDate(values[row]);
    case "timestamp": {
      const tail = tailOf(column, 0);
      return (row) => formatTimestamp(values[row], tail[row], field.utc === true);
    }
    case "text":
      return (row) => field.dictionary!.text(values[row]);
    case "json":
      return (row) => JSON.parse(field.dictionary!.text(values[row]));
  }
}
