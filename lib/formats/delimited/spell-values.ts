/**
 * Writes numbers, dates and times as bytes. Each function returns where it stopped, and may have
 * written up to three bytes beyond that.
 */

import { civilFromDays, MICROS_PER_DAY, MICROS_PER_SECOND } from "../../column/calendar.ts";
import { formatDate, formatTimestamp } from "../../column/iso-time.ts";
import * as ascii from "./ascii.ts";

// V8 folds a module's own constants into its loops, but loads imported ones every time.
const { COLON, MINUS, POINT } = ascii;
const UPPER_T = 84, UPPER_Z = 90;

/** Each number below 1,000 as up to three bytes, with their count in a fourth. */
function triples(spell: (padded: string) => string): Int32Array {
  return Int32Array.from({ length: 1000 }, (_, value) => {
    const text = spell(String(value).padStart(3, "0"));
    return text.length << 24 | text.charCodeAt(2) << 16 | text.charCodeAt(1) << 8 |
      text.charCodeAt(0);
  });
}

const PADDED = triples((padded) => padded);
const LEADING = triples((padded) => String(Number(padded)));
const TRAILING = triples((padded) => padded.replace(/0+$/, ""));

function putTriple(out: DataView, at: number, triple: number): number {
  out.setInt32(at, triple, true);
  return at + (triple >> 24);
}

function putPair(out: DataView, at: number, before: number, value: number): number {
  out.setInt32(at, PADDED[value] & ~0xff | before, true);
  return at + 3;
}

export function putAscii(out: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) out.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

/** `value` is from 0 to 2^31 − 1. */
function putSmall(out: DataView, at: number, value: number): number {
  if (value < 1000) return putTriple(out, at, LEADING[value]);
  const rest = value / 1000 | 0;
  at = rest < 1000 ? putTriple(out, at, LEADING[rest]) : putSmall(out, at, rest);
  return putTriple(out, at, PADDED[value - rest * 1000]);
}

/** `value` is a safe integer. */
export function putInteger(out: DataView, at: number, value: number): number {
  if (value < 0) out.setUint8(at++, MINUS);
  const size = Math.abs(value);
  if (size < 1e9) return putSmall(out, at, size | 0);
  const low = size % 1e9 | 0;
  at = putTriple(out, putSmall(out, at, (size - low) / 1e9 | 0), PADDED[low / 1e6 | 0]);
  return putTriple(out, putTriple(out, at, PADDED[(low / 1000 | 0) % 1000]), PADDED[low % 1000]);
}

/** Writes the point and the digits of a fraction that is not zero. */
function putBillionths(out: DataView, at: number, billionths: number): number {
  const first = billionths / 1e6 | 0, rest = billionths - first * 1e6 | 0;
  out.setUint8(at++, POINT);
  if (rest === 0) return putTriple(out, at, TRAILING[first]);
  const second = rest / 1000 | 0, third = rest - second * 1000;
  at = putTriple(out, at, PADDED[first]);
  if (third === 0) return putTriple(out, at, TRAILING[second]);
  return putTriple(out, putTriple(out, at, PADDED[second]), TRAILING[third]);
}

/** The shortest spelling that reads back as `value`. */
export function putFloat(out: DataView, at: number, value: number): number {
  if (value < 0 || Object.is(value, -0)) out.setUint8(at++, MINUS);
  // No two decimals of 15 digits are the same double, so one that reads back is the shortest.
  const size = Math.abs(value), scale = size < 1e6 ? 1e9 : size < 1e9 ? 1e6 : size < 1e12 ? 1e3 : 1;
  const digits = Math.floor(size * scale + 0.5);
  if (size >= 1e15 || digits / scale !== size) {
    // Without an exponent, a large float would be read as an integer with other digits.
    return putAscii(out, at, size > Number.MAX_SAFE_INTEGER ? size.toExponential() : `${size}`);
  }
  const whole = Math.floor(size), billionths = (digits - whole * scale) * (1e9 / scale) | 0;
  at = whole < 1e9 ? putSmall(out, at, whole | 0) : putInteger(out, at, whole);
  return billionths === 0 ? at : putBillionths(out, at, billionths);
}

export function putDate(out: DataView, at: number, days: number): number {
  const { year, month, day } = civilFromDays(days);
  if (year < 1000 || year > 9999) return putAscii(out, at, formatDate(days));
  return putPair(out, putPair(out, putSmall(out, at, year | 0), MINUS, month), MINUS, day);
}

export function putTimestamp(
  out: DataView,
  at: number,
  value: number,
  tail: number,
  utc: boolean,
): number {
  if (Math.abs(value) >= 2 ** 52) return putAscii(out, at, formatTimestamp(value, tail, utc));
  const days = Math.floor(value / MICROS_PER_DAY), intoDay = value - days * MICROS_PER_DAY;
  const seconds = intoDay / MICROS_PER_SECOND | 0, micros = intoDay - seconds * MICROS_PER_SECOND;
  at = putPair(out, putDate(out, at, days), UPPER_T, seconds / 3600 | 0);
  at = putPair(out, putPair(out, at, COLON, (seconds / 60 | 0) % 60), COLON, seconds % 60);
  if (micros !== 0) at = putBillionths(out, at, micros * 1000 | 0);
  if (utc) out.setUint8(at++, UPPER_Z);
  return at;
}
