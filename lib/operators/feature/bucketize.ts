import * as v from "valibot";
import { columnOf, type Limbs, NO_TAILS } from "../../column/column.ts";
import { type Field, NUMERIC_KINDS, typeOf } from "../../column/field.ts";
import { numberReader } from "../../column/numbers.ts";
import { finiteNumber, wholeNumber } from "../../request/shape.ts";
import { counterBelow, limbsAt, surveyOrder } from "../attribute/sorted-column.ts";
import type { Derivation } from "../bound.ts";
import { param } from "../operator.ts";
import { defineFeature, type FeatureOperator } from "./define.ts";

const MAX_QUANTILES = 1_000_000;

function byBoundaries(source: Field, field: Field, boundaries: readonly number[]): Derivation {
  // A 32-bit float that prints as 0.1 must lie on the boundary 0.1, not above it.
  const narrow = typeOf(source).storage === "f32" ? Math.fround : Number;
  const cuts = { values: Float64Array.from(boundaries, (cut) => narrow(cut)), tails: NO_TAILS };
  return {
    fields: [field],
    kernel() {
      const bucket = counterBelow(cuts), read = numberReader();
      return (batch) => {
        const column = batch.column(source.name);
        const numbers = source.scale ? { values: read(column), tails: NO_TAILS } : column;
        return columnOf(field, bucket(numbers));
      };
    },
  };
}

function byQuantiles(source: Field, field: Field, count: number): Derivation<Limbs> {
  return {
    fields: [field],
    buffers: `FEAT_BUCKETIZE with quantiles on field ${source.name}`,
    survey: () =>
      surveyOrder(source, (column, ascending) => {
        const length = ascending.length > 0 ? count - 1 : 0;
        const cut = (i: number): number =>
          ascending[Math.floor((i + 1) * ascending.length / count)];
        return limbsAt(column, Int32Array.from({ length }, (_, i) => cut(i)));
      }),
    kernel(_, cuts) {
      const bucket = counterBelow(cuts);
      return (batch) => columnOf(field, bucket(batch.column(source.name)));
    },
  };
}

export const bucketize: FeatureOperator = defineFeature({
  name: "FEAT_BUCKETIZE",
  description: "The number of cuts below the value, so a bucket includes its upper end.",
  accepts: NUMERIC_KINDS,
  emits: "an integer from 0, named BUCKET_<field>",
  streamable: true,
  params: {
    boundaries: param(
      v.optional(v.pipe(v.array(finiteNumber), v.minLength(1, "must hold a number"))),
      "The cuts, in ascending order.",
    ),
    quantiles: param(
      v.optional(wholeNumber(2, MAX_QUANTILES)),
      "In place of `boundaries`: how many buckets of about equal size. Holds the column in memory.",
    ),
  },
  bind(spec, scope, { boundaries, quantiles }) {
    const source = scope.at("field").field(spec.field, NUMERIC_KINDS);
    const field: Field = { name: spec.label ?? `BUCKET_${source.name}`, type: "nullable_u32" };
    if ((boundaries === undefined) === (quantiles === undefined)) {
      throw scope.at("params").error("needs exactly one of `boundaries` and `quantiles`");
    }
    if (boundaries === undefined) return byQuantiles(source, field, quantiles!);
    const stray = boundaries.findIndex((cut, i) => i > 0 && cut <= boundaries[i - 1]);
    if (stray >= 0) {
      throw scope.at("params", "boundaries", stray)
        .error(`must be above the boundary before it, ${boundaries[stray - 1]}`);
    }
    return byBoundaries(source, field, boundaries);
  },
});
