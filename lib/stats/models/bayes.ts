import { contrastOf, type Reduction, widthOf } from "../linear/reduction.ts";

/** β | σ² is normal about `means` with precision `precision`·I/σ², and σ² is inverse-gamma. */
export interface Prior {
  readonly means: readonly number[];
  readonly precision: number;
  readonly shape: number;
  readonly rate: number;
}

/** Each coefficient is Student's t with `df` degrees of freedom about the solution of `reduction`. */
interface Posterior {
  readonly reduction: Reduction;
  /** The root of the posterior rate over the posterior shape. */
  readonly sigma: number;
  readonly df: number;
}

/** The conjugate update, as least squares with one more row for each coefficient's prior. */
export function posteriorOf(data: Reduction, prior: Prior): Posterior {
  const { origin, rows } = data, width = widthOf(data), root = Math.sqrt(prior.precision);
  const triangle = data.triangle.copy(), block = new Float64Array(triangle.size * width);
  for (let row = 0; row < width; row++) {
    contrastOf(row, origin).forEach((weight, j) => block[j * width + row] = root * weight);
    block[width * width + row] = root * (prior.means[row] - (row === 0 ? origin[width] : 0));
  }
  triangle.absorb(block, width, width);
  const shape = prior.shape + rows / 2, rate = prior.rate + triangle.at(width, width) ** 2 / 2;
  return { reduction: { triangle, origin, rows }, sigma: Math.sqrt(rate / shape), df: 2 * shape };
}
