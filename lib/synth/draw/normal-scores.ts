import { normalDensity, normalQuantile } from "../../stats/distributions/normal.ts";

const CELLS = 4096;
/** In this many cells at each end, the quantile bends too much for a cubic. */
const STEEP_CELLS = 32;

let cubics: Float64Array | undefined;

/** Replaces shares by their normal quantiles, to within 1e-8, several times faster than exactly. */
export function toNormalScores(shares: Float64Array): Float64Array {
  const table = cubics ??= tabulate();
  for (let i = 0; i < shares.length; i++) {
    const place = shares[i] * CELLS, cell = place | 0, t = place - cell, at = 4 * cell;
    shares[i] = cell < STEEP_CELLS || cell >= CELLS - STEEP_CELLS
      ? normalQuantile(shares[i])
      : table[at] + t * (table[at + 1] + t * (table[at + 2] + t * table[at + 3]));
  }
  return shares;
}

/** For each cell, the cubic that has the quantile's value and slope at both ends. */
function tabulate(): Float64Array {
  const table = new Float64Array(4 * CELLS);
  const slope = (z: number): number => 1 / (CELLS * normalDensity(z));
  let left = normalQuantile(STEEP_CELLS / CELLS);
  for (let cell = STEEP_CELLS; cell < CELLS - STEEP_CELLS; cell++) {
    const right = normalQuantile((cell + 1) / CELLS), rise = right - left;
    const start = slope(left), end = slope(right);
    table.set([left, start, 3 * rise - 2 * start - end, start + end - 2 * rise], 4 * cell);
    left = right;
  }
  return table;
}
