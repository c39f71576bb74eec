import { grown } from "../column/buffers.ts";

/** Whole keys below this index an array; all others are hashed. */
const DIRECT_LIMIT = 1 << 22;

const float = new Float64Array(1), floatWords = new Int32Array(float.buffer);

/** Gives dense ids, in first-seen order, to keys that are one double each. NaN is a key too. */
export class ScalarIndex {
  size = 0;
  /** Ids are stored plus one, so that fresh memory means "none". */
  #direct = new Int32Array(256);
  #nullId = 0;
  /** Pairs of key and id. */
  #slots = new Float64Array(32);
  #hashed = 0;

  /** Fills `ids`, and writes to `fresh` the row at which each new key first came. */
  assign(keys: Float64Array, ids: Int32Array, fresh: Int32Array): void {
    const before = this.size;
    let direct = this.#direct;
    for (let row = 0; row < keys.length; row++) {
      const key = keys[row], index = key | 0;
      let id = index === key && index >= 0 && index < direct.length ? direct[index] : 0;
      if (id === 0) {
        const size = this.size;
        id = this.#intern(key);
        if (id > size) fresh[size - before] = row;
        direct = this.#direct;
      }
      ids[row] = id - 1;
    }
  }

  #intern(key: number): number {
    if (key !== key) return this.#nullId ||= ++this.size;
    const index = key | 0;
    if (index === key && index >= 0 && index < DIRECT_LIMIT) {
      this.#direct = grown(this.#direct, index + 1);
      return this.#direct[index] = ++this.size;
    }
    const slots = this.#slots, slot = slotOf(slots, key);
    if (slots[slot + 1] !== 0) return slots[slot + 1] | 0;
    slots[slot] = key;
    slots[slot + 1] = ++this.size;
    if (++this.#hashed * 4 > slots.length) this.#rehash();
    return this.size;
  }

  #rehash(): void {
    const old = this.#slots, slots = this.#slots = new Float64Array(old.length * 2);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const slot = slotOf(slots, old[from]);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

/** The slot that holds `key`, or the free one where it belongs. */
function slotOf(slots: Float64Array, key: number): number {
  float[0] = key;
  const mask = slots.length - 2;
  let slot = (mixWord(mixWord(0, floatWords[0]), floatWords[1]) << 1) & mask;
  while (slots[slot + 1] !== 0 && slots[slot] !== key) slot = (slot + 2) & mask;
  return slot;
}

/** Stirs a word into a hash. Doubles differ in their high bits, so those are brought down. */
export function mixWord(hash: number, word: number): number {
  const first = Math.imul(hash ^ word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
