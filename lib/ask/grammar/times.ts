/** Conditions on time: `in 2024`, `since March 2024`, `on weekends`. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { among, compared, joined, not, within } from "../build/conditions.ts";
import type { Condition } from "../intent.ts";
import { ambiguous, type Reader } from "../reader.ts";
import { isNumeric, isTemporal } from "../vocabulary.ts";
import { alternatives } from "./alternatives.ts";
import { costly, either, lookup, map, only, type Parser, sequence } from "./parser.ts";
import { monthName, type Period, period, quarter, span, UP_TO, weekdays } from "./periods.ts";
import { fieldNamed } from "./fields.ts";

/** A condition that waits for its field. Without one, it finds the table's own. */
type TimeCondition = (field: Field | undefined, reader: Reader) => Condition;

/** The field for `periods`, and their ends as values of it. Years may be kept as numbers. */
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
