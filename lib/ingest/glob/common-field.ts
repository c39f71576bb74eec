/** One type for a column that several files have, and its values in that type. */

import { type Column, columnOf } from "../../column/column.ts";
import { formatDecimal, MAX_PRECISION, powerOfTen } from "../../column/decimal.ts";
import { blankColumn, exactAt, setExact, trimTails } from "../../column/exact.ts";
import { type Field, kindOf, textField, typeOf } from "../../column/field.ts";
import type { GrowingDictionary } from "../../column/growing-dictionary.ts";
import { textReader } from "../../column/json-value.ts";

const MICROSECONDS_A_DAY = 86_400_000_000n;

/** Values of different families meet only as text. */
export function familyOf(field: Field): string {
  const kind = kindOf(field);
  if (kind === "text") return "text";
  if (kind === "boolean") return "booleans";
  if (kind === "date" || kind === "timestamp") return "dates";
  return "numbers";
}

/** A type that is wide enough. Staging narrows it to the values, and adds room for null. */
export function commonField(fields: readonly Field[]): Field {
  const [first] = fields, { name } = first, kinds = new Set(fields.map(kindOf));
  const differ = (trait: (field: Field) => unknown): boolean => new Set(fields.map(trait)).size > 1;
  if (differ(familyOf)) return textField(name);
  if (!differ(({ type, precision, scale, utc }) => [type, precision, scale, utc].join())) {
    return kinds.has("text") ? { ...textField(name), type: first.type } : first;
  }
  if (kinds.has("text")) return { ...textField(name), type: "categorical_u8" };
  if (kinds.has("boolean")) return { name, type: "nullable_bool" };
  if (kinds.has("timestamp")) {
    return {
      name,
      type: "nullable_timestamp",
      utc: fields.some(({ utc }) => utc),
    };
  }
  if (kinds.has("date")) return { name, type: "nullable_date" };
  if (kinds.has("float")) {
    return { name, type: fields.every((field) => typeOf(field).storage === "f32") ? "f32" : "f64" };
  }
  if (!kinds.has("decimal")) return { name, type: "nullable_i128" };
  const scale = fields.reduce((most, field) => Math.max(most, field.scale ?? 0), 0);
  return { name, type: "nullable_decimal128", precision: MAX_PRECISION, scale };
}

/**
 * Converts the columns of one file. Text keeps its own dictionary, which staging merges. `rounded`
 * is called if a float cannot stand for a value.
 */
export function converter(from: Field, to: Field, rounded: () => void): (column: Column) => Column {
  const [source, target] = [kindOf(from), kindOf(to)];
  if (target === "text") return source === "text" ? (c) => c : (c) => spelt(c, to);
  if (target === "float" && source !== "float") return (c) => asFloats(c, to, rounded);
  const factor = source === "date" && target === "timestamp"
    ? MICROSECONDS_A_DAY
    : powerOfTen(Math.max(0, (to.scale ?? 0) - (from.scale ?? 0)));
  return factor === 1n ? (c) => columnOf(to, c.values, c.tails) : (c) => multiplied(c, to, factor);
}

function spelt(column: Column, to: Field): Column {
  const read = textReader(column), labels = to.dictionary as GrowingDictionary;
  const idAt = (value: number, row: number): number =>
    value === value ? labels.internText(read(row)!) : NaN;
  return columnOf(to, column.values.map(idAt));
}

function asFloats(column: Column, to: Field, rounded: () => void): Column {
  const { scale = 0 } = column.field;
  if (column.tails.some((tail) => tail.some((rest) => rest !== 0))) rounded();
  if (scale === 0) return columnOf(to, column.values);
  const floatAt = (value: number, row: number): number => {
    // A float gives back any 15 digits.
    if (Math.abs(value) >= 1e15) rounded();
    return value === value ? Number(formatDecimal(exactAt(column, row), scale)) : NaN;
  };
  return columnOf(to, column.values.map(floatAt));
}

function multiplied(column: Column, to: Field, factor: bigint): Column {
  const { values } = column, result = blankColumn(to, values.length);
  for (let row = 0; row < values.length; row++) {
    if (values[row] === values[row]) setExact(result, row, exactAt(column, row) * factor);
  }
  return trimTails(result);
}
