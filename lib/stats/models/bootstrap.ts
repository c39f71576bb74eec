import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import { type Inference, TAIL } from "./inference.ts";

/** The coefficients for the given rows, or nothing if those do not determine them. */
export type Refit = (rows: Int32Array) => Promise<Float64Array | undefined>;

/** The coefficients for each of `count` samples drawn with replacement that could be fitted. */
export async function bootstrap(
  rowCount: number,
  count: number,
  seed: bigint,
  refit: Refit,
): Promise<Float64Array[]> {
  // The generator takes 32 bits, so the higher ones are mixed in.
  const random = mersenne(Number(BigInt.asIntN(32, seed + (seed >> 32n) * 0x9e3779b9n)));
  const draws = new Int32Array(rowCount), rows = new Int32Array(rowCount);
  const replicates: Float64Array[] = [];
  for (let sample = 0; sample < count; sample++) {
    draws.fill(0);
    for (let i = 0; i < rowCount; i++) draws[uniformInt(random, 0, rowCount - 1)]++;
    // In row order, the fit reads memory from front to back.
    for (let row = 0, filled = 0; row < rowCount; row++) {
      for (let left = draws[row]; left > 0; left--) rows[filled++] = row;
    }
    const coefficients = await refit(rows);
    if (coefficients !== undefined) replicates.push(coefficients);
  }
  return replicates;
}

/** Percentile intervals and p-values. One is added to each count, so that no p-value is 0. */
export function percentileInference(replicates: readonly Float64Array[]): Inference {
  const count = replicates.length;
  const sorted = Array.from(
    replicates[0],
    (_, j) => Float64Array.from(replicates, (replicate) => replicate[j]).sort(),
  );
  return {
    errors: Float64Array.from(sorted, (values) => {
      const mean = values.reduce((sum, value) => sum + value) / count;
      return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (count - 1));
    }),
    pValues: Float64Array.from(sorted, (values) => {
      const below = values.filter((value) => value <= 0).length;
      const above = values.filter((value) => value >= 0).length;
      return Math.min(1, 2 * (Math.min(below, above) + 1) / (count + 1));
    }),
    lower: Float64Array.from(sorted, (values) => interpolate(values, TAIL)),
    upper: Float64Array.from(sorted, (values) => interpolate(values, 1 - TAIL)),
  };
}

function interpolate(sorted: Float64Array, share: number): number {
  const place = (sorted.length - 1) * share, rank = Math.floor(place);
  return sorted[rank] + (place - rank) * (sorted[rank + 1] - sorted[rank]);
}
