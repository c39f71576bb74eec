/** Dates and timestamps as ISO 8601 text. */

import {
  civilFromDays,
  daysFromCivil,
  isValidDate,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  microsInto,
  wholeUnits,
} from "./calendar.ts";

export function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** Four digits, or a sign and at least six outside the years 0 to 9999. */
export function formatYear(year: number): string {
  if (year >= 0 && year <= 9999) return String(year).padStart(4, "0");
  return (year < 0 ? "-" : "+") + String(Math.abs(year)).padStart(6, "0");
}

export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  return `${formatYear(year)}-${twoDigits(month)}-${twoDigits(day)}`;
}

/** `20:21:09`, with a fraction only if it is not zero. */
export function formatTimeOfDay(micros: number): string {
  const seconds = Math.floor(micros / MICROS_PER_SECOND);
  const fraction = micros - seconds * MICROS_PER_SECOND;
  const clock = `${twoDigits(seconds / 3600 | 0)}:${twoDigits((seconds / 60 | 0) % 60)}:${
    twoDigits(seconds % 60)
  }`;
  if (fraction === 0) return clock;
  return `${clock}.${String(fraction).padStart(6, "0").replace(/0+$/, "")}`;
}

export function formatTimestamp(value: number, tail: number, utc: boolean): string {
  const date = formatDate(wholeUnits(MICROS_PER_DAY, value, tail));
  return `${date}T${formatTimeOfDay(microsInto(MICROS_PER_DAY, value, tail))}${utc ? "Z" : ""}`;
}

export interface IsoTime {
  /** Since 1970, in UTC if the text has a zone. Digits below a microsecond are dropped. */
  readonly micros: bigint;
  readonly hasTime: boolean;
  readonly hasZone: boolean;
}

const ISO_TIME =
  /^(\d{4}|[+-]\d{6,7})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:(Z)|([+-])(\d\d)(?::?(\d\d))?)?)?$/;

/** Reads a date, or a date and a time. */
export function parseIsoTime(text: string): IsoTime | undefined {
  const match = ISO_TIME.exec(text);
  if (match === null) return undefined;
  const [year, month, day, hour, minute, second, , , , zoneHour, zoneMinute] = match.slice(1)
    .map((part) => Number(part ?? 0));
  if (!isValidDate(year, month, day) || hour > 23 || minute > 59 || second > 59) return undefined;
  if (zoneHour > 23 || zoneMinute > 59) return undefined;
  const offset = (match[9] === "-" ? -60 : 60) * (zoneHour * 60 + zoneMinute);
  const seconds = daysFromCivil(year, month, day) * 86_400 + hour * 3600 + minute * 60 + second;
  const fraction = (match[7] ?? "").padEnd(6, "0").slice(0, 6);
  return {
    micros: BigInt(seconds - offset) * 1_000_000n + BigInt(fraction),
    hasTime: match[4] !== undefined,
    hasZone: match[8] !== undefined || match[9] !== undefined,
  };
}
