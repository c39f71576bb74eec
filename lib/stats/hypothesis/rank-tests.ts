/** Tests on ranks, by their large-sample distributions with corrections for ties. */

import { kolmogorovUpperTail } from "../distributions/kolmogorov.ts";
import { chiSquareUpperTail } from "../distributions/sampling.ts";
import { type Alternative, normalPValue } from "./inference.ts";
import { type Ranking, rankSquares, sumOverRuns } from "./ranking.ts";

/** A sum of ranks, against its mean and variance under the null hypothesis. */
interface RankSumTest {
  readonly statistic: number;
  readonly mean: number;
  readonly variance: number;
  readonly z: number;
  readonly p: number;
  readonly rankBiserial: number;
}

/** U of the first group, which has `size` values and the given sum of ranks. */
export function mannWhitney(
  ranking: Ranking,
  rankSum: number,
  size: number,
  alternative: Alternative,
): RankSumTest {
  const n = ranking.order.length, pairs = size * (n - size);
  const variance = pairs / (n * (n - 1)) * rankSquares(ranking);
  return withContinuity(rankSum - size * (size + 1) / 2, pairs / 2, variance, alternative);
}

/** `ranking` is of the sizes of the differences, and `positive` sums the ranks of those above 0. */
export function signedRank(
  ranking: Ranking,
  positive: number,
  alternative: Alternative,
): RankSumTest {
  const n = ranking.order.length;
  const variance = signedRankVariance(n, sumOverRuns(ranking, (t) => t * t * t - t));
  return withContinuity(positive, n * (n + 1) / 4, variance, alternative);
}

export function signedRankVariance(n: number, tieCubes: number): number {
  return n * (n + 1) * (2 * n + 1) / 24 - tieCubes / 48;
}

function withContinuity(
  statistic: number,
  mean: number,
  variance: number,
  alternative: Alternative,
): RankSumTest {
  const side = { "two-sided": Math.sign(statistic - mean), greater: 1, less: -1 }[alternative];
  const z = (statistic - mean - side / 2) / Math.sqrt(variance);
  const rankBiserial = (statistic - mean) / mean;
  return { statistic, mean, variance, z, p: normalPValue(z, alternative), rankBiserial };
}

export function kruskalWallis(
  ranking: Ranking,
  rankSums: readonly number[],
  sizes: readonly number[],
): { h: number; p: number; tieFactor: number } {
  const n = ranking.order.length, total = rankSquares(ranking);
  const between = sizes.reduce(
    (sum, size, group) => sum + (rankSums[group] - size * (n + 1) / 2) ** 2 / size,
    0,
  );
  const h = (n - 1) * between / total, tieFactor = Math.min(1, 12 * total / (n * (n * n - 1)));
  return { h, p: chiSquareUpperTail(h, sizes.length - 1), tieFactor };
}

/** As in R, `greater` means that the distribution function of group 0 lies above that of group 1. */
export function kolmogorovSmirnov(
  { order, starts }: Ranking,
  groupOf: Int32Array,
  [m, n]: readonly number[],
  alternative: Alternative,
): { d: number; p: number } {
  // In units of 1 / mn, the gap between the two functions is a whole number.
  let gap = 0, above = 0, below = 0;
  for (let run = 1; run < starts.length; run++) {
    for (let i = starts[run - 1]; i < starts[run]; i++) gap += n - groupOf[order[i]] * (m + n);
    if (gap > above) above = gap;
    if (-gap > below) below = -gap;
  }
  const widest = { "two-sided": Math.max(above, below), greater: above, less: below }[alternative];
  const d = widest / (m * n), x = d * Math.sqrt(m * n / (m + n));
  return { d, p: alternative === "two-sided" ? kolmogorovUpperTail(x) : Math.exp(-2 * x * x) };
}
