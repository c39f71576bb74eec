import type { Batch } from "../column/batch.ts";
import type { Field } from "../column/field.ts";
import { MemoryTable } from "../column/table.ts";
import { type Bars, IndexedBars, type Lead } from "./bars.ts";
import { type Collected, Collector } from "./collect.ts";
import type { Fold } from "./fold.ts";
import { fusibleParts, MOST_FUSED_ROWS } from "./fused/feed.ts";
import { FusedBars } from "./fused/fused-bars.ts";
import { FusingSchedule } from "./fused/schedule.ts";

/** Holds, in their order, the rows that lead their partitions, and those that tie with them. */
export class PartitionLeaders implements Fold<MemoryTable, Collected> {
  readonly #fields: readonly Field[];
  readonly #lead: Lead;
  #bars: Bars;
  #held: Collector;
  readonly #schedule = new FusingSchedule();

  constructor(fields: readonly Field[], lead: Lead) {
    this.#fields = fields;
    this.#lead = lead;
    this.#bars = new IndexedBars(lead);
    this.#held = new Collector(fields);
  }

  update(batch: Batch): void {
    for (const part of fusibleParts(batch)) {
      if (this.#schedule.reachesTry()) this.#fuse();
      const rows = this.#bars.reaching(part, true) ?? this.#unfuse(part);
      this.#held.update(part, rows);
    }
  }

  /** Drops the rows that were overtaken. */
  settle(): void {
    this.#sift(false);
  }

  state(): Collected {
    this.settle();
    return this.#held.state();
  }

  merge({ columns, length }: Collected): void {
    const fields = this.#fields;
    this.update(new MemoryTable(columns.map((c, i) => ({ ...c, field: fields[i] })), length));
  }

  finish(): MemoryTable {
    this.settle();
    return this.#held.finish();
  }

  #fuse(): void {
    const fused = this.#bars instanceof IndexedBars &&
      FusedBars.for(this.#bars.partitions, this.#lead);
    if (!fused) return;
    this.#bars = fused;
    this.#sift(true);
  }

  /** Goes back to the general bars, and returns the rows of `batch` that reach them. */
  #unfuse(batch: Batch): Int32Array {
    const bars = this.#bars = new IndexedBars(this.#lead);
    this.#schedule.postpone();
    this.#sift(true);
    return bars.reaching(batch, true);
  }

  /** Passes the held rows by the bars again. The bars have met all their partitions before. */
  #sift(rising: boolean): void {
    const table = this.#held.finish();
    this.#held = new Collector(this.#fields, table.length);
    for (const batch of table.scan(0, table.length, MOST_FUSED_ROWS)) {
      this.#held.update(batch, this.#bars.reaching(batch, rising));
    }
  }
}
