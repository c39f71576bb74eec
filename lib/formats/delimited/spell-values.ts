/** Writes numbers, dates and times as bytes. Each function returns where it stopped. */

import { civilFromDays, MICROS_PER_DAY, MICROS_PER_SECOND } from "../../column/calendar.ts";
import { formatDate, formatTimestamp } from "../../column/iso-time.ts";
import { COLON, MINUS, POINT, ZERO } from "./ascii.ts";

const POWERS = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const BILLION = 1e9;
const UPPER_T = 84, UPPER_Z = 90;

export function putAscii(bytes: Uint8Array, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
  return at + text.length;
}

/** `value` is below 10^9. */
function putPadded(bytes: Uint8Array, at: number, value: number, width: number): number {
  for (let i = at + width - 1, rest = value | 0; i >= at; i--) {
    const tens = rest / 10 | 0;
    bytes[i] = ZERO + rest - tens * 10;
    rest = tens;
  }
  return at + width;
}

/** `value` is a safe integer. */
export function putInteger(bytes: Uint8Array, at: number, value: number): number {
  if (value < 0) {
    bytes[at++] = MINUS;
    value = -value;
  }
  if (value >= BILLION) {
    const low = value % BILLION;
    return putPadded(bytes, putInteger(bytes, at, (value - low) / BILLION), low, 9);
  }
  let width = 1;
  while (value >= POWERS[width]) width++;
  return putPadded(bytes, at, value, width);
}

/** Writes `digits` × 10^−`places` without trailing zeros. `places` is at most 9. */
function putScaled(bytes: Uint8Array, at: number, digits: number, places: number): number {
  const whole = Math.floor(digits / POWERS[places]), fraction = digits - whole * POWERS[places];
  at = putInteger(bytes, at, whole);
  return fraction === 0 ? at : putFraction(bytes, at, fraction, places);
}

function putFraction(bytes: Uint8Array, at: number, fraction: number, places: number): number {
  bytes[at] = POINT;
  at = putPadded(bytes, at + 1, fraction, places);
  while (bytes[at - 1] === ZERO) at--;
  return at;
}

/** The shortest spelling that reads back as `value`. */
export function putFloat(bytes: Uint8Array, at: number, value: number): number {
  if (value < 0 || Object.is(value, -0)) {
    bytes[at++] = MINUS;
    value = -value;
  }
  // No two decimals of 15 digits are the same double, so one that reads back is the shortest.
  const places = value < 1e6 ? 9 : value < 1e9 ? 6 : value < 1e12 ? 3 : 0;
  const digits = Math.floor(value * POWERS[places] + 0.5);
  if (value < 1e15 && digits / POWERS[places] === value) {
    return putScaled(bytes, at, digits, places);
  }
  // Without an exponent, a large float would be read as an integer with other digits.
  return putAscii(bytes, at, value > Number.MAX_SAFE_INTEGER ? value.toExponential() : `${value}`);
}

export function putDate(bytes: Uint8Array, at: number, days: number): number {
  const { year, month, day } = civilFromDays(days);
  if (year < 0 || year > 9999) return putAscii(bytes, at, formatDate(days));
  bytes[at + 4] = bytes[at + 7] = MINUS;
  putPadded(bytes, at, year, 4);
  putPadded(bytes, at + 5, month, 2);
  return putPadded(bytes, at + 8, day, 2);
}

export function putTimestamp(
  bytes: Uint8Array,
  at: number,
  value: number,
  tail: number,
  utc: boolean,
): number {
  if (Math.abs(value) >= 2 ** 52) return putAscii(bytes, at, formatTimestamp(value, tail, utc));
  const days = Math.floor(value / MICROS_PER_DAY), intoDay = value - days * MICROS_PER_DAY;
  const seconds = intoDay / MICROS_PER_SECOND | 0, micros = intoDay - seconds * MICROS_PER_SECOND;
  at = putDate(bytes, at, days);
  bytes[at] = UPPER_T;
  bytes[at + 3] = bytes[at + 6] = COLON;
  putPadded(bytes, at + 1, seconds / 3600 | 0, 2);
  putPadded(bytes, at + 4, (seconds / 60 | 0) % 60, 2);
  at = putPadded(bytes, at + 7, seconds % 60, 2);
  if (micros !== 0) at = putFraction(bytes, at, micros, 6);
  if (utc) bytes[at++] = UPPER_Z;
  return at;
}
