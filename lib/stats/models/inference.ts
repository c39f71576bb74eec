import { normalQuantile, normalUpperTail } from "../distributions/normal.ts";
import { tTwoSided, tUpperQuantile } from "../distributions/sampling.ts";

/** The share that a 95% interval leaves out on each side. */
export const TAIL = 0.025;

/** How sure each coefficient is. NaN marks what is not defined. */
export interface Inference {
  readonly errors: Float64Array;
  readonly pValues: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Tests and intervals from Student's t, or from the normal distribution if `df` is infinite. */
export function waldInference(
  coefficients: Float64Array,
  errors: Float64Array,
  df: number,
  tail: number = TAIL,
): Inference {
  const normal = df === Infinity;
  const reach = normal ? -normalQuantile(tail) : df > 0 ? tUpperQuantile(tail, df) : NaN;
  return {
    errors,
    pValues: errors.map((error, j) => {
      if (!(error > 0)) return NaN;
      const ratio = Math.abs(coefficients[j] / error);
      return normal ? 2 * normalUpperTail(ratio) : tTwoSided(ratio, df);
    }),
    lower: errors.map((error, j) => coefficients[j] - reach * error),
    upper: errors.map((error, j) => coefficients[j] + reach * error),
  };
}
