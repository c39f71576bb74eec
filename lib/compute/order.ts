import { RadixSorter, sequence } from "./radix.ts";
import { type SortKey, SortWords } from "./sort-words.ts";

export type { SortKey };

const FEWEST_FOR_RADIX = 24;

/**
 * The rows in the order of `keys`: stable, text by code point, and nulls last either way. `ties`
 * gets a 1 at each place whose row has the same keys as the one before.
 */
export function orderRows(keys: readonly SortKey[], length: number, ties?: Int32Array): Int32Array {
  const sorter = new RadixSorter(sequence(length));
  if (length > 1) sortStretch({ sorter, all: new SortWords(keys, length), ties }, 0, 0, length);
  return sorter.rows;
}

interface Sorting {
  readonly sorter: RadixSorter;
  readonly all: SortWords;
  readonly ties: Int32Array | undefined;
}

/** Sorts by the words at `level`, and goes on to the next only within the runs that stay tied. */
function sortStretch(sorting: Sorting, level: number, start: number, end: number): void {
  const { sorter, all, ties } = sorting, byRow = all.at(level);
  if (byRow === undefined) return void ties?.fill(1, start + 1, end);
  fetchWords(sorter, byRow, start, end);
  if (end - start < FEWEST_FOR_RADIX) sortByInsertion(sorter, start, end);
  else sorter.sort(start, end);
  while (start < end) {
    const runEnd = sorter.endOfRun(start, end);
    if (runEnd - start > 1) sortStretch(sorting, level + 1, start, runEnd);
    start = runEnd;
  }
}

function fetchWords(sorter: RadixSorter, byRow: Int32Array, start: number, end: number): void {
  const { rows, words } = sorter;
  for (let i = start; i < end; i++) words[i] = byRow[rows[i]];
}

function sortByInsertion({ rows, words }: RadixSorter, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const word = words[next], row = rows[next];
    let at = next;
    for (; at > start && words[at - 1] >>> 0 > word >>> 0; at--) {
      words[at] = words[at - 1];
      rows[at] = rows[at - 1];
    }
    words[at] = word;
    rows[at] = row;
  }
}
