/** Workbooks count days, with the time as a fraction that is good to a millisecond. */

import { formatDate, formatTimeOfDay } from "../../column/iso-time.ts";

export const MILLIS_PER_DAY = 86_400_000;
/** 1970-01-01 in each of the two systems. */
export const EPOCH_1900 = 25_569;
const EPOCH_1904 = 24_107;
/** Excel counts a 29 February 1900, so the days before it are one off. */
export const FALSE_LEAP_DAY = 60;
/** 0001-01-01 and 9999-12-31, as days since 1970. */
const FIRST_DAY = -719_162;
export const LAST_DAY = 2_932_896;

/** The date and time as ISO 8601, or nothing if there is no such day. */
export function spellSerial(serial: number, date1904: boolean, utc: boolean): string | undefined {
  let day = Math.floor(serial), millis = Math.round((serial - day) * MILLIS_PER_DAY);
  if (millis === MILLIS_PER_DAY) day++, millis = 0;
  if (!date1904 && day === FALSE_LEAP_DAY) return undefined;
  const early = day > 0 && day < FALSE_LEAP_DAY ? 1 : 0;
  const days = date1904 ? day - EPOCH_1904 : day + early - EPOCH_1900;
  if (!(days >= FIRST_DAY && days <= LAST_DAY)) return undefined;
  if (millis === 0 && !utc) return formatDate(days);
  return `${formatDate(days)}T${formatTimeOfDay(millis * 1000)}${utc ? "Z" : ""}`;
}

/** A serial below 1, as a time of day. */
export function spellClock(serial: number): string {
  return formatTimeOfDay(Math.round(serial * MILLIS_PER_DAY) % MILLIS_PER_DAY * 1000);
}

export function spellSeconds(serial: number): string {
  return String(Math.round(serial * MILLIS_PER_DAY) / 1000);
}
