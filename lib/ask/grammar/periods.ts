/** Dates, and stretches of time with a name. Nothing depends on today's date. */

import { daysFromCivil, isValidDate } from "../../column/calendar.ts";
import { formatDate, parseIsoTime } from "../../column/iso-time.ts";
import { quote } from "../../errors/wording.ts";
import { unresolved } from "../reader.ts";
import { abbreviationsOf, MONTHS, WEEKDAYS } from "../words/calendar.ts";
import { token } from "./numbers.ts";
import { either, list, lookup, map, only, type Parser, sequence } from "./parser.ts";

/** Both ends are included, and in ISO form. */
export interface Period {
  readonly first: string;
  readonly last: string;
  /** It is a year or a decade. */
  readonly wholeYears?: boolean;
}

function numbered(names: readonly string[]): Parser<number> {
  const phrases = (name: string): string =>
    [name, `${name}s`, ...abbreviationsOf(name).slice(0, /^(sep|tu|th)/.test(name) ? 2 : 1)].join(
      "|",
    );
  return lookup(Object.fromEntries(names.map((name, index) => [phrases(name), index + 1])));
}

function months(year: number, month: number, count: number): Period {
  if (month < 1 || month > 12) unresolved(`there is no month ${month}`);
  const next = month - 1 + count,
    end = daysFromCivil(year + Math.floor(next / 12), next % 12 + 1, 1);
  return { first: formatDate(daysFromCivil(year, month, 1)), last: formatDate(end - 1) };
}

function oneDay(year: number, month: number, day: number): Period {
  if (!isValidDate(year, month, day)) unresolved(`there is no date ${year}-${month}-${day}`);
  const date = formatDate(daysFromCivil(year, month, day));
  return { first: date, last: date };
}

function isoPeriod(text: string): Period {
  const [year, month, day] = text.toUpperCase().split("-");
  if (month[0] === "Q") return months(+year, 3 * +month[1] - 2, 3);
  if (day === undefined) return months(+year, +month, 1);
  const time = text.toUpperCase().replace(" ", "T");
  if (parseIsoTime(time) === undefined) unresolved(`there is no date ${quote(text)}`);
  return { first: time, last: time };
}

export const monthName: Parser<number> = numbered(MONTHS);
const year = map(token("number", /^(1[6-9]\d\d|20\d\d|2100)$/), ([text]) => +text);
const day = map(token("number word", /^(\d\d?)(st|nd|rd|th)?$/), (match) => +match[1]);
export const quarter = lookup({
  "q1|the? first quarter": 1,
  "q2|the? second quarter": 4,
  "q3|the? third quarter": 7,
  "q4|the? fourth quarter|the? last quarter of": 10,
});
const half = lookup({ "h1|the? first half": 1, "h2|the? second half": 7 });

export const period: Parser<Period> = either(
  map(token("time quoted", /^\d{4}-(q[1-4]|\d\d(-\d\d.*)?)$/i), ([text]) => isoPeriod(text)),
  map(only("[the? year]", year), (y) => ({ ...months(y, 1, 12), wholeYears: true })),
  map(
    only("[the]", token("word", /^(1[6-9]\d0|20\d0)'?s$/)),
    ([text, y]) =>
      +y % 100 === 0
        ? unresolved(
          `${quote(text)} may be a decade or a century`,
          'Write "between YEAR and YEAR".',
        )
        : { ...months(+y, 1, 120), wholeYears: true },
  ),
  map(sequence(monthName, "[of|,]", year), ([m, y]) => months(y, m, 1)),
  map(sequence(quarter, "[of]", year), ([m, y]) => months(y, m, 3)),
  map(sequence(year, quarter), ([y, m]) => months(y, m, 3)),
  map(sequence(half, "[of]", year), ([m, y]) => months(y, m, 6)),
  map(sequence(monthName, day, "[,]", year), ([m, d, y]) => oneDay(y, m, d)),
  map(sequence(day, "[of]", monthName, "[,]", year), ([d, m, y]) => oneDay(y, m, d)),
);

const partOfYear = either(
  map(monthName, (month) => [month, 1]),
  map(quarter, (month) => [month, 3]),
);

/** `January or February 2024`, and whether "and" joins them. */
export const partsOfOneYear: Parser<[Period[], boolean]> = map(
  sequence(
    list(partOfYear, ","),
    lookup({ ",? and": true, ",? or": false }),
    partOfYear,
    "[of]",
    year,
  ),
  ([some, listed, last, y]) => [[...some, last].map(([m, count]) => months(y, m, count)), listed],
);

function spanning(from: Period, to: Period): Period[] {
  if (from.first.slice(0, 10) > to.last.slice(0, 10)) {
    unresolved(`the range starts at ${from.first}, after its end at ${to.last}`);
  }
  return [from, to];
}

export const UP_TO = "and|to|through|thru|until|till";
export const span: Parser<Period[]> = either(
  map(sequence(period, UP_TO, period), ([from, to]) => spanning(from, to)),
  map(
    sequence(monthName, UP_TO, monthName, "[of]", year),
    ([from, to, y]) => spanning(months(y, from, 1), months(y, to, 1)),
  ),
);

export const weekdays: Parser<number[]> = either(
  map(numbered(WEEKDAYS), (day) => [day]),
  lookup({ "the? a? weekend|weekends": [6, 7], "a weekday|weekdays": [1, 2, 3, 4, 5] }),
);
