import { contrastOf, type Reduction, selectColumns, widthOf } from "../linear/reduction.ts";
import { sumOfSquares, type Triangle } from "../linear/triangle.ts";

/** The factor of XᵀX + λI, with the intercept left free. The target is still its last column. */
export function withRidge(triangle: Triangle, lambda: number): Triangle {
  if (lambda === 0) return triangle;
  const ridged = triangle.copy(), slopes = triangle.size - 2;
  const block = new Float64Array(triangle.size * slopes);
  for (let j = 1; j <= slopes; j++) block[j * slopes + j - 1] = Math.sqrt(lambda);
  ridged.absorb(block, slopes, slopes);
  return ridged;
}

/** The intercept's column, and those of the coefficients that are not zero. */
export function activeColumns(beta: Float64Array): number[] {
  const active = [0];
  for (let j = 1; j < beta.length; j++) if (beta[j] !== 0) active.push(j);
  return active;
}

export interface Shrinkage {
  /** Standard errors for residuals of deviation 1; NaN for a coefficient of zero. */
  readonly unitErrors: Float64Array;
  /** The trace of the hat matrix. */
  readonly effectiveSize: number;
}

/** The sandwich A⁻¹XᵀXA⁻¹, A = XᵀX + λI, over the active columns as if they were fixed. */
export function shrinkageOf(reduction: Reduction, beta: Float64Array, lambda: number): Shrinkage {
  const active = activeColumns(beta);
  const { triangle, origin } = selectColumns(reduction, [...active, widthOf(reduction)]);
  const ridged = withRidge(triangle, lambda);
  const unitErrors = new Float64Array(beta.length).fill(NaN);
  let effectiveSize = active.length;
  active.forEach((column, j) => {
    const half = ridged.solveTransposed(contrastOf(j, origin));
    if (j > 0) effectiveSize -= lambda * sumOfSquares(half);
    unitErrors[column] = Math.sqrt(sumOfSquares(triangle.times(ridged.solve(half))));
  });
  return { unitErrors, effectiveSize };
}
