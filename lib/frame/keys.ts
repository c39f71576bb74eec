/** Rows that agree in some columns. */

import { DEFAULT_BATCH_ROWS } from "../column/batch.ts";
import { type Column, sliceColumn } from "../column/column.ts";
import { KeyIndex } from "../compute/key-index.ts";
import { RadixSorter, sequence } from "../compute/radix.ts";

export interface GroupIds {
  /** The group of each row. Groups are numbered in first-seen order. */
  readonly ids: Int32Array;
  readonly groups: number;
  readonly keys: Column[];
}

export function groupIds(columns: readonly Column[], rowCount: number): GroupIds {
  const index = new KeyIndex(columns.map(({ field }) => field)), ids = new Int32Array(rowCount);
  for (let start = 0; start < rowCount; start += DEFAULT_BATCH_ROWS) {
    const end = Math.min(start + DEFAULT_BATCH_ROWS, rowCount);
    ids.set(index.assign(columns.map((each) => sliceColumn(each, start, end)), end - start), start);
  }
  return { ids, groups: rowCount > 0 ? index.size : 0, keys: index.keys() };
}

/** Gives the rows of a group, in the order that they have in `order`, which it takes over. */
export function membersOf(
  ids: Int32Array,
  groups: number,
  order: Int32Array = sequence(ids.length),
): (group: number) => Int32Array {
  const sorter = new RadixSorter(order), starts = new Int32Array(groups + 1);
  for (let i = 0; i < order.length; i++) starts[(sorter.words[i] = ids[order[i]]) + 1]++;
  for (let group = 0; group < groups; group++) starts[group + 1] += starts[group];
  sorter.sort(0, order.length);
  return (group) => sorter.rows.subarray(starts[group], starts[group + 1]);
}
