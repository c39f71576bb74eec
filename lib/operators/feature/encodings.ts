/** Features that replace each value by a number learned from the rows that share it. */

import * as v from "valibot";
import type { Batch } from "../../column/batch.ts";
import { floatScratch } from "../../column/buffers.ts";
import { bareLimbs, columnOf, gather, type Limbs } from "../../column/column.ts";
import { type Field, floatField, NUMERIC_KINDS, ORDERED_KINDS } from "../../column/field.ts";
import { numberReader } from "../../column/numbers.ts";
import { mapFold } from "../../compute/fold.ts";
import { type Accumulator, Grouping } from "../../compute/grouping.ts";
import { KeyIndex } from "../../compute/key-index.ts";
import { FloatSums } from "../../compute/sums.ts";
import { quote } from "../../errors/wording.ts";
import { finiteNumber } from "../../request/shape.ts";
import type { Derivation } from "../bound.ts";
import { param } from "../operator.ts";
import { defineFeature, type FeatureOperator } from "./define.ts";
import { splitName, trainTestSplit } from "./split.ts";

interface Codebook {
  readonly keys: Limbs;
  readonly codes: Float64Array;
}

interface Encoding {
  /** Starts a pass. The function gives the numbers of a batch that are summed by key. */
  reader(): (batch: Batch) => Float64Array;
  /** A key's code from the sum and count of its numbers, and of all numbers. */
  code(sum: number, count: number, allSum: number, allCount: number): number;
}

function summer(read: (batch: Batch) => Float64Array): Accumulator<FloatSums, Float64Array> {
  const sums = new FloatSums();
  return {
    update: (batch, ids, groups) => sums.update(read(batch), ids, groups),
    state: () => sums.state(),
    merge: (state, ids, groups) => sums.merge(state, ids, groups),
    finish: () => sums,
  };
}

function codebookOf(keys: Limbs, sums: FloatSums, encoding: Encoding): Codebook {
  const sumOf = (group: number): number => sums.count(group) > 0 ? sums.sum(group) : 0;
  let allSum = 0, allCount = 0;
  for (let group = 0; group < keys.values.length; group++) {
    allSum += sumOf(group);
    allCount += sums.count(group);
  }
  const codes = keys.values.map((key, group) =>
    key !== key ? NaN : encoding.code(sumOf(group), sums.count(group), allSum, allCount)
  );
  return { keys: bareLimbs(keys), codes };
}

function encode(source: Field, name: string, encoding: Encoding): Derivation<Codebook> {
  const field = floatField(name);
  return {
    fields: [field],
    survey: () =>
      mapFold(
        new Grouping([source], [summer(encoding.reader())]),
        ({ keys, results }) => codebookOf(keys[0], results[0], encoding),
      ),
    kernel(_, { keys, codes }) {
      const index = new KeyIndex([source]), scratch = floatScratch();
      index.assign([keys]);
      return (batch) => {
        const ids = index.assign([batch.column(source.name)]);
        return columnOf(field, gather(codes, ids, scratch.take(batch.length)));
      };
    },
  };
}

export const frequencyEncode: FeatureOperator = defineFeature({
  name: "FEAT_FREQUENCY_ENCODE",
  description: "The share of the field's values that equal this one.",
  accepts: ORDERED_KINDS,
  emits: "a float, named FREQ_<field>",
  streamable: true,
  bind(spec, scope) {
    const source = scope.at("field").field(spec.field, ORDERED_KINDS);
    return encode(source, spec.label ?? `FREQ_${source.name}`, {
      reader: () => (batch) => batch.column(source.name).values,
      code: (_sum, count, _allSum, allCount) => count / allCount,
    });
  },
});

/** Reads `target`, with null outside the training rows of the column `split`. */
function trainingReader(target: string, split?: string): (batch: Batch) => Float64Array {
  const read = numberReader(), scratch = floatScratch();
  return (batch) => {
    const numbers = read(batch.column(target));
    if (split === undefined) return numbers;
    const parts = batch.column(split).values, training = scratch.take(batch.length);
    for (let row = 0; row < training.length; row++) {
      training[row] = parts[row] === 0 ? numbers[row] : NaN;
    }
    return training;
  };
}

export const targetEncode: FeatureOperator = defineFeature({
  name: "FEAT_TARGET_ENCODE",
  description: "The mean of `target` over the rows with this value; after a split, training rows.",
  accepts: ORDERED_KINDS,
  emits: "a float, named TARGET_<field>",
  streamable: true,
  params: {
    target: param(v.string(), "The numeric field to average."),
    smoothing: param(
      v.optional(v.pipe(finiteNumber, v.minValue(0, "must be 0 or more")), 0),
      "How many rows at the overall mean are added to each value's own.",
    ),
  },
  bind(spec, scope, { target, smoothing }) {
    const source = scope.at("field").field(spec.field, ORDERED_KINDS);
    scope.at("params", "target").field(target, NUMERIC_KINDS);
    const split = spec.earlier.findLast(({ type }) => type === trainTestSplit.name);
    const leak = (message: string, hint?: string): void =>
      scope.warn(scope.diagnostic(message, "PULSE_FEAT_TARGET_LEAKAGE_RISK", { target }, hint));
    if (source.name === target) {
      leak(`${quote(target)} is encoded by itself`, "Encode a field other than the target.");
    } else if (split === undefined) {
      leak(`no split comes first, so the encoding learns ${quote(target)} from every row`);
    }
    return encode(source, spec.label ?? `TARGET_${source.name}`, {
      reader: () => trainingReader(target, split && splitName(split)),
      code(sum, count, allSum, allCount) {
        if (count === 0) return allSum / allCount;
        if (smoothing === 0) return sum / count;
        return (sum + smoothing * (allSum / allCount)) / (count + smoothing);
      },
    });
  },
});
