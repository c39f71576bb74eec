import { type Column, columnOf, tailCount } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";

/** A window's arithmetic, which sees one partition at a time, in order and from index 0. */
export interface WindowKernel {
  readonly field: Field;
  readonly inputs: readonly Field[];
  /**
   * The columns are buffers as long as the longest partition. The function is called with each
   * partition's length, and must set that many output values. Output tails start as zeros.
   */
  start(inputs: readonly Column[], output: Column): (length: number) => void;
}

/** Copies one partition after another to a kernel's buffers, and its values back. */
export class PartitionRunner {
  /** A value for each row of the sources. A tail is added when a value first needs it. */
  readonly results: { readonly values: Float64Array; readonly tails: Float64Array[] };
  readonly #sources: readonly Float64Array[];
  readonly #inputs: readonly Float64Array[];
  readonly #output: Column;
  readonly #compute: (length: number) => void;

  /** `values` receives the results. */
  constructor(
    kernel: WindowKernel,
    sources: readonly Column[],
    longest: number,
    values: Float64Array,
  ) {
    const inputs = sources.map(({ field, tails }) => bufferColumn(field, tails.length, longest));
    this.results = { values, tails: [] };
    this.#sources = sources.flatMap(allLimbs);
    this.#inputs = inputs.flatMap(allLimbs);
    this.#output = bufferColumn(kernel.field, tailCount(kernel.field), longest);
    this.#compute = kernel.start(inputs, this.#output);
  }

  /** Computes the partition whose rows are the `length` of `order` from `start` on. */
  run(order: Int32Array, start: number, length: number): void {
    for (let limb = 0; limb < this.#sources.length; limb++) {
      pull(this.#sources[limb], order, start, length, this.#inputs[limb]);
    }
    this.#compute(length);
    const output = this.#output, { values, tails } = this.results;
    push(output.values, order, start, length, values);
    for (let i = 0; i < output.tails.length && !isZero(output.tails[i], length); i++) {
      push(output.tails[i], order, start, length, tails[i] ??= new Float64Array(values.length));
      output.tails[i].fill(0, 0, length);
    }
  }
}

function bufferColumn(field: Field, tails: number, length: number): Column {
  const limb = (): Float64Array => new Float64Array(length);
  return columnOf(field, limb(), Array.from({ length: tails }, limb));
}

function allLimbs({ values, tails }: Column): Float64Array[] {
  return [values, ...tails];
}

function pull(
  source: Float64Array,
  order: Int32Array,
  start: number,
  length: number,
  buffer: Float64Array,
): void {
  for (let i = 0; i < length; i++) buffer[i] = source[order[start + i]];
}

function push(
  buffer: Float64Array,
  order: Int32Array,
  start: number,
  length: number,
  target: Float64Array,
): void {
  for (let i = 0; i < length; i++) target[order[start + i]] = buffer[i];
}

function isZero(buffer: Float64Array, length: number): boolean {
  for (let i = 0; i < length; i++) if (buffer[i] !== 0) return false;
  return true;
}
