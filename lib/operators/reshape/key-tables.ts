/**
 * Tables from a key to the first row that has it. Unlike a `KeyIndex`, they do not grow with the
 * keys that they are asked for, and a key with a null in it is never found.
 */

import { rowScratch } from "../../column/buffers.ts";
import { mixWord } from "../../compute/scalar-index.ts";

/** A key is one double from each lane. */
type Lanes = readonly Float64Array[];

/** Writes to `found` the first row that has each key, or -1. */
export type Finder = (lanes: Lanes, found: Int32Array) => void;

/** Whole keys index an array if they span at most this many values, or eight for each row. */
const SMALL_SPAN = 1 << 20;
const LARGEST_SPAN = 1 << 28;

export interface KeyTable {
  readonly find: Finder;
  readonly direct?: DirectTable;
}

/** At `key - min`, the first row with that key plus one, so that fresh memory means "none". */
export interface DirectTable {
  readonly min: number;
  readonly rows: Int32Array;
}

export function keyTableOf(lanes: Lanes): KeyTable {
  const direct = lanes.length === 1 ? directTable(lanes[0]) : undefined;
  if (direct === undefined) return { find: hashFinder(lanes) };
  return { direct, find: ([keys], found) => findDirectly(direct.rows, direct.min, keys, found) };
}

function directTable(keys: Float64Array): DirectTable | undefined {
  let min = Infinity, max = -Infinity;
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row];
    if (key < min) min = key;
    if (key > max) max = key;
    if (Math.floor(key) < key) return undefined;
  }
  if (min > max) return { min: 0, rows: new Int32Array(0) };
  const most = Math.min(Math.max(SMALL_SPAN, 8 * keys.length), LARGEST_SPAN);
  if (!(max - min < most && Number.isSafeInteger(min) && Number.isSafeInteger(max))) return;
  const rows = new Int32Array(max - min + 1);
  for (let row = keys.length - 1; row >= 0; row--) {
    if (keys[row] === keys[row]) rows[keys[row] - min] = row + 1;
  }
  return { min, rows };
}

function findDirectly(rows: Int32Array, min: number, keys: Float64Array, found: Int32Array): void {
  const origin = +min, span = rows.length | 0;
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row], index = (key - origin) | 0;
    // Adding back is exact, whereas the subtraction may have rounded a fraction away.
    if (index + origin === key && index >>> 0 < span) found[row] = (rows[index] - 1) | 0;
    else found[row] = -1;
  }
}

function hashFinder(held: Lanes): Finder {
  const count = held[0].length;
  /** Pairs of hash and row + 1, at most half of them in use. */
  const slots = new Int32Array(2 ** (2 + Math.ceil(Math.log2(count + 1))));
  const hashes = hashRows(held, new Int32Array(count)), scratch = rowScratch();
  for (let row = 0; row < count; row++) {
    if (!sameKey(held, row, held, row)) continue;
    const slot = slotOf(slots, held, held, row, hashes[row]);
    slots[slot] = hashes[row];
    slots[slot + 1] ||= row + 1;
  }
  return (lanes, found) => {
    const probes = hashRows(lanes, scratch.take(found.length));
    for (let row = 0; row < found.length; row++) {
      found[row] = slots[slotOf(slots, held, lanes, row, probes[row]) + 1] - 1;
    }
  };
}

/** The slot that holds the key of `row` in `lanes`, or the free one where it belongs. */
function slotOf(slots: Int32Array, held: Lanes, lanes: Lanes, row: number, hash: number): number {
  const mask = slots.length - 2;
  for (let slot = (hash << 1) & mask;; slot = (slot + 2) & mask) {
    const other = slots[slot + 1] - 1;
    if (other < 0 || (slots[slot] === hash && sameKey(held, other, lanes, row))) return slot;
  }
}

function sameKey(left: Lanes, leftRow: number, right: Lanes, rightRow: number): boolean {
  for (let lane = 0; lane < left.length; lane++) {
    if (left[lane][leftRow] !== right[lane][rightRow]) return false;
  }
  return true;
}

function hashRows(lanes: Lanes, hashes: Int32Array): Int32Array {
  hashes.fill(0);
  for (const lane of lanes) {
    const words = new Int32Array(lane.buffer, lane.byteOffset, lane.length * 2);
    for (let row = 0; row < hashes.length; row++) {
      // The two zeros differ in their sign bit.
      const high = lane[row] === 0 ? 0 : words[row * 2 + 1];
      hashes[row] = mixWord(mixWord(hashes[row], words[row * 2]), high);
    }
  }
  return hashes;
}
