import type { Batch } from "../column/batch.ts";
import { rowScratch } from "../column/buffers.ts";
import type { Column } from "../column/column.ts";
import type { Field } from "../column/field.ts";
import type { MemoryTable } from "../column/table.ts";
import { type Collected, Collector } from "./collect.ts";
import type { Fold } from "./fold.ts";
import { orderRows } from "./order.ts";

interface Key {
  readonly field: string;
  readonly desc?: boolean;
}

/** The rows of `table` in the order of its columns named in `keys`. */
export function orderTable(table: Batch, keys: readonly Key[]): Int32Array {
  const columns = keys.map(({ field, desc }) => ({ column: table.column(field), desc }));
  return orderRows(columns, table.length);
}

/**
 * Holds the first `count` rows in the order of `keys`, and some more. Whenever the buffer fills it
 * is cut back, and the last row left becomes the bar that new rows must reach.
 */
export class TopRows implements Fold<MemoryTable, Collected> {
  readonly #fields: readonly Field[];
  readonly #keys: readonly Key[];
  readonly #count: number;
  readonly #candidates = rowScratch();
  #held: Collector;
  /** The first key of the last row that counts. While it is null, any row may count. */
  #bar = NaN;

  constructor(fields: readonly Field[], keys: readonly Key[], count: number) {
    this.#fields = fields;
    this.#keys = keys;
    this.#count = Math.max(1, count);
    this.#held = new Collector(fields);
  }

  update(batch: Batch): void {
    const rows = Number.isNaN(this.#bar)
      ? undefined
      : this.#reachingBar(batch.column(this.#keys[0].field));
    if (rows?.length === 0) return;
    this.#held.update(batch, rows);
    if (this.#held.length >= 2 * this.#count + batch.length) this.#cutBack();
  }

  state(): Collected {
    return this.#held.state();
  }

  merge(state: Collected): void {
    this.#held.merge(state);
  }

  finish(): MemoryTable {
    return this.#held.finish();
  }

  #reachingBar({ values, field: { dictionary } }: Column): Int32Array {
    const rows = this.#candidates.take(values.length), bar = this.#bar;
    const sign = this.#keys[0].desc ? -1 : 1;
    let count = 0;
    if (dictionary === undefined) {
      for (let row = 0; row < values.length; row++) {
        if (values[row] * sign <= bar * sign) rows[count++] = row;
      }
    } else {
      for (let row = 0; row < values.length; row++) {
        const id = values[row];
        if (id === id && dictionary.compare(id, bar) * sign <= 0) rows[count++] = row;
      }
    }
    return rows.subarray(0, count);
  }

  #cutBack(): void {
    const table = this.#held.finish();
    const best = orderTable(table, this.#keys).subarray(0, this.#count);
    this.#bar = table.column(this.#keys[0].field).values[best[best.length - 1]];
    this.#held = new Collector(this.#fields, table.length);
    this.#held.update(table, best);
  }
}
