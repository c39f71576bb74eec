/** From JavaScript values to a column, exactly or not at all. */

import * as v from "valibot";
import { type Column, columnOf } from "../column/column.ts";
import { fitsPrecision, MAX_PRECISION, rescale } from "../column/decimal.ts";
import { blankColumn, exactColumn, setExact, trimTails } from "../column/exact.ts";
import { narrowestType } from "../column/field-type.ts";
import { type Field, floatField, textField } from "../column/field.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";
import { decimalField } from "../operators/aggregate/exact-results.ts";
import { checkShape } from "../request/shape.ts";
import { cellsOf, columnTypeOf, listBy } from "./cells.ts";
import * as convert from "./convert.ts";
import { inferType, showValue } from "./infer.ts";
import type { ColumnType } from "./types.ts";

/** The values of one column, and the error for one that its type lacks. */
interface Input {
  readonly name: string;
  readonly values: ArrayLike<unknown>;
  refuse(row: number, reason?: string): never;
}

const BUILDERS: Readonly<Record<ColumnType, (input: Input) => Column>> = {
  integer: integers,
  float: (input) => doubles(input, floatField(input.name), convert.toFloat),
  decimal: decimals,
  boolean: (input) =>
    doubles(input, { name: input.name, type: "nullable_bool" }, convert.toBoolean),
  date: (input) => doubles(input, { name: input.name, type: "nullable_date" }, convert.toDate),
  timestamp: timestamps,
  text: texts,
};

export const typeShape = v.picklist(Object.keys(BUILDERS) as ColumnType[]);

const HINT = "Mend the value, or choose a type that holds it. To round or cut on purpose, " +
  "use an expression such as round(x), float(x) or date(x).";

/** Without `type`, it is inferred. A column of nulls alone is of floats. */
export function columnFrom(name: string, values: ArrayLike<unknown>, type?: ColumnType): Column {
  const target = type === undefined
    ? inferType(name, values) ?? "float"
    : checkShape(typeShape, type, ["types", name]);
  const refuse = (row: number, reason = `cannot be held exactly as ${target}`): never => {
    const message = `column ${quote(name)}, row ${row}: ${showValue(values[row])} ${reason}`;
    throw pulseError("ENCODING_TYPE_MISMATCH", message, { field: name, row }, HINT);
  };
  return BUILDERS[target]({ name, values, refuse });
}

export function castColumn(column: Column, type: ColumnType): Column {
  const { field, values, tails } = column, from = columnTypeOf(field);
  if (from === type) return column;
  const isSafe = (value: number): boolean => !(Math.abs(value) > Number.MAX_SAFE_INTEGER);
  if (type === "float" && from === "integer" && tails.length === 0 && values.every(isSafe)) {
    return columnOf(floatField(field.name), values);
  }
  return columnFrom(field.name, cellsOf(column), type);
}

/** Values that are to go into `column`. Strings are read as its dates or decimals, if it has those. */
export function columnLike(column: Column, values: ArrayLike<unknown>): Column {
  const { name } = column.field, type = columnTypeOf(column.field);
  const isSpelt = type === "date" || type === "timestamp" || type === "decimal";
  return columnFrom(name, values, isSpelt ? type : undefined);
}

function doubles(
  { values, refuse }: Input,
  field: Field,
  read: (value: unknown) => number | undefined,
): Column {
  const doubles = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    doubles[row] = convert.isMissing(values[row]) ? NaN : read(values[row]) ?? refuse(row);
  }
  return columnOf(field, doubles);
}

function each<T>({ values, refuse }: Input, read: (value: unknown) => T | undefined): (T | null)[] {
  return listBy(
    values.length,
    (row) => convert.isMissing(values[row]) ? null : read(values[row]) ?? refuse(row),
  );
}

function texts(input: Input): Column {
  const field = textField(input.name);
  return doubles(input, field, (value) => {
    const text = convert.toText(value);
    return text === undefined ? undefined : field.dictionary.internText(text);
  });
}

function integers({ name, values, refuse }: Input): Column {
  const column = blankColumn({ name, type: "nullable_i128" }, values.length);
  let min: number | bigint = 0, max: number | bigint = 0;
  for (let row = 0; row < values.length; row++) {
    if (convert.isMissing(values[row])) continue;
    const value = convert.toInteger(values[row]) ?? refuse(row);
    if (typeof value === "number") column.values[row] = value;
    else if (fitsPrecision(value, MAX_PRECISION)) setExact(column, row, value);
    else refuse(row, `has more than ${MAX_PRECISION} digits`);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  const type = narrowestType("integer", true, BigInt(min), BigInt(max))?.name ?? "nullable_i128";
  // Tails are untouched memory until a long integer is written.
  const isSafe = -Number.MAX_SAFE_INTEGER <= min && max <= Number.MAX_SAFE_INTEGER;
  return trimTails(columnOf({ name, type }, column.values, isSafe ? [] : column.tails));
}

function decimals(input: Input): Column {
  const read = each(input, convert.toDecimal);
  const scale = read.reduce((most, decimal) => Math.max(most, decimal?.scale ?? 0), 0);
  const digits = read.map((decimal, row) => {
    if (decimal === null) return null;
    const scaled = rescale(decimal, Math.max(decimal.scale, Math.min(scale, MAX_PRECISION)));
    if (decimal.scale <= MAX_PRECISION && fitsPrecision(scaled, MAX_PRECISION)) return scaled;
    return input.refuse(row, `has more than ${MAX_PRECISION} digits at ${scale} decimal places`);
  });
  return exactColumn(decimalField(input.name, scale), digits);
}

function timestamps(input: Input): Column {
  const times = each(input, convert.toTimestamp);
  const utc = times.find((time) => time !== null)?.hasZone ?? false;
  const odd = times.findIndex((time) => time !== null && time.hasZone !== utc);
  if (odd >= 0) input.refuse(odd, `has ${utc ? "no" : "a"} time zone, unlike the values before it`);
  const field: Field = { name: input.name, type: "nullable_timestamp", utc };
  return exactColumn(field, times.map((time) => time?.micros ?? null));
}
