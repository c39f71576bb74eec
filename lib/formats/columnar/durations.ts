/** Times of day, durations and calendar intervals, none of which has a type of its own. */

import type { Limbs } from "../../column/column.ts";
import { formatDecimal, parseDecimal, rescale } from "../../column/decimal.ts";
import { exactAt } from "../../column/exact.ts";
import { formatTimeOfDay } from "../../column/iso-time.ts";
import { type NumberConversion, unchanged } from "./conversion.ts";
import { speltNumbers } from "./text.ts";
import type { Place } from "./source.ts";
import type { TimeUnit } from "./timestamps.ts";

/** A double keeps any 15 digits. */
const ALWAYS_EXACT = 1e15;

function seconds(count: bigint | number, unit: TimeUnit): string {
  return unit === 0 ? String(count) : formatDecimal(count, unit).replace(/\.?0*$/, "");
}

/** `20:21:09`, with every digit of the fraction. */
export function timesOfDay(place: Place, stored: "i32" | "i64", unit: TimeUnit): NumberConversion {
  const perSecond = 10 ** unit;
  return speltNumbers(place, stored, ({ values }, row) => {
    const whole = Math.floor(values[row] / perSecond);
    if (whole < 0 || whole > 86_400) throw new Error("a time of day is out of range");
    return formatTimeOfDay(whole * 1e6) + seconds(values[row] - whole * perSecond, unit).slice(1);
  });
}

/** A number of seconds. */
export function durations(place: Place, unit: TimeUnit): NumberConversion {
  if (unit === 0) return unchanged("i64", "nullable_i64");
  const perSecond = 10 ** unit;
  const longDuration = (count: bigint): number => {
    const nearest = Number(formatDecimal(count, unit));
    if (rescale(parseDecimal(String(nearest))!, unit) !== count) {
      place.warn(
        "PULSE_FORMAT_VALUE_CHANGED",
        "has durations with more digits than a float holds, which are rounded",
      );
    }
    return nearest;
  };
  const convert = (numbers: Limbs): Limbs => {
    const { values } = numbers;
    for (let i = 0; i < values.length; i++) {
      values[i] = Math.abs(values[i]) >= ALWAYS_EXACT
        ? longDuration(exactAt(numbers, i))
        : values[i] / perSecond;
    }
    return { values, tails: [] };
  };
  return { type: { type: "nullable_f64" }, stored: "i64", convert };
}

/** An ISO 8601 duration such as `P14M3DT0.5S`, because a month is no fixed number of seconds. */
export function formatInterval(
  months: number,
  days: number,
  time: bigint | number,
  unit: TimeUnit,
): string {
  const date = (months === 0 ? "" : `${months}M`) + (days === 0 ? "" : `${days}D`);
  return Number(time) === 0 && date !== "" ? `P${date}` : `P${date}T${seconds(time, unit)}S`;
}
