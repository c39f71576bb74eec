import { type Batch, DEFAULT_BATCH_ROWS } from "../column/batch.ts";
import { floatScratch, grown, rowScratch } from "../column/buffers.ts";
import { gather } from "../column/column.ts";
import type { Field } from "../column/field.ts";
import { MemoryTable } from "../column/table.ts";
import { type Collected, Collector } from "./collect.ts";
import type { Fold } from "./fold.ts";
import { KeyIndex } from "./key-index.ts";

/** The first `count` rows of each partition, in the order of a key that is not text. */
export interface Lead {
  readonly partitionBy: readonly Field[];
  readonly key: string;
  readonly desc: boolean;
  readonly count: number;
}

/** Holds, in their order, the rows that lead their partitions, and those that tie with them. */
export class PartitionLeaders implements Fold<MemoryTable, Collected> {
  readonly #fields: readonly Field[];
  readonly #lead: Lead;
  readonly #index: KeyIndex;
  readonly #rows = rowScratch();
  readonly #barOfRow = floatScratch();
  #held: Collector;
  /** By partition, the `count` best keys so far, with the best last. Lower is better. */
  #best = new Float64Array(0);
  /** The worst of those, apart from them so that more fit in the cache. */
  #bars = new Float64Array(0);

  constructor(fields: readonly Field[], lead: Lead) {
    this.#fields = fields;
    this.#lead = lead;
    this.#index = new KeyIndex(lead.partitionBy);
    this.#held = new Collector(fields);
  }

  update(batch: Batch): void {
    this.#hold(batch, true);
  }

  state(): Collected {
    this.#dropOvertaken();
    return this.#held.state();
  }

  merge({ columns, length }: Collected): void {
    const fields = this.#fields;
    const table = new MemoryTable(columns.map((c, i) => ({ ...c, field: fields[i] })), length);
    for (const batch of table.scan(0, length, DEFAULT_BATCH_ROWS)) this.update(batch);
  }

  finish(): MemoryTable {
    this.#dropOvertaken();
    return this.#held.finish();
  }

  #dropOvertaken(): void {
    const table = this.#held.finish();
    this.#held = new Collector(this.#fields, table.length);
    for (const batch of table.scan(0, table.length, DEFAULT_BATCH_ROWS)) this.#hold(batch, false);
  }

  #hold(batch: Batch, isNew: boolean): void {
    const { partitionBy, key, desc, count } = this.#lead, sign = desc ? -1 : 1;
    const ids = this.#index.assign(partitionBy.map(({ name }) => batch.column(name)), batch.length);
    const bars = this.#bars = grown(this.#bars, this.#index.size, Infinity);
    const best = this.#best = grown(this.#best, this.#index.size * count, Infinity);
    const { values } = batch.column(key), all = this.#rows.take(batch.length);
    // Fetched in a loop of their own, the bars miss the cache side by side.
    const barOfRow = gather(bars, ids, this.#barOfRow.take(batch.length));
    const rows = all.subarray(0, reachingBars(values, sign, barOfRow, all));
    if (isNew) raiseBars(values, sign, ids, rows, { best, bars, count });
    this.#held.update(batch, rows.subarray(0, dropLateNulls(values, ids, bars, rows)));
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
