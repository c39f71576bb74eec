/** Functions of one number. */

import { floatScratch } from "../../column/buffers.ts";
import { columnOf } from "../../column/column.ts";
import { floatField, NUMERIC_KINDS } from "../../column/field.ts";
import { numberReader } from "../../column/numbers.ts";
import { wholeNumber } from "../../request/shape.ts";
import type { Derivation } from "../bound.ts";
import { param } from "../operator.ts";
import type { Scope } from "../scope.ts";
import { defineFeature, type FeatureEntry, type FeatureOperator } from "./define.ts";

/** Fills `results` for the column of that index. NaN must give NaN. */
type Transform = (numbers: Float64Array, results: Float64Array, index: number) => void;

function derive(spec: FeatureEntry, scope: Scope, names: string[], apply: Transform): Derivation {
  const source = scope.at("field").field(spec.field, NUMERIC_KINDS), fields = names.map(floatField);
  return {
    fields,
    kernel() {
      const read = numberReader(), scratches = fields.map(floatScratch);
      return (batch, index) => {
        const results = scratches[index].take(batch.length);
        apply(read(batch.column(source.name)), results, index);
        return columnOf(fields[index], results);
      };
    },
  };
}

export const log: FeatureOperator = defineFeature({
  name: "FEAT_LOG",
  description: "The natural logarithm of 1 plus the value; null at or below -1.",
  accepts: NUMERIC_KINDS,
  emits: "a float, named LOG_<field>",
  streamable: true,
  bind: (spec, scope) =>
    derive(spec, scope, [spec.label ?? `LOG_${spec.field}`], (numbers, results) => {
      for (let row = 0; row < results.length; row++) {
        results[row] = numbers[row] > -1 ? Math.log1p(numbers[row]) : NaN;
      }
    }),
});

export const squareRoot: FeatureOperator = defineFeature({
  name: "FEAT_SQRT",
  description: "The square root; null below 0.",
  accepts: NUMERIC_KINDS,
  emits: "a float, named SQRT_<field>",
  streamable: true,
  bind: (spec, scope) =>
    derive(spec, scope, [spec.label ?? `SQRT_${spec.field}`], (numbers, results) => {
      for (let row = 0; row < results.length; row++) results[row] = Math.sqrt(numbers[row]);
    }),
});

export const polynomial: FeatureOperator = defineFeature({
  name: "FEAT_POLY",
  description: "The powers of the value from 2 up to `degree`.",
  accepts: NUMERIC_KINDS,
  emits: "floats, named <field>_poly_2 and so on",
  streamable: true,
  params: { degree: param(wholeNumber(2, 10), "The highest power, from 2 to 10.") },
  bind(spec, scope, { degree }) {
    const prefix = spec.label ?? `${spec.field}_poly`;
    const names = Array.from({ length: degree - 1 }, (_, index) => `${prefix}_${index + 2}`);
    return derive(spec, scope, names, (numbers, results, index) => {
      for (let row = 0; row < results.length; row++) results[row] = numbers[row] ** (index + 2);
    });
  },
});
