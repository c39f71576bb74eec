/** Conditions on time: `in 2024`, `since March 2024`, `on weekends`. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { among, compared, joined, not, within } from "../build/conditions.ts";
import type { Condition, RowCondition } from "../intent.ts";
import { ambiguous, type Reader, unresolved } from "../reader.ts";
import { isNumeric, isTemporal } from "../vocabulary.ts";
import { WEEKDAYS } from "../words/calendar.ts";
import { alternatives } from "./alternatives.ts";
import { costly, either, lookup, map, only, type Parser, sequence } from "./parser.ts";
import {
  monthName,
  partsOfOneYear,
  type Period,
  period,
  quarter,
  span,
  UP_TO,
  weekdays,
} from "./periods.ts";
import { fieldNamed } from "./fields.ts";

/** A condition that waits for its field. Without one, it finds the table's own. */
type TimeCondition = (field: Field | undefined, reader: Reader) => Condition;

/** The field for `periods`, and their ends as values of it. Years may be kept as numbers. */
function placed(periods: Period[], given: Field | undefined, reader: Reader): [Field, Period[]] {
  const years = given ? undefined : fieldNamed(reader, "year");
  if (years && isNumeric(years) && periods.every(({ wholeYears }) => wholeYears)) {
    if (reader.vocabulary.fields.some(isTemporal)) {
      reader.assume(`the year was looked for in field ${quote(years.name)}, not among the dates`);
    }
    return [
      reader.mention(years),
      periods.map(({ first, last }) => ({ first: first.slice(0, 4), last: last.slice(0, 4) })),
    ];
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
  if (new Set(periods.map(({ wholeYears }) => wholeYears)).size > 1) {
    ambiguous(
      "the list mixes whole years with parts of a year",
      'Write each in full, as in "March 2023 or March 2024".',
    );
  }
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
    ...(part === "weekday" ? namedDays(lists.flat(), reader) : undefined) ??
      among({ field: given ?? reader.timeField(), part }, lists.flat().map(String)),
    listed,
  });
  return alternatives(values, condition);
}

/** `2024`, `March 2024 or April 2024`, `March`, `weekends`. */
export const timeValues: Parser<TimeCondition> = either(
  alternatives(period, during),
  map(partsOfOneYear, ([periods, listed]) => during(periods, listed)),
  afterLabels(either(
    recurring(
      "month",
      either(map(monthName, (month) => [month]), map(quarter, (m) => [m, m + 1, m + 2])),
    ),
    recurring("weekday", weekdays),
  )),
);

/** "Sun" and "March" may be labels. In a table without dates they are, and otherwise in doubt. */
function afterLabels(parser: Parser<TimeCondition>): Parser<TimeCondition> {
  const reluctant = costly(0.5, parser);
  return (scan, at) => {
    const { vocabulary } = scan;
    if (!vocabulary.fields.some(isTemporal)) return scan.run(reluctant, at);
    return scan.run(parser, at).map((one) => {
      const text = scan.text(at, one.end);
      const rival = vocabulary.labelled.find((field) => vocabulary.labels(field, text).length > 0);
      if (rival === undefined) return one;
      const read = (reader: Reader): TimeCondition => (given) =>
        given ? one.read(reader)(given, reader) : ambiguous(
          `${quote(text)} may be a time or a label of field ${quote(rival.name)}`,
          'Name the field, as in "where FIELD is VALUE".',
        );
      return { ...one, read };
    });
  };
}

/** `days` as labels, if the table has no dates and one field that holds only days of the week. */
function namedDays(days: number[], reader: Reader): RowCondition | undefined {
  const { vocabulary } = reader;
  if (vocabulary.fields.some(isTemporal)) return undefined;
  const labelsOf = (field: Field, names: readonly string[]): string[] =>
    names.flatMap((name) => vocabulary.labels(field, name));
  const fields = vocabulary.labelled.filter((field) =>
    field.dictionary!.size > 0 && labelsOf(field, WEEKDAYS).length === field.dictionary!.size
  );
  if (fields.length !== 1) return undefined;
  const field = reader.mention(fields[0]);
  const labels = labelsOf(field, days.map((day) => WEEKDAYS[day - 1]));
  if (labels.length === 0) unresolved(`field ${quote(field.name)} has no label for these days`);
  return among({ field }, labels);
}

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
