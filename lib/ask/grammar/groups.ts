/** What rows are grouped by: `region`, `month`, `hour of day`, `age in buckets of 5`. */

import { type Field, kindOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { termOf } from "../build/conditions.ts";
import type { Group } from "../intent.ts";
import { numeric, type Reader, unresolved } from "../reader.ts";
import { isTemporal } from "../vocabulary.ts";
import { fold } from "../words/spelling.ts";
import { countNoun } from "./nouns.ts";
import { number } from "./numbers.ts";
import { costly, either, lookup, map, only, optional, type Parser, sequence } from "./parser.ts";
import { field, fieldNamed, fieldThat } from "./fields.ts";

const COMPONENTS = ["year", "quarter", "month", "week"];
const DEFAULT_WIDTH = 10;

const unit: Parser<string> = lookup({
  "year|years": "year",
  "quarter|quarters": "quarter",
  "month|months|year month": "month",
  "week|weeks": "week",
  "day|days|date|dates": "day",
  "hour|hours": "hour",
  "weekday|day of the? week|days of the? week|day_of_week": "day_of_week",
  "hour of the? day|hours of the? day|hour_of_day": "hour_of_day",
  "month of the? year|calendar month": "month_of_year",
  "day of the? month": "day_of_month",
});

export const cadence: Parser<string> = lookup({
  "yearly|annual|annually": "year",
  quarterly: "quarter",
  monthly: "month",
  weekly: "week",
  daily: "day",
  hourly: "hour",
});

export function category(field: Field): Group {
  return { field, spec: { type: "GROUP_CATEGORY" } };
}

function byTime(field: Field, component: string, reader: Reader): Group {
  if (component.startsWith("hour") && kindOf(field) === "date") {
    unresolved(`field ${quote(field.name)} holds dates without hours`);
  }
  if (component === "hour") {
    reader.assume('each hour of each date is a group; for 24 groups write "hour of day"');
  }
  if (component.includes("_of_") && component !== "day_of_week") {
    const formula = termOf({ field, part: component.split("_")[0] });
    return { field, formula, spec: { type: "GROUP_CATEGORY", label: component } };
  }
  return { field, spec: { type: "GROUP_DATE", params: { component } } };
}

/** A field with the unit's name comes before a part of a date. */
export function byUnit(component: string, reader: Reader): Group {
  const named = fieldNamed(reader, fold(component));
  if (named && !isTemporal(named)) return category(reader.mention(named));
  return byTime(reader.timeField(), component, reader);
}

function byField(field: Field, reader: Reader): Group {
  if (isTemporal(field)) {
    return byTime(field, COMPONENTS.find((name) => name === fold(field.name)) ?? "day", reader);
  }
  const fractional = kindOf(field) === "float" || kindOf(field) === "decimal";
  if (!fractional || reader.vocabulary.hasFewValues(field)) return category(field);
  reader.assume(
    `field ${quote(field.name)} was cut into buckets of ${DEFAULT_WIDTH}; for another width ` +
      'add "in buckets of 5"',
  );
  return { field, spec: { type: "GROUP_RANGE", interval: DEFAULT_WIDTH } };
}

export const timeField: Parser<Field> = fieldThat(isTemporal);

export const group: Parser<Group> = either(
  map(field, byField),
  costly(
    1,
    map(only(fieldThat((one) => kindOf(one) === "text"), "type|types|method|methods"), category),
  ),
  costly(0.5, map(only("[the]", unit), byUnit)),
  map(
    either(
      sequence("[the]", unit, "of", timeField),
      sequence(unit, "(", timeField, ")"),
      map(sequence(timeField, unit), ([field, part]): [string, Field] => [part, field]),
    ),
    ([component, field], reader) => byTime(field, component, reader),
  ),
  map(
    sequence(field, "in? buckets of|in? bins of|in? ranges of|in steps of|in intervals of", number),
    ([field, width]) => {
      if (!(+width > 0)) unresolved(`buckets cannot be ${width} wide`);
      return { field: numeric(field, "a bucket"), spec: { type: "GROUP_RANGE", interval: +width } };
    },
  ),
  map(
    sequence(
      field,
      lookup({ "quartile|quartiles": 4, "quintile|quintiles": 5, "decile|deciles": 10 }),
    ),
    ([field, interval]) => ({
      field: numeric(field, "a quantile"),
      spec: { type: "GROUP_QUANTILE", interval },
    }),
  ),
);

/** "Customer", where there is a `customer_id`. */
export const keyedGroup: Parser<Group> = map(
  countNoun,
  ({ key }, reader) =>
    key
      ? { ...category(reader.mention(key)), byNoun: true }
      : unresolved("no field tells these rows apart"),
);

/** `over time`, by day unless a unit follows. */
export const overTime: Parser<Group> = map(
  only("over time", optional(either(only("[by|per]", unit), cadence))),
  (component, reader) => {
    const fields = reader.vocabulary.fields.filter(isTemporal);
    if (fields.length === 0) return byUnit(component ?? "year", reader);
    if (fields.length > 1) reader.assume(`time was read as field ${quote(fields[0].name)}`);
    const first = reader.mention(fields[0]);
    return component ? byTime(first, component, reader) : byField(first, reader);
  },
);
