/** Jackknife standard errors. Each gives nothing if the fit without some row does not exist. */

import type { Checkpoint } from "../checkpoint.ts";
import { type Reduction, widthOf } from "../linear/reduction.ts";
import { firstRows, inChunks, readRow, type Sample } from "../linear/sample.ts";
import { sumOfSquares, Triangle } from "../linear/triangle.ts";
import type { Refit } from "./bootstrap.ts";

/** Closer to a leverage of 1 than this, the shortcut loses more than four digits. */
const LEAST_SLACK = 1e-4;
const BLOCK_ROWS = 64;

/** Welford's running sums of squares, for each coefficient. */
class Scatter {
  readonly #means: Float64Array;
  readonly #squares: Float64Array;
  #count = 0;

  constructor(width: number) {
    this.#means = new Float64Array(width);
    this.#squares = new Float64Array(width);
  }

  add(values: Float64Array): void {
    const means = this.#means, squares = this.#squares, share = 1 / ++this.#count;
    for (let j = 0; j < means.length; j++) {
      const distance = values[j] - means[j];
      means[j] += distance * share;
      squares[j] += distance * (values[j] - means[j]);
    }
  }

  errors(): Float64Array {
    return this.#squares.map((sum) => Math.sqrt(sum * (this.#count - 1) / this.#count));
  }
}

/** For any model, by one fit for each row. */
export async function jackknifeByRefits(
  reduction: Reduction,
  refit: Refit,
): Promise<Float64Array | undefined> {
  const scatter = new Scatter(widthOf(reduction)), others = firstRows(reduction.rows).subarray(1);
  for (let row = 0; row < reduction.rows; row++) {
    if (row > 0) others[row - 1] = row - 1;
    const coefficients = await refit(others);
    if (coefficients === undefined) return;
    scatter.add(coefficients);
  }
  return scatter.errors();
}

/** For least squares, in one pass: leaving out a row moves β by −(XᵀX)⁻¹x·e/(1 − h). */
export async function jackknifeLeastSquares(
  sample: Sample,
  { triangle, origin, rows: rowCount }: Reduction,
  coefficients: Float64Array,
  refit: Refit,
  checkpoint: Checkpoint,
): Promise<Float64Array | undefined> {
  const width = coefficients.length, beta = triangle.regress(width), y = sample[width - 1].values;
  const scatter = new Scatter(width), x = new Float64Array(width);
  const rows = firstRows(rowCount), dominant: number[] = [];
  await inChunks(rows, checkpoint, (chunk) => {
    for (let i = 0; i < chunk.length; i++) {
      readRow(sample, origin, chunk[i], x);
      let residual = y[chunk[i]] - origin[width];
      for (let j = 0; j < width; j++) residual -= beta[j] * x[j];
      const slack = 1 - sumOfSquares(triangle.solveTransposed(x));
      if (slack < LEAST_SLACK) {
        dominant.push(chunk[i]);
        continue;
      }
      triangle.solve(x);
      for (let j = 0; j < width; j++) x[j] *= -residual / slack;
      for (let j = 1; j < width; j++) x[0] -= x[j] * origin[j];
      scatter.add(x);
    }
  });
  for (const row of dominant) {
    const without = await refit(rows.filter((other) => other !== row));
    if (without === undefined) return;
    scatter.add(without.map((value, j) => value - coefficients[j]));
  }
  return scatter.errors();
}

/** For a model that needs only a reduction. Halving the rows gives all n of them in n log n. */
export async function jackknifeReductions(
  sample: Sample,
  { origin, rows }: Reduction,
  fit: (reduction: Reduction) => Promise<Float64Array | undefined>,
): Promise<Float64Array | undefined> {
  const size = origin.length, scatter = new Scatter(size - 1);
  const block = new Float64Array(size * BLOCK_ROWS), x = new Float64Array(size);
  const withRows = (triangle: Triangle, start: number, end: number): Triangle => {
    for (let first = start; first < end; first += BLOCK_ROWS) {
      const count = Math.min(BLOCK_ROWS, end - first);
      for (let i = 0; i < count; i++) {
        readRow(sample, origin, first + i, x);
        for (let j = 0; j < size; j++) block[j * count + i] = x[j];
      }
      triangle.absorb(block, count, count);
    }
    return triangle;
  };
  const pending = [{ outside: new Triangle(size), start: 0, end: rows }];
  for (let run = pending.pop(); run !== undefined; run = pending.pop()) {
    const { outside, start, end } = run, middle = (start + end) >>> 1;
    if (end - start > 1) {
      pending.push({ outside: withRows(outside.copy(), start, middle), start: middle, end });
      pending.push({ outside: withRows(outside, middle, end), start, end: middle });
      continue;
    }
    const coefficients = await fit({ triangle: outside, origin, rows: rows - 1 });
    if (coefficients === undefined) return;
    scatter.add(coefficients);
  }
  return scatter.errors();
}
