import * as v from "valibot";
import { floatScratch } from "../../column/buffers.ts";
import type { Column } from "../../column/column.ts";
import { divideFloor, divideHalfEven, rescale } from "../../column/decimal.ts";
import {
  type Field,
  floatField,
  kindOf,
  nullableCopy,
  NUMERIC_KINDS,
  typeOf,
} from "../../column/field.ts";
import { numberReader } from "../../column/numbers.ts";
import type { Accumulator } from "../../compute/grouping.ts";
import { ExactSums, FloatSums } from "../../compute/sums.ts";
import { param } from "../operator.ts";
import type { Scope } from "../scope.ts";
import {
  accumulatorOf,
  type Aggregate,
  type AggregationOperator,
  columnBy,
  defineAggregation,
  isTemporal,
  overNumbers,
  SCALED_KINDS,
  warnIfDecimal,
} from "./define.ts";
import { meanScale, roundedColumn, roundedField, totalField, totalsBy } from "./exact-results.ts";

type Sums = Pick<ExactSums, "count" | "sum">;

function summing(
  source: Field,
  finish: (sums: Sums, groups: number) => Column,
): Accumulator<Column> {
  if (kindOf(source) === "float") {
    const sums = new FloatSums();
    return accumulatorOf(
      sums,
      (batch, ids, groups) => sums.update(batch.column(source.name).values, ids, groups),
      (groups) => finish(sums, groups),
      { kind: "floatSum", source, absorb: (totals) => sums.absorb(totals) },
    );
  }
  const sums = new ExactSums();
  return accumulatorOf(
    sums,
    (batch, ids, groups) => sums.update(batch.column(source.name), ids, groups),
    (groups) => finish(sums, groups),
    typeOf(source).bits <= 32
      ? { kind: "wholeSum", source, absorb: (totals) => sums.absorb(totals) }
      : undefined,
  );
}

/** The digits of a decimal mean at `meanScale`, rounded half to even. */
export function decimalMean(source: Field, sums: Sums, group: number): bigint | null {
  if (sums.count(group) === 0) return null;
  const sum = rescale({ digits: BigInt(sums.sum(group)), scale: source.scale! }, meanScale(source));
  return divideHalfEven(sum, BigInt(sums.count(group)));
}

export const AGG_SUM: AggregationOperator = defineAggregation({
  name: "AGG_SUM",
  description: "Adds the values. Integers and decimals are exact at any size.",
  accepts: NUMERIC_KINDS,
  emits: "integer, float or decimal, as the field",
  streamable: true,
  bind: (measure, scope) =>
    overNumbers(measure, scope, NUMERIC_KINDS, (source) => {
      const field = totalField(source, measure.label);
      const finish = (sums: Sums, groups: number): Column =>
        totalsBy(field, groups, scope, (group) => sums.sum(group));
      return { field, accumulator: () => summing(source, finish) };
    }),
});

function averaging(source: Field, label: string, scope: Scope): Aggregate {
  const by = (field: Field, finish: (sums: Sums, groups: number) => Column): Aggregate => ({
    field,
    needsAllGroups: kindOf(source) === "decimal",
    accumulator: () => summing(source, finish),
  });
  if (kindOf(source) === "decimal") {
    return by(roundedField(label, meanScale(source)), (sums, length) => {
      const means = Array.from({ length }, (_, group) => decimalMean(source, sums, group));
      return roundedColumn(label, meanScale(source), scope, means);
    });
  }
  if (isTemporal(source)) {
    const field = nullableCopy(source, label);
    return by(
      field,
      (sums, groups) =>
        totalsBy(
          field,
          groups,
          scope,
          (group) =>
            sums.count(group)
              ? divideFloor(BigInt(sums.sum(group)), BigInt(sums.count(group)))
              : NaN,
        ),
    );
  }
  const field = floatField(label);
  return by(
    field,
    (sums, groups) =>
      columnBy(field, groups, (group) => Number(sums.sum(group)) / sums.count(group)),
  );
}

export const AGG_AVERAGE: AggregationOperator = defineAggregation({
  name: "AGG_AVERAGE",
  aliases: ["AGG_AVG"],
  description: "The arithmetic mean.",
  accepts: SCALED_KINDS,
  emits: "float, decimal of at least 4 places, or a date or timestamp rounded down",
  streamable: true,
  bind: (measure, scope) =>
    overNumbers(measure, scope, SCALED_KINDS, (source) => averaging(source, measure.label, scope)),
});

export const AGG_WEIGHTED_MEAN: AggregationOperator = defineAggregation({
  name: "AGG_WEIGHTED_MEAN",
  description: "Σ(weight × value) / Σ weight, over the rows that have both.",
  accepts: NUMERIC_KINDS,
  emits: "float",
  streamable: true,
  params: { weight: param(v.string(), "The numeric field of weights.") },
  bind(measure, scope, params) {
    const weight = scope.at("params", "weight").field(params.weight, NUMERIC_KINDS);
    return overNumbers(measure, scope, NUMERIC_KINDS, (source) => {
      warnIfDecimal(measure, scope, source);
      const field = floatField(measure.label);
      return { field, accumulator: () => weightedMeans(source, weight, field) };
    });
  },
});

function weightedMeans(
  source: Field,
  weight: Field,
  field: Field,
): Accumulator<Column, Float64Array[]> {
  const products = new FloatSums(), weights = new FloatSums(), scratch = floatScratch();
  const readValues = numberReader(), readWeights = numberReader();
  return {
    update(batch, ids, groups) {
      const xs = readValues(batch.column(source.name)), ws = readWeights(batch.column(weight.name));
      const terms = scratch.take(ids.length);
      for (let row = 0; row < terms.length; row++) terms[row] = xs[row] * ws[row];
      products.update(terms, ids, groups);
      for (let row = 0; row < terms.length; row++) terms[row] = xs[row] === xs[row] ? ws[row] : NaN;
      weights.update(terms, ids, groups);
    },
    state: () => [products.state(), weights.state()],
    merge(state, ids, groups) {
      products.merge(state[0], ids, groups);
      weights.merge(state[1], ids, groups);
    },
    finish: (groups) =>
      columnBy(field, groups, (group) => products.sum(group) / (weights.sum(group) || NaN)),
  };
}
