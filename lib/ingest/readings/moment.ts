/** The parts of dates and times that every spelling shares. */

import { daysFromCivil, isValidDate, MICROS_PER_DAY } from "../../column/calendar.ts";
import { COLON, MINUS, PLUS } from "../../formats/delimited/ascii.ts";
import type { Cursor } from "./cursor.ts";
import { POWERS_OF_TEN, splitExact } from "./digits.ts";
import type { TimeStyle } from "./reading.ts";

function withShortForms(names: string): string[] {
  return [...names.split(" ").map((name) => name.slice(0, 3)), ...names.split(" ")];
}

const MONTHS = withShortForms(
  "january february march april may june july august september october november december",
);
export const WEEKDAYS = withShortForms("monday tuesday wednesday thursday friday saturday sunday");
const SEPT = ["sept"];
const HALVES_OF_DAY = ["am", "pm"];
const UTC_NAMES = ["z", "utc", "gmt"];
const LARGEST_DAYS = 2 ** 31 - 1;
const LARGEST_MICROS = 2n ** 63n - 1n;

/** A date and a time while they are being read. Each `take` says whether it found its part. */
export class Moment {
  year = 0;
  month = 0;
  day = 0;
  hour = 0;
  minute = 0;
  second = 0;
  micros = 0;
  /** Minutes ahead of UTC. */
  offset = 0;
  hasTime = false;
  hasZone = false;
  excessDigits = false;
  /** Set by `value` when its result is beyond 2^53. */
  readonly tails = new Float64Array(2);

  clear(): void {
    this.hour =
      this.minute =
      this.second =
      this.micros =
      this.offset =
        0;
    this.hasTime = this.hasZone = this.excessDigits = false;
  }

  takeMonthName(cursor: Cursor): boolean {
    const index = cursor.word(MONTHS);
    this.month = index >= 0 ? index % 12 + 1 : cursor.word(SEPT) === 0 ? 9 : 0;
    return this.month > 0;
  }

  takeFraction(cursor: Cursor): boolean {
    this.micros = cursor.integer(6) * POWERS_OF_TEN[6 - cursor.width];
    if (cursor.width === 0) return false;
    if (cursor.integer(9) > 0) this.excessDigits = true;
    return true;
  }

  /** Follows the hour. */
  takeHalfOfDay(cursor: Cursor): boolean {
    const half = this.hour >= 1 && this.hour <= 12 ? cursor.word(HALVES_OF_DAY) : -1;
    if (half >= 0) this.hour = this.hour % 12 + 12 * half;
    return half >= 0;
  }

  takeZone(cursor: Cursor): boolean {
    const named = cursor.word(UTC_NAMES) >= 0;
    const sign = cursor.take(PLUS) ? 1 : cursor.take(MINUS) ? -1 : 0;
    if (sign === 0) return this.hasZone = named;
    const hours = cursor.integer(2);
    if (cursor.width !== 2) return false;
    const colon = cursor.take(COLON), minutes = cursor.integer(2), width: number = cursor.width;
    this.offset = sign * (hours * 60 + minutes);
    return this.hasZone = hours <= 23 && minutes <= 59 && (width === 2 || (width === 0 && !colon));
  }

  /** Days or microseconds since 1970, or NaN if there is no such moment on that clock. */
  value(clock: TimeStyle["clock"]): number {
    const { year, month, day, hour, minute, second } = this;
    if (!isValidDate(year, month, day)) return NaN;
    const days = daysFromCivil(year, month, day);
    if (clock === "date") {
      return this.hasTime || days > LARGEST_DAYS || days < -LARGEST_DAYS - 1 ? NaN : days;
    }
    if (hour > 23 || minute > 59 || second > 59) return NaN;
    if (this.hasZone ? clock === "local" : clock === "utc") return NaN;
    const intoDay = ((hour * 60 + minute - this.offset) * 60 + second) * 1e6 + this.micros;
    const micros = days * MICROS_PER_DAY + intoDay;
    if (Math.abs(micros) < 2 ** 52) return micros;
    const exact = BigInt(days) * BigInt(MICROS_PER_DAY) + BigInt(intoDay);
    return exact > LARGEST_MICROS || exact < -LARGEST_MICROS - 1n
      ? NaN
      : splitExact(exact, this.tails);
  }
}
