import type { Dictionary, Entries } from "../column/dictionary.ts";
import { RankedDictionary } from "../column/ranked-dictionary.ts";
import { RadixSorter, sequence } from "./radix.ts";

const FEWEST_FOR_RADIX = 16;
const BYTES_PER_WORD = 3;

const completeRanks = new WeakMap<Dictionary, Int32Array>();

/** By id, the place of each label of a dictionary that no longer grows. It is worked out once. */
export function allLabelRanks(dictionary: Dictionary): Int32Array {
  return completeRanks.getOrInsertComputed(dictionary, () => {
    const ids = sequence(dictionary.size), ranks = new Int32Array(ids.length);
    if (dictionary instanceof RankedDictionary) return ids;
    sortLabels(dictionary, ids);
    for (let rank = 0; rank < ids.length; rank++) ranks[ids[rank]] = rank;
    return ranks;
  });
}

/** By id, numbers that order the labels which `ids` use. */
export function labelRanks(dictionary: Dictionary, ids: Float64Array): Int32Array {
  if (dictionary instanceof RankedDictionary) return sequence(dictionary.size);
  const mostAreUsed = !dictionary.growing && ids.length * 2 >= dictionary.size;
  if (mostAreUsed || completeRanks.has(dictionary)) return allLabelRanks(dictionary);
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
  const entries = dictionary.entries(), sorter = new RadixSorter(all), { words } = sorter;
  const pending = [{ start: 0, end: all.length, depth: 0 }];
  for (let run = pending.pop(); run !== undefined; run = pending.pop()) {
    const { end } = run, ids = all.subarray(run.start, end);
    if (ids.length < FEWEST_FOR_RADIX) {
      ids.sort((left, right) => dictionary.compare(left, right));
      continue;
    }
    const depth = sharedDepth(entries, ids, run.depth);
    fetchWords(entries, ids, depth, words.subarray(run.start, end));
    sorter.sort(run.start, end);
    for (let start = run.start, next; start < end; start = next) {
      next = sorter.endOfRun(start, end);
      if (next - start > 1 && (words[start] & 0xff) > BYTES_PER_WORD) {
        pending.push({ start, end: next, depth: depth + BYTES_PER_WORD });
      }
    }
  }
}

function fetchWords(entries: Entries, ids: Int32Array, depth: number, words: Int32Array): void {
  const { bytes, offsets } = entries;
  for (let i = 0; i < ids.length; i++) {
    words[i] = wordAt(bytes, offsets[ids[i]] + depth, offsets[ids[i] + 1]);
  }
}

/** How many bytes all the labels begin with alike, given that `known` are. */
function sharedDepth({ bytes, offsets }: Entries, ids: Int32Array, known: number): number {
  const first = offsets[ids[0]];
  let shared = offsets[ids[0] + 1] - first;
  for (let i = 1; i < ids.length && shared > known; i++) {
    const start = offsets[ids[i]], most = Math.min(shared, offsets[ids[i] + 1] - start);
    for (shared = known; shared < most && bytes[start + shared] === bytes[first + shared];) {
      shared++;
    }
  }
  return shared;
}

/** Three bytes, then how many were left, which puts a label before those that it begins. */
function wordAt(bytes: Uint8Array, start: number, end: number): number {
  let word = 0;
  for (let at = start; at < start + BYTES_PER_WORD; at++) {
    word = word << 8 | (at < end ? bytes[at] : 0);
  }
  return word << 8 | Math.min(end - start, BYTES_PER_WORD + 1);
}
