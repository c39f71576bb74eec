import type { Batch } from "../column/batch.ts";
import { floatScratch, grown, rowScratch } from "../column/buffers.ts";
import { gather } from "../column/column.ts";
import type { Field } from "../column/field.ts";
import { KeyIndex } from "./key-index.ts";

/** The first `count` rows of each partition, in the order of a key that is not text. */
export interface Lead {
  readonly partitionBy: readonly Field[];
  readonly key: string;
  readonly desc: boolean;
  readonly count: number;
}

/** For each partition, the key of its last leader so far, which a row must reach to be one. */
export interface Bars {
  /**
   * The rows that reach their bars, valid until the next call. With `rising` they are new, and
   * raise the bars. If it gives nothing, a partition was out of reach, and the bars are spoilt.
   */
  reaching(batch: Batch, rising: boolean): Int32Array | undefined;
}

/** `Bars` for partitions of any keys. */
export class IndexedBars implements Bars {
  readonly partitions: KeyIndex;
  readonly #lead: Lead;
  readonly #rows = rowScratch();
  readonly #barOfRow = floatScratch();
  /** By partition, the `count` best keys so far, with the best last. Lower is better. */
  #best = new Float64Array(0);
  /** The worst of those, apart from them so that more fit in the cache. */
  #bars = new Float64Array(0);

  constructor(lead: Lead) {
    this.#lead = lead;
    this.partitions = new KeyIndex(lead.partitionBy);
  }

  reaching(batch: Batch, rising: boolean): Int32Array {
    const { partitionBy, key, desc, count } = this.#lead, sign = desc ? -1 : 1;
    const index = this.partitions;
    const ids = index.assign(partitionBy.map(({ name }) => batch.column(name)), batch.length);
    const bars = this.#bars = grown(this.#bars, index.size, Infinity);
    const best = this.#best = grown(this.#best, index.size * count, Infinity);
    const { values } = batch.column(key), all = this.#rows.take(batch.length);
    // Fetched in a loop of their own, the bars miss the cache side by side.
    const barOfRow = gather(bars, ids, this.#barOfRow.take(batch.length));
    const rows = all.subarray(0, reachingBars(values, sign, barOfRow, all));
    if (rising) raiseBars(values, sign, ids, rows, { best, bars, count });
    return rows.subarray(0, dropLateNulls(values, ids, bars, rows));
  }
}

function reachingBars(
  values: Float64Array,
  sign: number,
  bars: Float64Array,
  rows: Int32Array,
): number {
  let found = 0;
  for (let row = 0; row < values.length; row++) {
    rows[found] = row;
    found += +!(values[row] * sign > bars[row]);
  }
  return found;
}

/** A null comes last, and so counts only while its partition is short of values. */
function dropLateNulls(
  values: Float64Array,
  ids: Int32Array,
  bars: Float64Array,
  rows: Int32Array,
): number {
  let kept = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (values[row] === values[row] || bars[ids[row]] === Infinity) rows[kept++] = row;
  }
  return kept;
}

function raiseBars(
  values: Float64Array,
  sign: number,
  ids: Int32Array,
  rows: Int32Array,
  { best, bars, count }: { best: Float64Array; bars: Float64Array; count: number },
): void {
  for (let i = 0; i < rows.length; i++) {
    const value = values[rows[i]] * sign, id = ids[rows[i]], first = id * count;
    if (!(value < bars[id])) continue;
    let at = first;
    for (; at + 1 < first + count && value < best[at + 1]; at++) best[at] = best[at + 1];
    best[at] = value;
    bars[id] = best[first];
  }
}
