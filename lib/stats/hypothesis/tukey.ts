import type { Checkpoint } from "../checkpoint.ts";
import { upperQuantile } from "../distributions/root.ts";
import { studentizedRangeTail } from "../distributions/studentized-range.ts";
import type { Interval } from "./inference.ts";
import type { PooledVariance, Sample } from "./sample.ts";

/** Group `first` less group `second`. */
interface Comparison {
  readonly first: number;
  readonly second: number;
  readonly difference: number;
  /** The unit of q: the standard error of the difference, over √2. */
  readonly error: number;
  readonly q: number;
  readonly p: number;
  readonly interval: Interval;
}

/** Every pair of groups, by the Tukey-Kramer method. */
export async function tukeyKramer(
  samples: readonly Sample[],
  { variance, df }: PooledVariance,
  alpha: number,
  checkpoint: Checkpoint,
): Promise<{ critical: number; comparisons: Comparison[] }> {
  const tail = studentizedRangeTail(samples.length, df), critical = upperQuantile(tail, alpha);
  const comparisons: Comparison[] = [];
  for (const [first, a] of samples.entries()) {
    await checkpoint();
    for (let second = first + 1; second < samples.length; second++) {
      const b = samples[second], difference = a.offset - b.offset;
      const error = Math.sqrt(variance / 2 * (1 / a.n + 1 / b.n)), q = Math.abs(difference) / error;
      const interval: Interval = [difference - critical * error, difference + critical * error];
      comparisons.push({ first, second, difference, error, q, p: tail(q), interval });
    }
  }
  return { critical, comparisons };
}
