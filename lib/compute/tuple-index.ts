import { floatScratch, grown, rowScratch } from "../column/buffers.ts";
import { mixWord } from "./scalar-index.ts";

const NULL_HIGH_WORD = 0x7ff80000;

/** Up to this many words, a table stays in the processor's cache. */
const CACHED_WORDS = 1 << 17;
/** Keeps the compiler from dropping the loads of `fetchSlots`. */
const fetched = new Int32Array(1);

/** Loads that depend on nothing miss the cache side by side, where probes would do so in turn. */
function fetchSlots(slots: Int32Array, hashes: Int32Array): void {
  if (slots.length <= CACHED_WORDS) return;
  const mask = slots.length - 2;
  let mixed = 0;
  for (let row = 0; row < hashes.length; row++) mixed ^= slots[(hashes[row] << 1) & mask];
  fetched[0] = mixed;
}

/** Gives dense ids, in first-seen order, to keys of one or more doubles. NaN equals NaN here. */
export class TupleIndex {
  size = 0;
  /** Words in a key. Keys are compared by their bits. */
  readonly #width: number;
  #keys = new Int32Array(0);
  /** Pairs of hash and id + 1. */
  #slots = new Int32Array(64);
  readonly #batchKeys = floatScratch();
  readonly #hashes = rowScratch();

  constructor(lanes: number) {
    this.#width = lanes * 2;
  }

  /** Fills `ids`, and writes to `fresh` the row at which each new key first came. */
  assign(lanes: readonly Float64Array[], ids: Int32Array, fresh: Int32Array): void {
    const rows = ids.length, width = this.#width, before = this.size;
    const hashes = this.#hashes.take(rows), words = this.#interleave(lanes, hashes);
    this.#reserve(before + rows);
    const keys = this.#keys, slots = this.#slots, mask = slots.length - 2;
    fetchSlots(slots, hashes);
    let size = before;
    for (let row = 0; row < rows; row++) {
      const hash = hashes[row], at = row * width;
      for (let slot = (hash << 1) & mask;; slot = (slot + 2) & mask) {
        const id = slots[slot + 1] - 1;
        if (id < 0) {
          for (let word = 0; word < width; word++) keys[size * width + word] = words[at + word];
          fresh[size - before] = row;
          ids[row] = size;
          slots[slot] = hash;
          slots[slot + 1] = ++size;
          break;
        }
        if (slots[slot] !== hash) continue;
        let word = 0;
        while (word < width && keys[id * width + word] === words[at + word]) word++;
        if (word < width) continue;
        ids[row] = id;
        break;
      }
    }
    this.size = size;
  }

  /** The keys row by row, with one spelling each for zero and for NaN. */
  #interleave(lanes: readonly Float64Array[], hashes: Int32Array): Int32Array {
    const floats = this.#batchKeys.take(hashes.length * lanes.length);
    const words = new Int32Array(floats.buffer, 0, floats.length * 2);
    hashes.fill(0);
    for (let index = 0; index < lanes.length; index++) {
      const lane = lanes[index];
      for (let row = 0, at = index; row < hashes.length; row++, at += lanes.length) {
        const value = lane[row];
        floats[at] = value === value ? value + 0 : 0;
        if (value !== value) words[at * 2 + 1] = NULL_HIGH_WORD;
        hashes[row] = mixWord(mixWord(hashes[row], words[at * 2]), words[at * 2 + 1]);
      }
    }
    return words;
  }

  #reserve(size: number): void {
    this.#keys = grown(this.#keys, size * this.#width);
    const old = this.#slots;
    let length = old.length;
    while (length < size * 3) length *= 2;
    if (length === old.length) return;
    const slots = this.#slots = new Int32Array(length), mask = length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
