import { sumOfSquares, type Triangle } from "./triangle.ts";

/**
 * All that least squares needs of its rows. The columns are the intercept, the predictors and the
 * target. Each but the first is measured from an origin among its own values, so that a large
 * offset costs no digits and a constant column is exactly zero. Coefficients in those terms are
 * called `beta`; they differ from the reported ones in the intercept alone.
 */
export interface Reduction {
  readonly triangle: Triangle;
  readonly origin: Float64Array;
  readonly rows: number;
}

/** The number of coefficients, which is also the index of the target's column. */
export function widthOf({ triangle }: Reduction): number {
  return triangle.size - 1;
}

export function selectColumns(reduction: Reduction, columns: readonly number[]): Reduction {
  const origin = new Float64Array(columns.length);
  columns.forEach((column, j) => origin[j] = reduction.origin[column]);
  return { triangle: reduction.triangle.select(columns), origin, rows: reduction.rows };
}

/** The root of a column's sum of squares about its mean. */
export function spreadOf({ triangle }: Reduction, column: number): number {
  let squares = 0;
  for (let i = 1; i <= column; i++) squares += triangle.at(i, column) ** 2;
  return Math.sqrt(squares);
}

/** The root of a column's sum of squares about zero. */
export function lengthOf(reduction: Reduction, column: number): number {
  const { triangle, origin } = reduction;
  const level = triangle.at(0, column) + origin[column] * triangle.at(0, 0);
  return Math.hypot(level, spreadOf(reduction, column));
}

/** Qᵀ(y − Xβ), which is as long as the residuals. */
export function rotatedResiduals({ triangle }: Reduction, beta: Float64Array): Float64Array {
  const weights = new Float64Array(triangle.size);
  for (let j = 0; j < beta.length; j++) weights[j] = -beta[j];
  weights[beta.length] = 1;
  return triangle.times(weights);
}

/** The coefficients for columns measured from zero. */
export function coefficientsOf(beta: Float64Array, origin: Float64Array): Float64Array {
  const coefficients = beta.slice();
  let offset = origin[beta.length];
  for (let j = 1; j < beta.length; j++) offset -= beta[j] * origin[j];
  coefficients[0] += offset;
  return coefficients;
}

/** The weights on `beta` that give one coefficient, but for a constant. */
export function contrastOf(coefficient: number, origin: Float64Array): Float64Array {
  const weights = new Float64Array(origin.length - 1);
  if (coefficient === 0) weights.set(origin.subarray(0, -1).map((from) => -from));
  weights[coefficient] = 1;
  return weights;
}

/** The standard error of each coefficient, if the residuals have the deviation `sigma`. */
export function standardErrors({ triangle, origin }: Reduction, sigma: number): Float64Array {
  return new Float64Array(triangle.size - 1).map((_, j) =>
    sigma * Math.sqrt(sumOfSquares(triangle.solveTransposed(contrastOf(j, origin))))
  );
}
