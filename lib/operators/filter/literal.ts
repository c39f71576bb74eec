/** Filter values, read in the type of their field. */

import { MICROS_PER_DAY } from "../../column/calendar.ts";
import { type Column, columnOf } from "../../column/column.ts";
import { divideFloor, parseDecimal, powerOfTen } from "../../column/decimal.ts";
import { exactColumn } from "../../column/exact.ts";
import { type Field, kindOf, typeOf } from "../../column/field.ts";
import { parseIsoTime } from "../../column/iso-time.ts";
import { quote } from "../../errors/wording.ts";
import type { FilterValue } from "../../request/filter-spec.ts";
import type { Scope } from "../scope.ts";

/** The nearest values of the type on either side; one and the same if the type holds the value. */
export interface Literal {
  readonly floor: number | bigint;
  readonly ceiling: number | bigint;
}

const BOOLEANS = new Map([["true", 1n], ["false", 0n], ["1", 1n], ["0", 0n]]);
const INFINITY = /^([+-]?)inf(inity)?$/i;
/** Stands for an infinity among integers. */
const BEYOND_ALL = 10n ** 60n;

const SPELLINGS: Readonly<Record<string, string>> = {
  boolean: "true or false",
  date: "a date such as 2024-01-31",
  timestamp: "a time such as 2024-01-31T09:30:00",
};

/** `field` is not text. `scope` is at the value. */
export function readLiteral(value: FilterValue, field: Field, scope: Scope): Literal {
  const literal = parse(String(value).trim(), field);
  if (literal !== undefined) return literal;
  const message = `${quote(String(value))} is not a value of field ${quote(field.name)} ` +
    `(${field.type})`;
  const hint = `Write ${SPELLINGS[kindOf(field)] ?? "a number"}. FILTER_NULL tests for null.`;
  throw scope.error(message, "SERVICE_VALIDATION", { field: field.name }, hint);
}

function parse(text: string, field: Field): Literal | undefined {
  const { kind, storage } = typeOf(field);
  if (kind === "boolean") {
    const truth = BOOLEANS.get(text.toLowerCase());
    return truth === undefined ? undefined : quotient(truth, 1n);
  }
  if (kind === "date" || kind === "timestamp") {
    const time = parseIsoTime(text);
    return time && quotient(time.micros, BigInt(kind === "date" ? MICROS_PER_DAY : 1));
  }
  const infinite = INFINITY.exec(text), decimal = parseDecimal(text);
  if (kind === "float" && (infinite || decimal)) {
    const number = Number(infinite ? `${infinite[1]}Infinity` : text);
    const stored = storage === "f32" ? Math.fround(number) : number;
    return { floor: stored, ceiling: stored };
  }
  if (infinite) return quotient(infinite[1] === "-" ? -BEYOND_ALL : BEYOND_ALL, 1n);
  return decimal &&
    quotient(decimal.digits * powerOfTen(field.scale ?? 0), powerOfTen(decimal.scale));
}

function quotient(dividend: bigint, divisor: bigint): Literal {
  const clamp = (n: bigint): bigint =>
    n > BEYOND_ALL ? BEYOND_ALL : n < -BEYOND_ALL ? -BEYOND_ALL : n;
  return {
    floor: clamp(divideFloor(dividend, divisor)),
    ceiling: clamp(-divideFloor(-dividend, divisor)),
  };
}

/** Floors or ceilings of literals, as a column of `field`. */
export function literalColumn(field: Field, values: readonly (number | bigint)[]): Column {
  return kindOf(field) === "float"
    ? columnOf(field, Float64Array.from(values, Number))
    : exactColumn(field, values.map(BigInt));
}

/** A bare date stands for midnight, which surprises whoever meant the whole day. */
export function warnIfMidnight(value: FilterValue, field: Field, scope: Scope): void {
  if (kindOf(field) !== "timestamp" || parseIsoTime(String(value).trim())?.hasTime !== false) {
    return;
  }
  const message = `field ${quote(field.name)} has times of day, and ${quote(String(value))} ` +
    "means 00:00 only";
  scope.warn(scope.diagnostic(message, "PULSE_FILTER_DATE_AS_MIDNIGHT", { field: field.name }));
}
