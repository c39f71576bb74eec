import * as v from "valibot";
import { floatScratch } from "../../column/buffers.ts";
import {
  civilFromDays,
  isoWeekOf,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  weekdayOf,
  wholeUnits,
} from "../../column/calendar.ts";
import { type Column, columnOf, tailOf } from "../../column/column.ts";
import type { Kind } from "../../column/field-type.ts";
import { kindOf } from "../../column/field.ts";
import { formatDate, formatYear, twoDigits } from "../../column/iso-time.ts";
import { param } from "../operator.ts";
import {
  bucketField,
  defineGrouper,
  type GroupOperator,
  labelledGrouper,
  refuseInterval,
} from "./define.ts";

const KINDS: readonly Kind[] = ["date", "timestamp"];
const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const NAMES = ["year", "quarter", "month", "week", "day", "day_of_week", "hour"] as const;

interface Component {
  /** The bucket of a count of days since 1970, or for `hour`, of hours. */
  bucket(time: number): number;
  spell(bucket: number): string;
}

/** A year cut into `parts` runs of months. */
function partOfYear(parts: number, suffix: (part: number) => string): Component {
  return {
    bucket(days) {
      const { year, month } = civilFromDays(days);
      return year * parts + ((month - 1) * parts / 12 | 0);
    },
    spell(bucket) {
      const year = Math.floor(bucket / parts);
      return formatYear(year) + suffix(bucket - year * parts + 1);
    },
  };
}

const COMPONENTS: Readonly<Record<typeof NAMES[number], Component>> = {
  year: partOfYear(1, () => ""),
  quarter: partOfYear(4, (quarter) => `-Q${quarter}`),
  month: partOfYear(12, (month) => `-${twoDigits(month)}`),
  week: {
    bucket: (days) => days - weekdayOf(days),
    spell(monday) {
      const { year, week } = isoWeekOf(monday);
      return `${formatYear(year)}-W${twoDigits(week)}`;
    },
  },
  day: { bucket: (days) => days, spell: formatDate },
  day_of_week: { bucket: weekdayOf, spell: (weekday) => WEEKDAYS[weekday] },
  hour: {
    bucket: (hours) => hours,
    spell(hours) {
      const days = Math.floor(hours / 24);
      return `${formatDate(days)}T${twoDigits(hours - days * 24)}`;
    },
  },
};

function placeInTime(column: Column, component: Component, out: Float64Array): Float64Array {
  let times = column.values;
  if (kindOf(column.field) === "timestamp") {
    const unit = component === COMPONENTS.hour ? MICROS_PER_HOUR : MICROS_PER_DAY;
    const tail = tailOf(column, 0);
    for (let row = 0; row < out.length; row++) out[row] = wholeUnits(unit, times[row], tail[row]);
    times = out;
  }
  for (let row = 0; row < out.length; row++) {
    out[row] = times[row] === times[row] ? component.bucket(times[row]) : NaN;
  }
  return out;
}

export const GROUP_DATE: GroupOperator = defineGrouper({
  name: "GROUP_DATE",
  description: "One group for each period of the calendar, or for each day of the week.",
  accepts: KINDS,
  emits: "text: `2024`, `2024-Q1`, `2024-01`, `2024-W03`, `2024-01-15`, `Monday`, `2024-01-15T09`",
  streamable: true,
  params: {
    component: param(v.optional(v.picklist(NAMES), "month"), "The period. Weeks are ISO weeks."),
  },
  bind(dimension, scope, params) {
    refuseInterval(dimension, scope);
    const kinds: readonly Kind[] = params.component === "hour" ? ["timestamp"] : KINDS;
    const source = scope.at("field").field(dimension.field, kinds);
    const key = bucketField(dimension.label), component = COMPONENTS[params.component];
    return labelledGrouper(dimension.label, {
      fields: [key],
      kernel() {
        const scratch = floatScratch();
        return (batch) => {
          const column = batch.column(source.name);
          return columnOf(key, placeInTime(column, component, scratch.take(batch.length)));
        };
      },
    }, component.spell);
  },
});
