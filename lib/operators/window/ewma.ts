import * as v from "valibot";
import type { Column } from "../../column/column.ts";
import { floatField, NUMERIC_KINDS } from "../../column/field.ts";
import { param } from "../operator.ts";
import { unitOf } from "./cells.ts";
import { defineWindow, type WindowOperator } from "./define.ts";

function smooth(input: Column, output: Float64Array, alpha: number): (length: number) => void {
  const unit = unitOf(input.field);
  return (length) => {
    let level = NaN, started = false;
    for (let row = 0; row < length; row++) {
      const value = input.values[row] / unit;
      if (value !== value) {
        output[row] = NaN;
        continue;
      }
      // With an alpha of 1 the past has no weight, even if it was infinite.
      output[row] = level = started && alpha < 1 ? alpha * value + (1 - alpha) * level : value;
      started = true;
    }
  };
}

export const ewma: WindowOperator = defineWindow({
  name: "WIN_EWMA",
  description: "The exponentially weighted mean of the rows so far, started at the first value.",
  accepts: NUMERIC_KINDS,
  emits: "a float",
  frame: "cumulative",
  params: {
    alpha: param(
      v.pipe(v.number(), v.check((n) => n > 0 && n <= 1, "must be above 0 and at most 1")),
      "The weight of the current row, above 0 and at most 1.",
    ),
  },
  plan: ({ name, source }, { alpha }) => ({
    field: floatField(name),
    inputs: [source],
    start: ([input], output) => smooth(input, output.values, alpha),
  }),
});
