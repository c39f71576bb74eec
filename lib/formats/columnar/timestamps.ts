/** Dates and timestamps in the units of a file. */

import { viewOf } from "../../column/byte-view.ts";
import { floatScratch } from "../../column/buffers.ts";
import { MICROS_PER_DAY } from "../../column/calendar.ts";
import { type Limbs, tailOf } from "../../column/column.ts";
import { exactAt, setExact } from "../../column/exact.ts";
import type { PulseError } from "../../errors/pulse-error.ts";
import type { BytesConversion, NumberConversion, Spans } from "./conversion.ts";
import { TWO_TO_32 } from "./read-numbers.ts";
import type { Place } from "./source.ts";

/** A unit of time, as the digits that it has after the seconds. */
export type TimeUnit = 0 | 3 | 6 | 9;

const MILLIS_PER_DAY = 86_400_000;
const JULIAN_DAY_OF_1970 = 2_440_588;

export function timestamps(place: Place, unit: TimeUnit, utc: boolean): NumberConversion {
  const tails = floatScratch();
  const convert = (numbers: Limbs): Limbs => {
    if (unit === 6) return numbers;
    const out = { values: numbers.values, tails: [tails.take(numbers.values.length).fill(0)] };
    if (unit < 6) multiply(place, numbers, out, 10 ** (6 - unit));
    else if (dropNanos(numbers, out)) warnOfNanos(place);
    return out;
  };
  return { type: { type: "nullable_timestamp", utc }, stored: "i64", convert };
}

function multiply(place: Place, numbers: Limbs, out: Limbs, factor: number): void {
  const { values } = numbers;
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i] * factor) > Number.MAX_SAFE_INTEGER) {
      const micros = exactAt(numbers, i) * BigInt(factor);
      if (BigInt.asIntN(64, micros) !== micros) throw outOfRange(place, "timestamp", "292,000");
      setExact(out, i, micros);
    } else {
      out.values[i] = values[i] * factor;
    }
  }
}

/** Long division by 1,000 in two 32-bit steps, rounding down. Tells whether digits were lost. */
function dropNanos(numbers: Limbs, out: Limbs): boolean {
  const { values } = numbers, tail = tailOf(numbers, 0), outTail = out.tails[0];
  let lost = false;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value !== value) continue;
    const highWord = Math.floor(value / TWO_TO_32), highQuotient = Math.floor(highWord / 1000);
    const high = highQuotient * TWO_TO_32;
    const rest = (highWord - highQuotient * 1000) * TWO_TO_32 +
      (value - highWord * TWO_TO_32) + tail[i];
    const low = Math.floor(rest / 1000);
    if (low * 1000 !== rest) lost = true;
    outTail[i] = high - (out.values[i] = high + low) + low;
  }
  return lost;
}

/** Parquet's INT96: eight bytes of nanoseconds into the day, then the Julian day. */
export function julianTimestamps(place: Place): BytesConversion {
  const values = floatScratch(), tails = floatScratch();
  const convert = ({ bytes, starts }: Spans): Limbs => {
    const count = starts.length, view = viewOf(bytes);
    const out = { values: values.take(count), tails: [tails.take(count).fill(0)] };
    for (let i = 0; i < count; i++) {
      const at = starts[i], days = view.getInt32(at + 8, true) - JULIAN_DAY_OF_1970;
      const nanos = view.getInt32(at + 4, true) * TWO_TO_32 + view.getUint32(at, true);
      if (!Number.isSafeInteger(nanos)) throw new Error("a time of day is out of range");
      const micros = Math.floor(nanos / 1000);
      if (micros * 1000 !== nanos) warnOfNanos(place);
      out.values[i] = days * MICROS_PER_DAY + micros;
      if (Math.abs(out.values[i]) < 2 ** 52) continue;
      // Spark's arithmetic wraps around for far dates, and wrapping again undoes that.
      const exact = BigInt(days) * BigInt(MICROS_PER_DAY) + BigInt(micros);
      setExact(out, i, BigInt.asIntN(64, exact));
    }
    return out;
  };
  return { type: { type: "nullable_timestamp", utc: false }, stored: "bytes", convert };
}

/** Arrow's 64-bit dates. */
export function millisecondDates(place: Place): NumberConversion {
  const convert = (numbers: Limbs): Limbs => {
    const { values } = numbers;
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      const days = Math.floor(values[i] / MILLIS_PER_DAY);
      if (Math.abs(days) >= 2 ** 31) throw outOfRange(place, "date", "5,800,000");
      if (days * MILLIS_PER_DAY !== values[i]) {
        place.warn("PULSE_FORMAT_VALUE_CHANGED", "has dates with a time of day, which is dropped");
      }
      values[i] = days;
    }
    return { values, tails: [] };
  };
  return { type: { type: "nullable_date" }, stored: "i64", convert };
}

function warnOfNanos(place: Place): void {
  place.warn("PULSE_FORMAT_DIGITS_DROPPED", "has digits below a microsecond, which are dropped");
}

function outOfRange(place: Place, kind: string, years: string): PulseError {
  return place.error(
    "ENCODING_TYPE_MISMATCH",
    `has a ${kind} that is more than ${years} years from 1970`,
    "Check the column's unit in the program that wrote the file, or save the column as integers.",
  );
}
