import type { Checkpoint } from "../checkpoint.ts";
import type { Reduction } from "./reduction.ts";
import { type DesignColumn, inChunks, type Sample } from "./sample.ts";
import { Triangle } from "./triangle.ts";

const BLOCK_ROWS = 256;
/** A power of two would put the same row of every column in one set of the cache. */
const STRIDE = BLOCK_ROWS + 8;

/** Reduces any number of rows in fixed memory. The result does not depend on how they are cut. */
export class Reducer {
  #triangle: Triangle;
  #origin: Float64Array | undefined;
  #block: Float64Array;
  #pending = 0;
  #rows = 0;

  /** `size` counts the intercept. Without `origin`, the medians of the first block serve. */
  constructor(size: number, origin?: Float64Array) {
    this.#triangle = new Triangle(size);
    this.#origin = origin;
    this.#block = new Float64Array(size * STRIDE);
  }

  /** Adds the given rows. `roots[row]` is the square root of a row's weight. */
  add(columns: readonly DesignColumn[], rows: Int32Array, roots?: Float64Array): void {
    for (let start = 0; start < rows.length;) {
      const taken = rows.subarray(start, start + BLOCK_ROWS - this.#pending);
      const block = this.#block, first = this.#pending;
      if (roots === undefined) block.fill(1, first, first + taken.length);
      else copy({ values: roots }, taken, block, first);
      for (let j = 0; j < columns.length; j++) {
        copy(columns[j], taken, block, (j + 1) * STRIDE + first);
      }
      start += taken.length;
      this.#pending += taken.length;
      if (this.#pending === BLOCK_ROWS) this.#flush();
    }
  }

  /** Appends columns that were zero in all rows so far, until there are `size`. */
  widen(size: number): void {
    if (size === this.#triangle.size) return;
    this.#triangle = this.#triangle.resized(size);
    this.#block = padded(this.#block, size * STRIDE);
    this.#origin &&= padded(this.#origin, size);
  }

  /** Takes in other rows. Column `j` here is their column `sources[j]`, or zeros for -1. */
  merge(other: Reduction, sources: readonly number[]): void {
    if (other.rows === 0) return;
    this.#flush();
    const theirs = Float64Array.from(sources, (source) => source < 0 ? 0 : other.origin[source]);
    const origin = this.#origin ??= theirs;
    const moved = new Triangle(sources.length);
    moved.absorbTriangle(other.triangle, sources);
    // Moving an origin adds a multiple of the intercept's column, which has one cell.
    for (let j = 1; j < moved.size; j++) moved.cells[j] += (theirs[j] - origin[j]) * moved.cells[0];
    this.#triangle.absorbTriangle(moved, sources.map((_, j) => j));
    this.#rows += other.rows;
  }

  finish(): Reduction {
    this.#flush();
    const triangle = this.#triangle;
    return { triangle, origin: this.#origin ?? new Float64Array(triangle.size), rows: this.#rows };
  }

  #flush(): void {
    const block = this.#block, rows = this.#pending, size = this.#triangle.size;
    if (rows === 0) return;
    const origin = this.#origin ??= new Float64Array(size).map((_, j) =>
      j && block.slice(j * STRIDE, j * STRIDE + rows).sort()[rows >> 1]
    );
    for (let j = 1; j < size; j++) {
      const first = j * STRIDE, from = origin[j];
      for (let i = 0; i < rows; i++) block[first + i] = (block[first + i] - from) * block[i];
    }
    this.#triangle.absorb(block, STRIDE, rows);
    this.#rows += rows;
    this.#pending = 0;
  }
}

/** The reduction of the given rows of a sample. A row may be given more than once. */
export async function reduce(
  sample: Sample,
  rows: Int32Array,
  checkpoint: Checkpoint,
  origin?: Float64Array,
): Promise<Reduction> {
  const reducer = new Reducer(sample.length + 1, origin);
  await inChunks(rows, checkpoint, (chunk) => reducer.add(sample, chunk));
  return reducer.finish();
}

function copy(column: DesignColumn, rows: Int32Array, block: Float64Array, first: number): void {
  const { values, level } = column;
  if (level === undefined) {
    for (let i = 0; i < rows.length; i++) block[first + i] = values[rows[i]];
  } else {
    for (let i = 0; i < rows.length; i++) block[first + i] = +(values[rows[i]] === level);
  }
}

function padded(values: Float64Array, length: number): Float64Array {
  const longer = new Float64Array(length);
  longer.set(values);
  return longer;
}
