/** Turns arrays into the keys of a result. What is not finite becomes null. */

import { rotatedResiduals, spreadOf, widthOf } from "../../../stats/linear/reduction.ts";
import { sumOfSquares } from "../../../stats/linear/triangle.ts";
import type { Inference } from "../../../stats/models/inference.ts";
import type { Design } from "../design.ts";
import { INTERCEPT } from "../levels.ts";
import type { Figures } from "../model.ts";

export function orNull(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

function byCoefficient<Value>(
  { predictors }: Design,
  valueOf: (column: number) => Value,
): Record<string, Value> {
  const names = [INTERCEPT, ...predictors.map(({ name }) => name)];
  return Object.fromEntries(names.map((name, column) => [name, valueOf(column)]));
}

export function intervalsOf(
  design: Design,
  { lower, upper }: Inference,
): Figures["confidence_intervals"] {
  return byCoefficient(
    design,
    (j) => Number.isFinite(upper[j] - lower[j]) ? [lower[j] + 0, upper[j] + 0] as const : null,
  );
}

export function estimateFigures(
  design: Design,
  coefficients: Float64Array,
  { errors }: Inference,
): Figures {
  return {
    // Adding zero turns -0 into 0.
    coefficients: byCoefficient(design, (j) => coefficients[j] + 0),
    std_errors: byCoefficient(design, (j) => orNull(errors[j])),
  };
}

export function coefficientFigures(
  design: Design,
  coefficients: Float64Array,
  inference: Inference,
): Figures {
  return {
    ...estimateFigures(design, coefficients, inference),
    p_values: byCoefficient(design, (j) => orNull(inference.pValues[j])),
    confidence_intervals: intervalsOf(design, inference),
  };
}

export function residualSquares({ reduction }: Design, beta: Float64Array): number {
  return sumOfSquares(rotatedResiduals(reduction, beta));
}

export function shareExplained(
  { reduction }: Design,
  beta: Float64Array,
  rss: number,
  df: number,
): Pick<Figures, "r2" | "adj_r2"> {
  // What was explained is summed for itself, since 1 − RSS/TSS has no digits when it is small.
  const { triangle, rows } = reduction, width = widthOf(reduction), fitted = triangle.times(beta);
  let explained = 0;
  for (let i = 1; i < width; i++) explained += fitted[i] * (2 * triangle.at(i, width) - fitted[i]);
  const total = spreadOf(reduction, width) ** 2;
  const r2 = explained < rss ? explained / total : 1 - rss / total;
  return { r2: orNull(r2), adj_r2: orNull(r2 - rss / total * (rows - 1 - df) / df) };
}

/** −2 log L of a model with normal errors. */
export function normalMisfit(rss: number, rows: number): number {
  return rows * (Math.log(2 * Math.PI) + 1 + Math.log(rss / rows));
}

export function criteria(misfit: number, size: number, rows: number): Pick<Figures, "aic" | "bic"> {
  return { aic: orNull(misfit + 2 * size), bic: orNull(misfit + Math.log(rows) * size) };
}
