import * as v from "valibot";
import { floatField, kindOf, nullableCopy } from "../../column/field.ts";
import { numberReader } from "../../column/numbers.ts";
import { quantileOf } from "../../compute/quantile.ts";
import { ValueLists } from "../../compute/value-lists.ts";
import { numberFrom } from "../../request/shape.ts";
import { param } from "../operator.ts";
import type { Scope } from "../scope.ts";
import {
  accumulatorOf,
  type Aggregate,
  type AggregationOperator,
  columnBy,
  defineAggregation,
  isTemporal,
  type Measure,
  overNumbers,
  SCALED_KINDS,
  warnIfDecimal,
} from "./define.ts";
import { instantQuantiles } from "./instant-quantile.ts";

/** From here up to 1, a percentile is more often a share given by mistake than a far tail. */
const LIKELY_A_SHARE = 0.25;

function quantiles(measure: Measure, scope: Scope, share: number): Aggregate {
  return overNumbers(measure, scope, SCALED_KINDS, (source) => {
    warnIfDecimal(measure, scope, source);
    const field = isTemporal(source)
      ? nullableCopy(source, measure.label)
      : floatField(measure.label);
    if (kindOf(source) === "timestamp") {
      return { field, accumulator: () => instantQuantiles(source, field, share) };
    }
    const round = isTemporal(source) ? Math.floor : Number;
    return {
      field,
      accumulator() {
        const lists = new ValueLists(), numbers = numberReader();
        return accumulatorOf(
          lists,
          (batch, ids, groups) => lists.update(numbers(batch.column(source.name)), ids, groups),
          (groups) =>
            columnBy(field, groups, (group) => round(quantileOf(lists.valuesOf(group), share))),
        );
      },
    };
  });
}

export const AGG_MEDIAN: AggregationOperator = defineAggregation({
  name: "AGG_MEDIAN",
  description: "The middle value, or the mean of the middle two.",
  accepts: SCALED_KINDS,
  emits: "float, or a date or timestamp rounded down",
  streamable: false,
  bind: (measure, scope) => quantiles(measure, scope, 0.5),
});

export const AGG_PERCENTILE: AggregationOperator = defineAggregation({
  name: "AGG_PERCENTILE",
  description: "A percentile, interpolated as by R's `quantile` (type 7).",
  accepts: SCALED_KINDS,
  emits: "float, or a date or timestamp rounded down",
  streamable: false,
  params: { percentile: param(v.optional(numberFrom(0, 100), 50), "From 0 to 100.") },
  bind(measure, scope, { percentile }) {
    if (percentile >= LIKELY_A_SHARE && percentile < 1) {
      const message = `${percentile} is read as ${percentile}%, near the smallest value`;
      const hint = `If it is meant as a share, write ${
        Number((percentile * 100).toPrecision(12))
      }.`;
      scope.warn(
        scope.at("params", "percentile").diagnostic(message, "PROCESSING_CONFIG", {}, hint),
      );
    }
    return quantiles(measure, scope, percentile / 100);
  },
});
