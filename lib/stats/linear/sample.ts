import type { Checkpoint } from "../checkpoint.ts";

/** A column of a design matrix: `values`, or with `level` a 1 where they equal it and 0 elsewhere. */
export interface DesignColumn {
  readonly values: Float64Array;
  readonly level?: number;
}

/** Rows held in memory: the predictors' columns, then the target's. */
export type Sample = readonly DesignColumn[];

const CHUNK_ROWS = 2048;
const partialSums = new Float64Array(CHUNK_ROWS);

export function firstRows(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/** Gives `work` the rows in runs that stay in the cache, with a checkpoint after each. */
export async function inChunks(
  rows: Int32Array,
  checkpoint: Checkpoint,
  work: (chunk: Int32Array) => void,
): Promise<void> {
  for (let start = 0; start < rows.length; start += CHUNK_ROWS) {
    work(rows.subarray(start, start + CHUNK_ROWS));
    await checkpoint();
  }
}

export function valueAt({ values, level }: DesignColumn, row: number): number {
  return level === undefined ? values[row] : +(values[row] === level);
}

/** Fills `x` with a 1 for the intercept, then the row's predictors measured from `origin`. */
export function readRow(
  sample: Sample,
  origin: Float64Array,
  row: number,
  x: Float64Array,
): Float64Array {
  x[0] = 1;
  for (let j = 1; j < x.length; j++) x[j] = valueAt(sample[j - 1], row) - origin[j];
  return x;
}

/** Sets `predicted[row]` to Xβ for the given rows, with the predictors measured from `origin`. */
export function predict(
  sample: Sample,
  origin: Float64Array,
  beta: Float64Array,
  rows: Int32Array,
  predicted: Float64Array,
): void {
  const sums = partialSums;
  for (let start = 0; start < rows.length; start += CHUNK_ROWS) {
    const chunk = rows.subarray(start, start + CHUNK_ROWS);
    sums.fill(0, 0, chunk.length);
    for (let j = 1; j < beta.length; j++) {
      const { values, level } = sample[j - 1], slope = beta[j], from = origin[j];
      for (let i = 0; i < chunk.length; i++) {
        const value = values[chunk[i]];
        sums[i] += slope * ((level === undefined ? value : +(value === level)) - from);
      }
    }
    for (let i = 0; i < chunk.length; i++) predicted[chunk[i]] = beta[0] + sums[i];
  }
}
