/**
 * A right side with dense whole keys can be laid out by key. A key is then its own row number, and
 * no index competes with the columns for the processor's cache.
 */

import { type Batch, LazyBatch } from "../../column/batch.ts";
import type { JoinIndex } from "./join-index.ts";
import type { Finder } from "./key-tables.ts";
import { takeOrNull } from "./take.ts";
import { MOST_COPIED_ROWS } from "./taker.ts";

export interface KeyOrder {
  /** The first row of each key, and nulls for the keys between. */
  readonly right: Batch;
  /** Gives rows of `right`. */
  readonly find: Finder;
}

export function inKeyOrder({ direct }: JoinIndex, right: Batch): KeyOrder | undefined {
  if (direct === undefined) return undefined;
  const { min } = direct, span = direct.rows.length;
  const dense = span <= Math.min(2 * right.length, MOST_COPIED_ROWS);
  if (!dense || min !== (min | 0) || min + span > 2 ** 31) return undefined;
  const rows = new Int32Array(span), absent = new Int32Array((span >> 5) + 1);
  for (let slot = 0; slot < span; slot++) {
    if ((rows[slot] = direct.rows[slot] - 1) < 0) absent[slot >> 5] |= 1 << slot;
  }
  return {
    right: new LazyBatch(span, 0, (name) => {
      const column = right.column(name);
      return takeOrNull(column.field, column, rows);
    }),
    find: ([keys], found) => findSlots(keys, min | 0, span, absent, found),
  };
}

/** `absent` has a bit for each slot. */
function findSlots(
  keys: Float64Array,
  min: number,
  span: number,
  absent: Int32Array,
  found: Int32Array,
): void {
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row], whole = key | 0, slot = (whole - min) | 0;
    if (whole === key && slot >>> 0 < span) found[row] = slot | -(absent[slot >> 5] >> slot & 1);
    else found[row] = -1;
  }
}
