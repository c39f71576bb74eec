import type { Batch } from "../../column/batch.ts";
import { floatScratch } from "../../column/buffers.ts";
import { type Column, columnOf } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import type { Diagnostic } from "../../errors/diagnostic.ts";
import { predict, readRow, valueAt } from "../../stats/linear/sample.ts";
import { sumOfSquares, Triangle } from "../../stats/linear/triangle.ts";
import { completeRowReader } from "./complete-rows.ts";
import { columnsOf, type Regressor } from "./design.ts";
import type { Fit } from "./model.ts";
import type { Variables } from "./variables.ts";

export type RowFigure = "fitted" | "residual" | "leverage";

/** A fit, as data that can be sent to other threads. */
export interface Learned {
  /** The predictors, then the target. */
  readonly regressors: readonly Regressor[];
  readonly origin: Float64Array;
  readonly beta: Float64Array;
  readonly cells: Float64Array;
  readonly warnings: readonly Diagnostic[];
}

export function learn({ design, beta }: Fit, warnings: readonly Diagnostic[]): Learned {
  const { predictors, target, reduction: { origin, triangle: { cells } } } = design;
  return { regressors: [...predictors, target], origin, beta, cells, warnings };
}

/** `mean` is the inverse of the model's link, if it has one. */
export function rowKernel(
  figure: RowFigure,
  field: Field,
  variables: Variables,
  { regressors, origin, beta, cells }: Learned,
  mean?: (eta: number) => number,
): (batch: Batch) => Column {
  const read = completeRowReader(variables), scratch = floatScratch();
  const triangle = new Triangle(origin.length, cells), x = new Float64Array(beta.length);
  const offset = mean ? 0 : origin[beta.length];
  return (batch) => {
    const { values, rows } = read(batch), sample = columnsOf(regressors, values);
    const figures = scratch.take(batch.length).fill(NaN), target = sample.at(-1)!;
    if (figure === "leverage") {
      for (let i = 0; i < rows.length; i++) {
        readRow(sample, origin, rows[i], x);
        figures[rows[i]] = Math.min(1, sumOfSquares(triangle.solveTransposed(x)));
      }
      return columnOf(field, figures);
    }
    predict(sample, origin, beta, rows, figures);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i], fitted = mean ? mean(figures[row]) : figures[row];
      figures[row] = figure === "fitted" ? fitted + offset : valueAt(target, row) - offset - fitted;
    }
    return columnOf(field, figures);
  };
}
