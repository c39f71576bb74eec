import * as v from "valibot";
import { floatScratch } from "../../column/buffers.ts";
import { columnOf } from "../../column/column.ts";
import { type Field, ORDERED_KINDS } from "../../column/field.ts";
import type { MemoryTable } from "../../column/table.ts";
import { Collector } from "../../compute/collect.ts";
import { mapFold } from "../../compute/fold.ts";
import { KeyIndex } from "../../compute/key-index.ts";
import { quote } from "../../errors/wording.ts";
import { optionalText } from "../../request/common-specs.ts";
import type { FeatureSpec } from "../../request/feature-spec.ts";
import { numberFrom } from "../../request/shape.ts";
import type { Derivation } from "../bound.ts";
import { param } from "../operator.ts";
import { apportion } from "./apportion.ts";
import { defineFeature, type FeatureOperator } from "./define.ts";
import { randomWord, shuffler } from "./shuffle.ts";

const RATIO_TOLERANCE = 1e-6;

export function splitName(spec: FeatureSpec): string {
  return spec.label ?? "split";
}

/** For each stratum, a function from a row's position within it to the row's part. */
function dealers(
  sizes: Float64Array,
  ratios: readonly number[],
  seed: number,
): (stratum: number) => (index: number) => number {
  const [first, second] = apportion(sizes, ratios, seed);
  return (stratum) => {
    const placeOf = shuffler(sizes[stratum], randomWord(seed, stratum) | 0);
    const firstEnd = first[stratum], secondEnd = second ? firstEnd + second[stratum] : Infinity;
    return (index) => {
      const place = placeOf(index);
      return place < firstEnd ? 0 : place < secondEnd ? 1 : 2;
    };
  };
}

function plainSplit(field: Field, ratios: readonly number[], seed: number): Derivation<number> {
  return {
    fields: [field],
    survey: () => mapFold(new Collector([]), ({ rowCount }) => rowCount),
    kernel(_, rows) {
      const partOf = dealers(Float64Array.of(rows), ratios, seed)(0), scratch = floatScratch();
      return ({ length, firstRow }) => {
        const parts = scratch.take(length);
        for (let row = 0; row < length; row++) parts[row] = partOf(firstRow + row);
        return columnOf(field, parts);
      };
    },
  };
}

/** The part of every row. The one column of `table` holds the strata. */
function dealByStratum(table: MemoryTable, ratios: readonly number[], seed: number): Uint8Array {
  const index = new KeyIndex(table.fields), strata = index.assign(table.columns);
  const sizes = new Float64Array(index.size), parts = new Uint8Array(strata.length);
  for (let row = 0; row < strata.length; row++) sizes[strata[row]]++;
  // Each stratum is dealt into a stretch of its own, from which its rows then draw in turn.
  const dealt = new Uint8Array(strata.length), next = new Int32Array(sizes.length);
  const dealerOf = dealers(sizes, ratios, seed);
  for (let stratum = 0, start = 0; stratum < sizes.length; start += sizes[stratum++]) {
    const partOf = dealerOf(stratum);
    next[stratum] = start;
    for (let i = 0; i < sizes[stratum]; i++) dealt[start + i] = partOf(i);
  }
  for (let row = 0; row < strata.length; row++) parts[row] = dealt[next[strata[row]]++];
  return parts;
}

function stratifiedSplit(
  field: Field,
  ratios: readonly number[],
  seed: number,
  strata: Field,
): Derivation<Uint8Array> {
  return {
    fields: [field],
    buffers: `FEAT_TRAIN_TEST_SPLIT stratified by field ${strata.name}`,
    survey: () => mapFold(new Collector([strata]), (table) => dealByStratum(table, ratios, seed)),
    kernel(_, allParts) {
      const scratch = floatScratch();
      return ({ length, firstRow }) => {
        const parts = scratch.take(length);
        parts.set(allParts.subarray(firstRow, firstRow + length));
        return columnOf(field, parts);
      };
    },
  };
}

export const trainTestSplit: FeatureOperator = defineFeature({
  name: "FEAT_TRAIN_TEST_SPLIT",
  description: "Deals the rows at random into two or three parts of exact sizes; 0 is training.",
  accepts: [],
  emits: "0, 1 or 2, named split",
  streamable: true,
  params: {
    ratios: param(v.array(numberFrom(0, 1)), "Two or three shares that add up to 1."),
    seed: param(
      v.optional(v.pipe(v.number(), v.safeInteger("must be a whole number")), 0),
      "The same seed gives the same split of the same rows.",
    ),
    stratify: param(
      optionalText,
      "A field whose every value is split in the same ratios. Holds the column in memory.",
    ),
  },
  bind(spec, scope, { ratios, seed, stratify }) {
    if (spec.field !== undefined && spec.field !== stratify) {
      const hint = "Remove it, or name it in `params.stratify` to split each of its values alike.";
      const place = scope.at("field"), { name } = place.field(spec.field);
      const message = `${quote(name)} has no effect on the split`;
      scope.warn(place.diagnostic(message, "PROCESSING_CONFIG", { field: name }, hint));
    }
    const place = scope.at("params", "ratios"), total = ratios.reduce((a, b) => a + b, 0);
    if (ratios.length < 2 || ratios.length > 3) {
      throw place.error(`must hold two or three numbers, not ${ratios.length}`);
    }
    if (Math.abs(total - 1) > RATIO_TOLERANCE) {
      throw place.error(`must add up to 1, not ${Number(total.toPrecision(12))}`);
    }
    const field: Field = { name: splitName(spec), type: "u8" };
    if (stratify === undefined) return plainSplit(field, ratios, seed);
    const strata = scope.at("params", "stratify").field(stratify, ORDERED_KINDS);
    return stratifiedSplit(field, ratios, seed, strata);
  },
});
