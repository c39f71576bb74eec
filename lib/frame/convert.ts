/** One JavaScript value as a value of a type: the same value, or undefined if the type lacks it. */

import { MICROS_PER_DAY } from "../column/calendar.ts";
import { type Decimal, parseDecimal, powerOfTen, rescale } from "../column/decimal.ts";
import { type IsoTime, parseIsoTime } from "../column/iso-time.ts";

const INFINITY = /^([+-]?)inf(inity)?$/i;
const BELOW_A_MICROSECOND = /\.\d{6}0*[1-9]/;
const TRUTHS = new Map([["true", 1], ["false", 0], ["1", 1], ["0", 0]]);
const DAY = BigInt(MICROS_PER_DAY), MOST_DAYS = 2 ** 31 - 1, MOST_MICROS = 2n ** 63n - 1n;

export function isMissing(value: unknown): boolean {
  return value === null || value === undefined || value !== value;
}

export function toText(value: unknown): string | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value.toISOString();
  // UTF-8 has no spelling for half of a surrogate pair.
  if (typeof value === "string") return value.isWellFormed() ? value : undefined;
  return ["number", "bigint", "boolean"].includes(typeof value) ? String(value) : undefined;
}

export function toDecimal(value: unknown): Decimal | undefined {
  if (typeof value === "boolean" || Number.isInteger(value)) {
    return { digits: BigInt(value as number), scale: 0 };
  }
  return parseDecimal(toText(value)?.trim() ?? "");
}

export function toInteger(value: unknown): number | bigint | undefined {
  if (Number.isSafeInteger(value)) return (value as number) + 0;
  const decimal = toDecimal(value);
  if (decimal === undefined || decimal.digits % powerOfTen(decimal.scale) !== 0n) return undefined;
  return rescale(decimal, 0);
}

/** A float stands for a number if it equals it, or if it is written with the same digits. */
export function toFloat(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  // Most text is already the shortest spelling of a float.
  if (typeof value === "string" && value !== "NaN" && String(+value) === value) return +value;
  const infinite = typeof value === "string" && INFINITY.exec(value.trim());
  if (infinite) return infinite[1] === "-" ? -Infinity : Infinity;
  const decimal = toDecimal(value), float = decimal && Number(value);
  if (decimal === undefined || !Number.isFinite(float)) return undefined;
  const readings = [toDecimal(float)!, parseDecimal(String(float))!];
  return readings.some((reading) => areEqual(reading, decimal)) ? float : undefined;
}

export function toBoolean(value: unknown): number | undefined {
  return TRUTHS.get(toText(value)?.trim().toLowerCase() ?? "");
}

export function toTimestamp(value: unknown): IsoTime | undefined {
  const text = toText(value)?.trim() ?? "";
  const time = BELOW_A_MICROSECOND.test(text) ? undefined : parseIsoTime(text);
  return time && -MOST_MICROS <= time.micros && time.micros <= MOST_MICROS ? time : undefined;
}

export function toDate(value: unknown): number | undefined {
  const text = toText(value)?.trim() ?? "";
  const micros = BELOW_A_MICROSECOND.test(text) ? undefined : parseIsoTime(text)?.micros;
  if (micros === undefined || micros % DAY !== 0n) return undefined;
  const days = Number(micros / DAY);
  return Math.abs(days) <= MOST_DAYS ? days : undefined;
}

function areEqual(left: Decimal, right: Decimal): boolean {
  const scale = Math.max(left.scale, right.scale);
  return rescale(left, scale) === rescale(right, scale);
}
