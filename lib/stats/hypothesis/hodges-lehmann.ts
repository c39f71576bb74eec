/**
 * The estimates of location that go with Wilcoxon's tests. An interval holds the shifts that the
 * test would not reject, as in R's `wilcox.test(conf.int = TRUE, exact = FALSE)`.
 */

import type { Checkpoint } from "../checkpoint.ts";
import { normalQuantile } from "../distributions/normal.ts";
import { type Hypothesis, type Interval, sidedInterval, tailArea } from "./inference.ts";
import { PairSums } from "./pair-sums.ts";
import { signedRankVariance } from "./rank-tests.ts";
import { tieCubes } from "./ranking.ts";

export interface Location {
  readonly estimate: number;
  /** Unbounded if there are too few values to reach the confidence. */
  readonly interval: Interval;
}

/** The median of all differences `x − y`. Both lists are ascending. */
export function medianShift(
  xs: Float64Array,
  ys: Float64Array,
  hypothesis: Hypothesis,
  checkpoint: Checkpoint,
): Promise<Location> {
  const negated = new Float64Array(ys.length), n = xs.length + ys.length;
  for (let i = 0; i < ys.length; i++) negated[i] = -ys[ys.length - 1 - i];
  const sums = new PairSums(xs, negated), ties = tieCubes(xs) + tieCubes(ys);
  return locate(sums, sums.count / 12 * (n + 1 - ties / (n * (n - 1))), hypothesis, checkpoint);
}

/** The median of the means of all pairs. The values are ascending. */
export function pseudomedian(
  values: Float64Array,
  hypothesis: Hypothesis,
  checkpoint: Checkpoint,
): Promise<Location> {
  const variance = signedRankVariance(values.length, tieCubes(values));
  return locate(new PairSums(values.map((value) => value / 2)), variance, hypothesis, checkpoint);
}

async function locate(
  sums: PairSums,
  variance: number,
  hypothesis: Hypothesis,
  checkpoint: Checkpoint,
): Promise<Location> {
  const last = sums.count - 1;
  const at = (rank: number): number | Promise<number> =>
    rank < 0 ? -Infinity : rank > last ? Infinity : sums.select(rank, checkpoint);
  const edge = Math.floor(last / 2 + normalQuantile(tailArea(hypothesis)) * Math.sqrt(variance));
  const middle = await at(Math.floor(last / 2));
  return {
    estimate: last % 2 === 0 ? middle : middle / 2 + await at((last + 1) / 2) / 2,
    interval: sidedInterval([await at(edge), await at(last - edge)], hypothesis.alternative),
  };
}
