import {
  type Alternative,
  type Hypothesis,
  type Interval,
  normalInterval,
  tPValue,
} from "./inference.ts";
import { centredRanks, type Ranking } from "./ranking.ts";

/** From sums of products of deviations. Equal sums give exactly 1. */
export function correlation(xx: number, yy: number, xy: number): number {
  const product = xx * yy, inRange = product > 1e-300 && product < 1e300;
  const scale = inRange ? Math.sqrt(product) : Math.sqrt(xx) * Math.sqrt(yy);
  return Math.max(-1, Math.min(1, xy / scale));
}

export function spearmanRho(x: Ranking, y: Ranking): number {
  const xs = centredRanks(x), ys = centredRanks(y);
  let xx = 0, yy = 0, xy = 0;
  for (let row = 0; row < xs.length; row++) {
    xx += xs[row] * xs[row];
    yy += ys[row] * ys[row];
    xy += xs[row] * ys[row];
  }
  return correlation(xx, yy, xy);
}

export function correlationTest(
  r: number,
  n: number,
  alternative: Alternative,
): { t: number; p: number } {
  const t = r * Math.sqrt((n - 2) / ((1 - r) * (1 + r)));
  return { t, p: tPValue(t, n - 2, alternative) };
}

/** The variance of atanh(r). Those for ranks are from Fieller, Hartley and Pearson (1957). */
const Z_VARIANCE = {
  pearson: (n: number): number => 1 / (n - 3),
  spearman: (n: number): number => 1.06 / (n - 3),
  kendall: (n: number): number => 0.437 / (n - 4),
};

/** By Fisher's transformation. NaN if there are too few pairs. */
export function correlationInterval(
  method: keyof typeof Z_VARIANCE,
  r: number,
  n: number,
  hypothesis: Hypothesis,
): Interval {
  const error = Math.sqrt(Z_VARIANCE[method](n));
  if (!Number.isFinite(error)) return [NaN, NaN];
  const [low, high] = normalInterval(Math.atanh(r), error, hypothesis);
  return [Math.tanh(low), Math.tanh(high)];
}
