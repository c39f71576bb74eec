import * as v from "valibot";
import { floatScratch } from "../../column/buffers.ts";
import { civilFromDays, MICROS_PER_DAY, wholeUnits } from "../../column/calendar.ts";
import { columnOf, tailOf } from "../../column/column.ts";
import type { Kind } from "../../column/field-type.ts";
import { type Field, kindOf } from "../../column/field.ts";
import type { Derivation } from "../bound.ts";
import { param } from "../operator.ts";
import { attributeName, type AttributeOperator, defineAttribute } from "./define.ts";

export const DATE_KINDS: readonly Kind[] = ["date", "timestamp"];

/** A column that is a function of the days since 1970. */
export interface DatePart {
  readonly field: Field;
  readonly ofDay: (days: number) => number;
}

export function deriveDateParts(source: Field, parts: readonly DatePart[]): Derivation {
  const isTime = kindOf(source) === "timestamp";
  return {
    fields: parts.map(({ field }) => field),
    kernel() {
      const scratches = parts.map(floatScratch);
      return (batch, index) => {
        const { field, ofDay } = parts[index], results = scratches[index].take(batch.length);
        const column = batch.column(source.name), { values } = column, tail = tailOf(column, 0);
        for (let row = 0; row < results.length; row++) {
          const value = values[row];
          if (value !== value) results[row] = NaN;
          else results[row] = ofDay(isTime ? wholeUnits(MICROS_PER_DAY, value, tail[row]) : value);
        }
        return columnOf(field, results);
      };
    },
  };
}

/** What the year, the month and the day are multiplied by before they are added. */
const WEIGHTS = {
  year: [1, 0, 0],
  month: [0, 1, 0],
  day: [0, 0, 1],
  year_month: [100, 1, 0],
  year_month_day: [10_000, 100, 1],
  month_day: [0, 100, 1],
} as const;

export const datePart: AttributeOperator = defineAttribute({
  name: "ATTR_DATE_PART",
  description: "A part of a date as a number, such as 2024, 202401 or 20240131.",
  accepts: DATE_KINDS,
  emits: "an integer",
  streamable: true,
  params: {
    part: param(v.picklist(Object.keys(WEIGHTS) as (keyof typeof WEIGHTS)[]), "The part to give."),
  },
  bind(spec, scope, { part }) {
    const [perYear, perMonth, perDay] = WEIGHTS[part];
    const type = part === "year_month_day" ? "nullable_i64" : "nullable_i32";
    return deriveDateParts(scope.at("field").field(spec.field, DATE_KINDS), [{
      field: { name: attributeName(spec), type },
      ofDay(days) {
        const { year, month, day } = civilFromDays(days);
        return year * perYear + month * perMonth + day * perDay;
      },
    }]);
  },
});
