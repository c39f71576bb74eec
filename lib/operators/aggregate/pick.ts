/** The aggregations that keep one of the values. */

import type { Column, Limbs } from "../../column/column.ts";
import { exactAt } from "../../column/exact.ts";
import type { Kind } from "../../column/field-type.ts";
import {
  type Field,
  kindOf,
  nullableCopy,
  NUMERIC_KINDS,
  ORDERED_KINDS,
} from "../../column/field.ts";
import type { Accumulator } from "../../compute/grouping.ts";
import { type Choice, Picks } from "../../compute/picks.ts";
import {
  accumulatorOf,
  type AggregationOperator,
  defineAggregation,
  overNumbers,
} from "./define.ts";
import { totalField, totalsBy } from "./exact-results.ts";

function picking(source: Field, field: Field, choice: Choice): Accumulator<Column, Limbs> {
  const picks = new Picks(field, choice);
  return accumulatorOf(
    picks,
    (batch, ids, groups) => picks.update(batch.column(source.name), ids, groups),
    (groups) => picks.column(groups),
    picks.tally(source),
  );
}

function definePick(choice: Choice, description: string): AggregationOperator {
  return defineAggregation({
    name: `AGG_${choice.toUpperCase()}`,
    description,
    accepts: ORDERED_KINDS,
    emits: "the field's type",
    streamable: true,
    bind(measure, scope) {
      const source = scope.at("field").field(measure.field, ORDERED_KINDS);
      const field = nullableCopy(source, measure.label);
      return { field, accumulator: () => picking(source, field, choice) };
    },
  });
}

export const PICKS: readonly AggregationOperator[] = [
  definePick("min", "The smallest value; text goes by code point."),
  definePick("max", "The largest value; text goes by code point."),
  definePick("first", "The first value in the file that is not null."),
  definePick("last", "The last value in the file that is not null."),
];

const RANGE_KINDS: readonly Kind[] = [...NUMERIC_KINDS, "date"];

export const AGG_RANGE: AggregationOperator = defineAggregation({
  name: "AGG_RANGE",
  description: "The largest value less the smallest; for dates, in days.",
  accepts: RANGE_KINDS,
  emits: "integer, float or decimal, as the field",
  streamable: true,
  bind: (measure, scope) =>
    overNumbers(measure, scope, RANGE_KINDS, (source) => {
      const field = totalField(source, measure.label), isFloat = kindOf(source) === "float";
      const accumulator = (): Accumulator<Column, Limbs[]> => {
        const ends = [picking(source, source, "min"), picking(source, source, "max")];
        return {
          update: (batch, ids, groups) => ends.forEach((end) => end.update(batch, ids, groups)),
          state: () => ends.map((end) => end.state()),
          merge: (state, ids, groups) => ends.forEach((end, i) => end.merge(state[i], ids, groups)),
          finish(groups) {
            const [low, high] = ends.map((end) => end.finish(groups));
            return totalsBy(field, groups, scope, (group) => {
              const size = Math.abs(low.values[group]) + Math.abs(high.values[group]);
              return !isFloat && size > Number.MAX_SAFE_INTEGER
                ? exactAt(high, group) - exactAt(low, group)
                : high.values[group] - low.values[group];
            });
          },
        };
      };
      return { field, accumulator };
    }),
});
