import { civilFromDays, weekdayOf } from "../../column/calendar.ts";
import { DATE_KINDS, deriveDateParts } from "../attribute/date-part.ts";
import { defineFeature, type FeatureOperator } from "./define.ts";

const PARTS: Record<string, (days: number) => number> = {
  year: (days) => civilFromDays(days).year,
  month: (days) => civilFromDays(days).month,
  day: (days) => civilFromDays(days).day,
  dow: (days) => (weekdayOf(days) + 1) % 7,
  quarter: (days) => Math.ceil(civilFromDays(days).month / 3),
};

export const dateFeatures: FeatureOperator = defineFeature({
  name: "FEAT_DATE_FEATURES",
  description: "The year, month, day, weekday (0 is Sunday) and quarter of a date.",
  accepts: DATE_KINDS,
  emits: "integers, named <field>_year, _month, _day, _dow and _quarter",
  streamable: true,
  bind: (spec, scope) =>
    deriveDateParts(
      scope.at("field").field(spec.field, DATE_KINDS),
      Object.entries(PARTS).map(([part, ofDay]) => ({
        field: { name: `${spec.label ?? spec.field}_${part}`, type: "nullable_i32" },
        ofDay,
      })),
    ),
});
