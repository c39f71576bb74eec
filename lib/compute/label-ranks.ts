import type { Dictionary } from "../column/dictionary.ts";
import { RankedDictionary } from "../column/ranked-dictionary.ts";
import { RadixSorter, sequence } from "./radix.ts";

const FEWEST_FOR_RADIX = 200;
const BYTES_PER_WORD = 3;

/** By id, numbers that order the labels which `ids` use. */
export function labelRanks(dictionary: Dictionary, ids: Float64Array): Int32Array {
  if (dictionary instanceof RankedDictionary) return sequence(dictionary.size);
  const ranks = new Int32Array(dictionary.size);
  const used = new Int32Array(Math.min(ranks.length, ids.length));
  let count = 0;
  for (let row = 0; row < ids.length; row++) {
    const id = ids[row];
    if (id === id && ranks[id | 0] === 0) ranks[used[count++] = id] = 1;
  }
  sortLabels(dictionary, used.subarray(0, count));
  for (let rank = 0; rank < count; rank++) ranks[used[rank]] = rank;
  return ranks;
}

/** Sorts by a few bytes at a time, going deeper only into the runs that those leave tied. */
function sortLabels(dictionary: Dictionary, all: Int32Array): void {
  const { bytes, offsets } = dictionary.entries();
  const pending = [{ ids: all, depth: 0 }];
  for (let run = pending.pop(); run !== undefined; run = pending.pop()) {
    const { ids, depth } = run;
    if (ids.length < FEWEST_FOR_RADIX) {
      ids.sort((left, right) => dictionary.compare(left, right));
      continue;
    }
    const sorter = new RadixSorter(ids.slice());
    for (let i = 0; i < ids.length; i++) {
      sorter.words[i] = wordAt(bytes, offsets[ids[i]] + depth, offsets[ids[i] + 1]);
    }
    sorter.sort(32);
    ids.set(sorter.rows);
    const { words } = sorter;
    for (let start = 0, end = 1; start < ids.length; start = end++) {
      while (end < ids.length && words[end] === words[start]) end++;
      if (end - start > 1 && (words[start] & 0xff) > BYTES_PER_WORD) {
        pending.push({ ids: ids.subarray(start, end), depth: depth + BYTES_PER_WORD });
      }
    }
  }
}

/** Three bytes, then how many were left, which puts a label before those that it begins. */
function wordAt(bytes: Uint8Array, start: number, end: number): number {
  let word = 0;
  for (let at = start; at < start + BYTES_PER_WORD; at++) {
    word = word << 8 | (at < end ? bytes[at] : 0);
  }
  return word << 8 | Math.min(end - start, BYTES_PER_WORD + 1);
}
