/**
 * The proleptic Gregorian calendar over the whole range of a 32-bit day count, which `Date` does
 * not cover. The conversions follow Howard Hinnant's `days_from_civil` and `civil_from_days`.
 */

export const MICROS_PER_SECOND = 1e6;
export const MICROS_PER_HOUR = 3600e6;
export const MICROS_PER_DAY = 86_400e6;

const DAYS_PER_ERA = 146_097;
const DAYS_FROM_ERA_TO_EPOCH = 719_468;

export interface CivilDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month <= 2 ? year - 1 : year;
  const era = Math.floor(marchYear / 400);
  const yearOfEra = marchYear - era * 400;
  const dayOfYear = ((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5 | 0) + day - 1;
  const dayOfEra = yearOfEra * 365 + (yearOfEra >> 2) - (yearOfEra / 100 | 0) + dayOfYear;
  return era * DAYS_PER_ERA + dayOfEra - DAYS_FROM_ERA_TO_EPOCH;
}

export function civilFromDays(days: number): CivilDate {
  const shifted = days + DAYS_FROM_ERA_TO_EPOCH;
  const era = Math.floor(shifted / DAYS_PER_ERA);
  const dayOfEra = shifted - era * DAYS_PER_ERA | 0;
  const leapDays = (dayOfEra / 1460 | 0) - (dayOfEra / 36_524 | 0) + (dayOfEra / 146_096 | 0);
  const yearOfEra = (dayOfEra - leapDays) / 365 | 0;
  const dayOfYear = dayOfEra - (yearOfEra * 365 + (yearOfEra >> 2) - (yearOfEra / 100 | 0));
  const marchMonth = (5 * dayOfYear + 2) / 153 | 0;
  const month = marchMonth < 10 ? marchMonth + 3 : marchMonth - 9;
  return {
    year: yearOfEra + era * 400 + (month <= 2 ? 1 : 0),
    month,
    day: dayOfYear - ((153 * marchMonth + 2) / 5 | 0) + 1,
  };
}

export function isValidDate(year: number, month: number, day: number): boolean {
  if (month < 1 || month > 12 || day < 1) return false;
  if (month !== 2) return day <= 30 + ((month + (month >> 3)) & 1);
  return day <= (year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28);
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(days: number): number {
  return ((days + 3) % 7 + 7) % 7;
}

/** The ISO 8601 week, which belongs to the year of its Thursday. */
export function isoWeekOf(days: number): { year: number; week: number } {
  const thursday = days - weekdayOf(days) + 3;
  const { year } = civilFromDays(thursday);
  return { year, week: Math.floor((thursday - daysFromCivil(year, 1, 1)) / 7) + 1 };
}

/** The microseconds since the last whole `unit`, for a timestamp given as its value and tail. */
export function microsInto(unit: number, value: number, tail: number): number {
  if (Math.abs(value) < 2 ** 52) {
    const rest = value - Math.floor(value / unit) * unit;
    return rest < 0 ? rest + unit : rest;
  }
  return ((value % unit + tail) % unit + unit) % unit;
}

/** The whole `unit`s (of a second or more) since 1970, rounded down. */
export function wholeUnits(unit: number, value: number, tail: number): number {
  return Math.round((value - microsInto(unit, value, tail)) / unit) + 0;
}
