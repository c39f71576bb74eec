/** The aggregations that rest on central moments. */

import * as v from "valibot";
import { tailCount } from "../../column/column.ts";
import { type Field, floatField, kindOf, NUMERIC_KINDS } from "../../column/field.ts";
import { numberReader } from "../../column/numbers.ts";
import { CoMoments } from "../../compute/co-moments.ts";
import type { Tally } from "../../compute/fused/tally.ts";
import { Moments } from "../../compute/moments.ts";
import { param } from "../operator.ts";
import { decimalVariances, roundedRoot } from "./decimal-spread.ts";
import {
  accumulatorOf,
  type Aggregate,
  type AggregationOperator,
  columnBy,
  defineAggregation,
  overNumbers,
  warnIfDecimal,
} from "./define.ts";
import { meanScale, roundedColumn, roundedField } from "./exact-results.ts";

type Statistic = (moments: Moments, groups: number) => (group: number) => number;

/** None for values that are more than one double. */
function tallyOf(held: Moments | CoMoments, source: Field, partner?: Field): Tally | undefined {
  if (tailCount(source) + tailCount(partner ?? source) > 0) return undefined;
  return {
    kind: partner ? "coMoments" : "moments",
    source,
    partner,
    absorb: ({ ids, groups, first }) => held.merge(first, ids, groups),
  };
}

function fromMoments(label: string, source: Field, highest: 2 | 4, read: Statistic): Aggregate {
  const field = floatField(label);
  return {
    field,
    accumulator() {
      const moments = new Moments(highest), numbers = numberReader();
      return accumulatorOf(
        moments,
        (batch, ids, groups) => {
          const column = batch.column(source.name);
          moments.update(numbers(column), ids, groups, source.scale ? undefined : column.tails[0]);
        },
        (groups) => columnBy(field, groups, read(moments, groups)),
        highest === 2 ? tallyOf(moments, source) : undefined,
      );
    },
  };
}

function defineSpread(name: string, description: string, root: boolean): AggregationOperator {
  return defineAggregation({
    name,
    description,
    accepts: NUMERIC_KINDS,
    emits: `float, or decimal of at least ${root ? 4 : 8} places`,
    streamable: true,
    params: {
      ddof: param(v.optional(v.picklist([0, 1]), 0), "0 divides by n; 1, for a sample, by n − 1."),
    },
    bind: (measure, scope, { ddof }) =>
      overNumbers(measure, scope, NUMERIC_KINDS, (source) => {
        const { label } = measure;
        if (kindOf(source) !== "decimal") {
          return fromMoments(label, source, 2, (moments) => (group) => {
            const variance = moments.variance(group, ddof);
            return root ? Math.sqrt(variance) : variance;
          });
        }
        const scale = meanScale(source) * (root ? 1 : 2);
        return {
          field: roundedField(label, scale),
          needsAllGroups: true,
          accumulator: () =>
            decimalVariances(source, ddof, (variances) => {
              const digits = root ? variances.map((n) => n && roundedRoot(n)) : variances;
              return roundedColumn(label, scale, scope, digits);
            }),
        };
      }),
  });
}

export const AGG_VARIANCE: AggregationOperator = defineSpread(
  "AGG_VARIANCE",
  "The population variance, or with `ddof: 1` the sample variance.",
  false,
);

export const AGG_STDDEV: AggregationOperator = defineSpread(
  "AGG_STDDEV",
  "The population standard deviation, or with `ddof: 1` that of a sample.",
  true,
);

function defineStandardised(
  name: string,
  description: string,
  highest: 2 | 4,
  read: Statistic,
  needsAllGroups = false,
): AggregationOperator {
  return defineAggregation({
    name,
    description,
    accepts: NUMERIC_KINDS,
    emits: "float",
    streamable: true,
    bind: (measure, scope) =>
      overNumbers(measure, scope, NUMERIC_KINDS, (source) => {
        warnIfDecimal(measure, scope, source);
        return { ...fromMoments(measure.label, source, highest, read), needsAllGroups };
      }),
  });
}

function standardisedMoment(power: 3 | 4, ofNormal: number): Statistic {
  return (moments) => (group) => {
    const variance = moments.variance(group, 0);
    if (variance === 0) return 0;
    const moment = moments.deviations(group, power) / moments.count(group);
    return moment / variance ** (power / 2) - ofNormal;
  };
}

export const AGG_SKEWNESS: AggregationOperator = defineStandardised(
  "AGG_SKEWNESS",
  "The population skewness g₁; 0 if all values are equal.",
  4,
  standardisedMoment(3, 0),
);

export const AGG_KURTOSIS: AggregationOperator = defineStandardised(
  "AGG_KURTOSIS",
  "The population excess kurtosis g₂; 0 if all values are equal.",
  4,
  standardisedMoment(4, 3),
);

export const AGG_ZSCORE: AggregationOperator = defineStandardised(
  "AGG_ZSCORE",
  "(Group mean − overall mean) / overall population deviation; 0 if all values are equal.",
  2,
  (moments, groups) => {
    const overall = new Moments();
    overall.merge(moments.state(), new Int32Array(groups), 1);
    const origin = overall.mean(0), deviation = Math.sqrt(overall.variance(0, 0));
    return (group) =>
      (moments.mean(group, origin) - overall.mean(0, origin)) / (deviation === 0 ? 1 : deviation);
  },
  true,
);

export const AGG_CORRELATION: AggregationOperator = defineAggregation({
  name: "AGG_CORRELATION",
  description: "Pearson's r with another field; null if either is constant.",
  accepts: NUMERIC_KINDS,
  emits: "float",
  streamable: true,
  params: { field2: param(v.string(), "The other numeric field.") },
  bind(measure, scope, params) {
    const other = scope.at("params", "field2").field(params.field2, NUMERIC_KINDS);
    return overNumbers(measure, scope, NUMERIC_KINDS, (source) => {
      warnIfDecimal(measure, scope, source);
      const field = floatField(measure.label);
      return {
        field,
        accumulator() {
          const pairs = new CoMoments();
          return accumulatorOf(
            pairs,
            (batch, ids, groups) => {
              // Decimals are taken as their digits, since r does not depend on the scale.
              const x = batch.column(source.name), y = batch.column(other.name);
              pairs.update(x.values, y.values, ids, groups, [x.tails[0], y.tails[0]]);
            },
            (groups) => columnBy(field, groups, (group) => pairs.correlation(group)),
            tallyOf(pairs, source, other),
          );
        },
      };
    });
  },
});
