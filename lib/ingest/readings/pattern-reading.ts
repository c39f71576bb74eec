/** Dates in the spelling that `--date-format` gives. */

import { civilFromDays, daysFromCivil } from "../../column/calendar.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { listed, quote } from "../../errors/wording.ts";
import { Cursor, sequences } from "./cursor.ts";
import { Moment, WEEKDAYS } from "./moment.ts";
import type { Reading, Style } from "./reading.ts";

type Step = () => boolean;
type PatternStyle = Style & { family: "pattern" };

const cursor = new Cursor(), moment = new Moment();

function part(key: "month" | "day" | "hour" | "minute" | "second"): Step {
  return () => {
    moment[key] = cursor.integer(2);
    return cursor.width > 0;
  };
}

function takeYear(width: number): boolean {
  const year = cursor.integer(width);
  // POSIX puts 69 to 99 in the twentieth century.
  moment.year = width === 4 ? year : year + (year < 69 ? 2000 : 1900);
  return cursor.width === width;
}

function takeDayOfYear(): boolean {
  const days = daysFromCivil(moment.year, 1, 1) + cursor.integer(3) - 1;
  const { year, month, day } = civilFromDays(days);
  moment.month = month;
  moment.day = day;
  return year === moment.year;
}

function takeSpaces(): boolean {
  const start = cursor.at;
  while (cursor.takeSpace());
  return cursor.at > start;
}

const STEPS = new Map<string, Step>([
  ["%Y", () => takeYear(4)],
  ["%y", () => takeYear(2)],
  ["%m", part("month")],
  ["%b", () => moment.takeMonthName(cursor)],
  ["%d", part("day")],
  ["%j", takeDayOfYear],
  ["%a", () => cursor.word(WEEKDAYS) >= 0],
  ["%H", part("hour")],
  ["%M", part("minute")],
  ["%S", part("second")],
  ["%f", () => moment.takeFraction(cursor)],
  ["%p", () => moment.takeHalfOfDay(cursor)],
  ["%z", () => moment.takeZone(cursor)],
]);

const SYNONYMS = new Map(Object.entries({
  "%B": "%b",
  "%h": "%b",
  "%A": "%a",
  "%e": "%d",
  "%I": "%H",
  "%Z": "%z",
  "%F": "%Y-%m-%d",
  "%D": "%m/%d/%y",
  "%T": "%H:%M:%S",
  "%R": "%H:%M",
}));

function tokensOf(pattern: string): string[] {
  const plain = pattern.trim().replace(/%-?(.)/gs, (_, code) => {
    return SYNONYMS.get(`%${code}`) ?? `%${code}`;
  });
  return plain.match(/%.?| +|[^% ]+/gs) ?? [];
}

function stepOf(token: string): Step {
  if (token.startsWith(" ")) return takeSpaces;
  const literal = sequences(token === "%%" ? "%" : token);
  return STEPS.get(token) ?? (() => cursor.takeAny(literal) === 0);
}

/** The style that strftime codes describe, if they are valid. */
export function patternStyle(pattern: string): PatternStyle {
  const tokens = tokensOf(pattern);
  const unknown = tokens.find((token) => /^%(?!%)/.test(token) && !STEPS.has(token));
  const year = tokens.findIndex((token) => /^%y$/i.test(token));
  if (unknown !== undefined || year < 0 || tokens.slice(0, year).includes("%j")) {
    const fault = unknown ? `has the unknown code ${quote(unknown)}` : "needs a year (before %j)";
    throw pulseError(
      "PROCESSING_CONFIG",
      `the date format ${quote(pattern)} ${fault}`,
      { option: "dateFormat" },
      `Write it as in %d/%m/%Y, with ${listed([...STEPS.keys(), ...SYNONYMS.keys()], "and", 30)}.`,
    );
  }
  const clock = tokens.includes("%z") ? "utc" : tokens.includes("%H") ? "local" : "date";
  return { family: "pattern", pattern, clock };
}

export class PatternReading implements Reading {
  readonly tails = moment.tails;
  excessDigits = false;
  readonly #steps: Step[];

  constructor(readonly style: PatternStyle) {
    this.#steps = tokensOf(style.pattern).map(stepOf);
  }

  read(bytes: Uint8Array, start: number, end: number): number {
    cursor.open(bytes, start, end);
    moment.clear();
    moment.month = moment.day = 1;
    for (const step of this.#steps) if (!step()) return NaN;
    if (moment.excessDigits) this.excessDigits = true;
    return cursor.done ? moment.value(this.style.clock) : NaN;
  }
}
