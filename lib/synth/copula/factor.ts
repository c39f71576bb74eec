/** A factor of a correlation matrix of which only some entries are given: a unit vector a field. */

export interface Entry {
  readonly i: number;
  readonly j: number;
  readonly rho: number;
  /** How much a miss counts, if the entries cannot all be met. */
  readonly weight: number;
}

const MOST_SWEEPS = 5000;
/** Bounds the time of one fit, in multiplications. */
const MOST_WORK = 1e8;

export function dot(left: Float64Array, right: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < left.length; k++) sum += left[k] * right[k];
  return sum;
}

/**
 * Vectors whose products are the entries, or as near as can be. The other products are 0 if that
 * is possible, and otherwise move from 0 only as the entries pull them.
 */
export function fitFactor(size: number, entries: readonly Entry[]): Float64Array[] {
  let factor = cholesky(size, entries, 1);
  if (factor) return factor;
  for (let shrink = 0.95; factor === undefined; shrink *= 0.9) {
    factor = cholesky(size, entries, shrink);
  }
  descend(factor, entries);
  return factor;
}

/** Of the matrix with the entries times `shrink`. None unless that is positive semi-definite. */
function cholesky(
  size: number,
  entries: readonly Entry[],
  shrink: number,
): Float64Array[] | undefined {
  const blank = (): Float64Array[] => Array.from({ length: size }, () => new Float64Array(size));
  const matrix = blank(), factor = blank();
  for (const { i, j, rho } of entries) matrix[i][j] = matrix[j][i] = rho * shrink;
  for (const [i, row] of factor.entries()) {
    for (let j = 0; j < i; j++) {
      const rest = matrix[i][j] - dot(row, factor[j]);
      if (factor[j][j] > 0) row[j] = rest / factor[j][j];
      else if (Math.abs(rest) > 1e-6) return undefined;
    }
    const rest = 1 - dot(row, row);
    if (rest < -1e-9) return undefined;
    row[i] = rest > 1e-12 ? Math.sqrt(rest) : 0;
  }
  return factor;
}

/** Lowers the weighted squares of the misses, by a gradient step for one vector at a time. */
function descend(factor: Float64Array[], entries: readonly Entry[]): void {
  const size = factor.length, step = new Float64Array(size);
  const ties = factor.map((_, own) => entries.filter(({ i, j }) => i === own || j === own));
  const sweeps = Math.min(MOST_SWEEPS, MOST_WORK / (4 * entries.length * size));
  for (let sweep = 0, moved = 1; sweep < sweeps && moved > 1e-14; sweep++) {
    moved = 0;
    for (const [own, vector] of factor.entries()) {
      const total = ties[own].reduce((sum, { weight }) => sum + weight, 0);
      step.fill(0);
      for (const { i, j, rho, weight } of ties[own]) {
        const other = factor[i + j - own], pull = (rho - dot(vector, other)) * weight / total;
        for (let k = 0; k < size; k++) step[k] += pull * other[k];
      }
      for (let k = 0; k < size; k++) vector[k] += step[k];
      const length = Math.sqrt(dot(vector, vector));
      for (let k = 0; k < size; k++) vector[k] /= length;
      const along = dot(step, vector);
      moved += dot(step, step) - along * along;
    }
  }
}
