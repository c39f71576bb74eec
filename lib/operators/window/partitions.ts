import { type Column, columnOf, tailCount } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import type { MemoryTable } from "../../column/table.ts";
import type { Pace } from "../../threads/job.ts";
import type { Arrangement } from "./arrange.ts";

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

const ROWS_BETWEEN_CHECKPOINTS = 1 << 16;

/** Runs `kernel` on each partition, and puts its values back in the order of `rows`. */
export async function runPartitions(
  kernel: WindowKernel,
  rows: MemoryTable,
  { order, ends }: Arrangement,
  pace: Pace,
): Promise<Column> {
  const longest = ends.reduce((most, end, i) => Math.max(most, end - (i && ends[i - 1])), 0);
  const sources = kernel.inputs.map(({ name }) => rows.column(name));
  const inputs = sources.map(({ field, tails }) => bufferColumn(field, tails.length, longest));
  const output = bufferColumn(kernel.field, tailCount(kernel.field), longest);
  const run = kernel.start(inputs, output);
  const from = sources.flatMap(allLimbs), to = inputs.flatMap(allLimbs);
  const values = new Float64Array(rows.rowCount), tails: Float64Array[] = [];
  for (let partition = 0, start = 0, checked = 0; partition < ends.length; partition++) {
    const length = ends[partition] - start;
    for (let limb = 0; limb < from.length; limb++) pull(from[limb], order, start, length, to[limb]);
    run(length);
    push(output.values, order, start, length, values);
    for (let tail = 0; tail < output.tails.length; tail++) {
      if (isZero(output.tails[tail], length)) break;
      push(
        output.tails[tail],
        order,
        start,
        length,
        tails[tail] ??= new Float64Array(order.length),
      );
      output.tails[tail].fill(0, 0, length);
    }
    start += length;
    if (start - checked >= ROWS_BETWEEN_CHECKPOINTS) {
      checked = start;
      await pace.checkpoint();
    }
  }
  return columnOf(kernel.field, values, tails);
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
