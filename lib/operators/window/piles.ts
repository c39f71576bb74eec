import { DEFAULT_BATCH_ROWS } from "../../column/batch.ts";
import { grown } from "../../column/buffers.ts";
import type { MemoryTable } from "../../column/table.ts";
import { KeyIndex } from "../../compute/key-index.ts";
import type { Pace } from "../../threads/job.ts";

/** Few enough that dealing rows out to them runs at the speed of a copy. */
export const PILE_COUNT = 256;
const PILE_MASK = PILE_COUNT - 1;

/**
 * Rows dealt into piles of whole partitions: partition `p` goes to pile `p % PILE_COUNT`. A pile
 * usually fits the processor's cache, where it is sorted and read several times faster.
 */
export class Piles {
  /** Pile `p` is `starts[p]` up to `starts[p + 1]` of a dealt column. */
  readonly starts: Int32Array = new Int32Array(PILE_COUNT + 1);

  /** `ids` has the partition of each row, and `sizes` the rows of each partition. */
  constructor(readonly ids: Int32Array, readonly sizes: Int32Array) {
    for (let id = 0; id < sizes.length; id++) this.starts[(id & PILE_MASK) + 1] += sizes[id];
    for (let pile = 0; pile < PILE_COUNT; pile++) this.starts[pile + 1] += this.starts[pile];
  }

  /** The values pile by pile, in row order within each. They are not copied for one partition. */
  deal(values: Float64Array): Float64Array {
    if (this.sizes.length < 2) return values;
    const { ids } = this, next = this.starts.slice(), dealt = new Float64Array(ids.length);
    for (let row = 0; row < ids.length; row++) dealt[next[ids[row] & PILE_MASK]++] = values[row];
    return dealt;
  }

  /** For each dealt row, the number of its partition among those of its pile. */
  dealPartitions(): Float64Array {
    const { ids } = this, next = this.starts.slice(), dealt = new Float64Array(ids.length);
    for (let row = 0; row < ids.length; row++) {
      dealt[next[ids[row] & PILE_MASK]++] = ids[row] / PILE_COUNT | 0;
    }
    return dealt;
  }

  /** Puts dealt values back in row order, in `spare` if one is given. */
  collect(dealt: Float64Array, spare?: Float64Array): Float64Array {
    if (this.sizes.length < 2) return dealt;
    const { ids } = this,
      next = this.starts.slice(),
      values = spare ?? new Float64Array(ids.length);
    for (let row = 0; row < ids.length; row++) values[row] = dealt[next[ids[row] & PILE_MASK]++];
    return values;
  }
}

export async function pileUp(
  rows: MemoryTable,
  partitionBy: readonly string[],
  pace: Pace,
): Promise<Piles> {
  const ids = new Int32Array(rows.rowCount);
  if (partitionBy.length === 0) return new Piles(ids, Int32Array.of(rows.rowCount));
  const index = new KeyIndex(partitionBy.map((name) => rows.column(name).field));
  let sizes = new Int32Array(0);
  for (const batch of rows.scan(0, rows.rowCount, DEFAULT_BATCH_ROWS)) {
    const assigned = index.assign(partitionBy.map((name) => batch.column(name)));
    ids.set(assigned, batch.firstRow);
    tally(assigned, sizes = grown(sizes, index.size));
    await pace.checkpoint();
  }
  return new Piles(ids, sizes.subarray(0, index.size));
}

function tally(ids: Int32Array, sizes: Int32Array): void {
  for (let row = 0; row < ids.length; row++) sizes[ids[row]]++;
}
