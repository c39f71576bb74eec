/** Dates, and stretches of time with a name. Nothing depends on today's date. */

import { daysFromCivil, isValidDate } from "../../column/calendar.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { formatDate, parseIsoTime } from "../../column/iso-time.ts";
import { quote } from "../../errors/wording.ts";
import { among, compared, joined, not, within } from "../build/conditions.ts";
import type { Condition } from "../intent.ts";
import { ambiguous, type Reader, unresolved } from "../reader.ts";
import { isNumeric, isTemporal } from "../vocabulary.ts";
import { abbreviationsOf, MONTHS, WEEKDAYS } from "../words/calendar.ts";
import { costly, either, list, lookup, map, only, type Parser, sequence } from "./parser.ts";
import { fieldNamed, token } from "./terminals.ts";

/** Both ends are included, and in ISO form. */
interface Period {
  readonly first: string;
  readonly last: string;
  /** Set if it is just this year. */
  readonly year?: string;
}

/** A condition that waits for its field. Without one, it finds the table's own. */
export type TimeCondition = (field: Field | undefined, reader: Reader) => Condition;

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
const quarter = lookup({
  "q1|the? first quarter": 1,
  "q2|the? second quarter": 4,
  "q3|the? third quarter": 7,
  "q4|the? fourth quarter|the? last quarter of": 10,
});
const half = lookup({ "h1|the? first half": 1, "h2|the? second half": 7 });

const period: Parser<Period> = either(
  map(token("time quoted", /^\d{4}-(q[1-4]|\d\d(-\d\d.*)?)$/i), ([text]) => isoPeriod(text)),
  map(only("[the? year]", year), (y) => ({ ...months(y, 1, 12), year: String(y) })),
  map(sequence(monthName, "[of|,]", year), ([m, y]) => months(y, m, 1)),
  map(sequence(quarter, "[of]", year), ([m, y]) => months(y, m, 3)),
  map(sequence(year, quarter), ([y, m]) => months(y, m, 3)),
  map(sequence(half, "[of]", year), ([m, y]) => months(y, m, 6)),
  map(sequence(monthName, day, "[,]", year), ([m, d, y]) => oneDay(y, m, d)),
  map(sequence(day, "[of]", monthName, "[,]", year), ([d, m, y]) => oneDay(y, m, d)),
);

function spanning(from: Period, to: Period): Period[] {
  if (from.first.slice(0, 10) > to.last.slice(0, 10)) {
    unresolved(`the range starts at ${from.first}, after its end at ${to.last}`);
  }
  return [from, to];
}

const UP_TO = "and|to|through|thru|until|till";
const span: Parser<Period[]> = either(
  map(sequence(period, UP_TO, period), ([from, to]) => spanning(from, to)),
  map(
    sequence(monthName, UP_TO, monthName, "[of]", year),
    ([from, to, y]) => spanning(months(y, from, 1), months(y, to, 1)),
  ),
);

/** The field for `periods`, and their ends as values of it. A table may keep its years as numbers. */
function placed(periods: Period[], given: Field | undefined, reader: Reader): [Field, Period[]] {
  const years = given ? undefined : fieldNamed(reader, "year");
  if (years && isNumeric(years) && periods.every(({ year }) => year)) {
    if (reader.vocabulary.fields.some(isTemporal)) {
      reader.assume(`the year was looked for in field ${quote(years.name)}, not among the dates`);
    }
    return [reader.mention(years), periods.map(({ year }) => ({ first: year!, last: year! }))];
  }
  const field = given ?? reader.timeField();
  if (kindOf(field) === "date") return [field, periods];
  const at = (date: string, clock: string): string => date.includes("T") ? date : date + clock;
  return [
    field,
    periods.map(({ first, last }) => ({
      first: at(first, "T00:00:00"),
      last: at(last, "T23:59:59.999999"),
    })),
  ];
}

function during(periods: Period[], listed: boolean): TimeCondition {
  return (given, reader) => {
    const [field, ends] = placed(periods, given, reader);
    const parts = ends.map(({ first, last }) => ({
      ...within({ field }, first, last),
      listed,
      picks: field.name,
    }));
    return joined("or", parts);
  };
}

function recurring(part: string, values: Parser<number[]>): Parser<TimeCondition> {
  const condition = (lists: number[][], listed: boolean): TimeCondition => (given, reader) => ({
    ...among({ field: given ?? reader.timeField(), part }, lists.flat().map(String)),
    listed,
  });
  return alternatives(values, condition);
}

/** One item, or several joined by "or" or by "and". */
export function alternatives<T, U>(
  item: Parser<T>,
  make: (items: T[], listed: boolean) => U,
): Parser<U> {
  const commas = list(item, ",");
  return either(
    map(commas, (items) => make(items, false)),
    map(
      sequence(commas, ",? or|,? nor", list(item, ",? or|,? nor")),
      ([some, rest]) => make([...some, ...rest], false),
    ),
    map(
      sequence(commas, ",? and", list(item, ",? and")),
      ([some, rest]) => make([...some, ...rest], true),
    ),
  );
}

export const weekdays: Parser<number[]> = either(
  map(numbered(WEEKDAYS), (day) => [day]),
  lookup({ "the? a? weekend|weekends": [6, 7], "a weekday|weekdays": [1, 2, 3, 4, 5] }),
);

/** `2024`, `March 2024 or April 2024`, `March`, `weekends`. */
export const timeValues: Parser<TimeCondition> = either(
  alternatives(period, during),
  recurring(
    "month",
    either(map(monthName, (month) => [month]), map(quarter, (m) => [m, m + 1, m + 2])),
  ),
  recurring("weekday", weekdays),
);

/** A comparison with a period: what is after March is after all of March. */
export function timeBound(operator: Parser<string>): Parser<TimeCondition> {
  return map(sequence(operator, period), ([sign, bound]) => (given, reader) => {
    const [field, [{ first, last }]] = placed([bound], given, reader);
    return compared({ field }, sign, sign === "<" || sign === ">=" ? first : last);
  });
}

const openEnded: Parser<TimeCondition> = timeBound(lookup({
  "before|prior to|earlier than": "<",
  "after|later than": ">",
  "since|on or after|starting from?|starting in|starting on": ">=",
  "on or before|until|till|through|up to": "<=",
}));

/** A time with its preposition. */
export const timePhrase: Parser<TimeCondition> = either(
  only("in|on|during|within", timeValues),
  map(
    only("outside of?", timeValues),
    (inside): TimeCondition => (field, reader) => not(inside(field, reader)),
  ),
  map(only("between|from", span), (ends): TimeCondition => (given, reader) => {
    const [field, [from, to]] = placed(ends, given, reader);
    return within({ field }, from.first, to.last);
  }),
  map(
    costly(0.5, only("from", period)),
    ({ first }) =>
      ambiguous(`"from" before ${first} may mean "in" or "since"`, "Write one of those."),
  ),
  map(
    sequence("between|from", monthName, UP_TO, monthName),
    ([from, to]): TimeCondition => (given, reader) => {
      const months = Array.from(
        { length: (to - from + 12) % 12 + 1 },
        (_, i) => (from + i - 1) % 12 + 1,
      );
      return among({ field: given ?? reader.timeField(), part: "month" }, months.map(String));
    },
  ),
  openEnded,
  map(
    sequence(openEnded, "and|but", openEnded),
    (bounds): TimeCondition => (field, reader) =>
      joined("and", bounds.map((one) => one(field, reader))),
  ),
);
