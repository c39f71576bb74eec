/** The Shapiro-Wilk test, by the approximations of Royston (1995, algorithm AS R94). */

import { normalQuantile, normalUpperTail } from "../distributions/normal.ts";

export interface ShapiroWilk {
  readonly w: number;
  /** W as a normal deviate. NaN for three values, whose p-value is exact. */
  readonly z: number;
  readonly p: number;
}

/** Corrections to the two outermost weights, in powers of 1 / √n. */
const END_WEIGHTS = [
  [0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
  [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
];

/** `sorted` has at least three finite values, not all equal. */
export function shapiroWilk(sorted: Float64Array): ShapiroWilk {
  const n = sorted.length, weights = upperWeights(n);
  const middle = sorted[n >> 1], range = sorted[n - 1] - sorted[0];
  const scaled = (i: number): number => (sorted[i] - middle) / range;
  let mean = 0, slope = 0;
  for (let i = 0; i < n; i++) mean += scaled(i) / n;
  for (let i = 0; i < weights.length; i++) slope += weights[i] * (scaled(n - 1 - i) - scaled(i));
  // 1 − W is summed from the residuals, because W is close to 1.
  let residual = 0;
  for (let i = 0; i < n; i++) {
    const weight = i < weights.length ? -weights[i] : 2 * i + 1 === n ? 0 : weights[n - 1 - i];
    residual += (scaled(i) - mean - slope * weight) ** 2;
  }
  const shortfall = residual / (residual + slope * slope), w = 1 - shortfall;
  if (n === 3) return { w, z: NaN, p: Math.max(0, 1 - 6 / Math.PI * Math.asin(shortfall ** 0.5)) };
  const z = normalDeviate(Math.log(shortfall), n);
  return { w, z, p: normalUpperTail(z) };
}

/** The weights of the upper half, from the largest value inwards. All n have squares that sum to 1. */
function upperWeights(n: number): Float64Array {
  if (n === 3) return Float64Array.of(Math.SQRT1_2);
  const scores = new Float64Array(n >> 1).map((_, i) => -normalQuantile((i + 0.625) / (n + 0.25)));
  const squares = (list: Float64Array): number => 2 * list.reduce((sum, x) => sum + x * x, 0);
  const length = Math.sqrt(squares(scores));
  const ends = scores.slice(0, n > 5 ? 2 : 1)
    .map((score, i) => score / length + polynomial(END_WEIGHTS[i], 1 / Math.sqrt(n)));
  const scale = Math.sqrt((1 - squares(ends)) / squares(scores.subarray(ends.length)));
  return scores.map((score, i) => i < ends.length ? ends[i] : score * scale);
}

function normalDeviate(logShortfall: number, n: number): number {
  if (n > 11) {
    const mean = polynomial([-1.5861, -0.31082, -0.083751, 0.0038915], Math.log(n));
    const logDeviation = polynomial([-0.4803, -0.082676, 0.0030302], Math.log(n));
    return (logShortfall - mean) / Math.exp(logDeviation);
  }
  const mean = polynomial([0.544, -0.39978, 0.025054, -6.714e-4], n);
  const logDeviation = polynomial([1.3822, -0.77857, 0.062767, -0.0020322], n);
  return (-Math.log(0.459 * n - 2.273 - logShortfall) - mean) / Math.exp(logDeviation);
}

function polynomial(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((sum, coefficient) => sum * x + coefficient);
}
