/** P-values and intervals under each alternative hypothesis. */

import { normalQuantile, normalUpperTail } from "../distributions/normal.ts";
import { tUpperQuantile, tUpperTail } from "../distributions/sampling.ts";

export type Alternative = "two-sided" | "less" | "greater";

/** What a test is asked. Its interval has the confidence 1 − `alpha`. */
export interface Hypothesis {
  readonly alternative: Alternative;
  readonly alpha: number;
}

export type Interval = readonly [low: number, high: number];

export function normalPValue(z: number, alternative: Alternative): number {
  return symmetricPValue(normalUpperTail, z, alternative);
}

export function tPValue(t: number, df: number, alternative: Alternative): number {
  return symmetricPValue((x) => tUpperTail(x, df), t, alternative);
}

function symmetricPValue(tail: (x: number) => number, x: number, alternative: Alternative): number {
  if (alternative === "two-sided") return Math.min(1, 2 * tail(Math.abs(x)));
  return tail(alternative === "greater" ? x : -x);
}

/** The probability that an interval leaves beyond each end that it has. */
export function tailArea({ alternative, alpha }: Hypothesis): number {
  return alternative === "two-sided" ? alpha / 2 : alpha;
}

/** A one-sided interval runs to the end of `range` on its other side. */
export function sidedInterval(
  [low, high]: Interval,
  alternative: Alternative,
  range: Interval = [-Infinity, Infinity],
): Interval {
  return [alternative === "less" ? range[0] : low, alternative === "greater" ? range[1] : high];
}

export function normalInterval(estimate: number, error: number, hypothesis: Hypothesis): Interval {
  const reach = -normalQuantile(tailArea(hypothesis)) * error;
  return sidedInterval([estimate - reach, estimate + reach], hypothesis.alternative);
}

export function tInterval(
  estimate: number,
  error: number,
  df: number,
  hypothesis: Hypothesis,
): Interval {
  const reach = tUpperQuantile(tailArea(hypothesis), df) * error;
  return sidedInterval([estimate - reach, estimate + reach], hypothesis.alternative);
}
