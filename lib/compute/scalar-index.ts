import { grown } from "../column/buffers.ts";

const DIRECT_LIMIT = 1 << 22;

/** Gives dense ids, in first-seen order, to keys that are null or small enough to index an array. */
export class ScalarIndex {
  size = 0;
  /** Ids are stored plus one, so that fresh memory means "none". */
  #ids = new Int32Array(256);
  #nullId = 0;

  /**
   * Fills `ids`, and writes to `fresh` the row at which each new key first came. On a key that it
   * cannot take it returns false, and is of no further use.
   */
  assign(keys: Float64Array, ids: Int32Array, fresh: Int32Array): boolean {
    const before = this.size;
    let known = this.#ids;
    for (let row = 0; row < keys.length; row++) {
      const key = keys[row], index = key | 0;
      let id = index === key && index >= 0 && index < known.length ? known[index] : 0;
      if (id === 0) {
        const size = this.size;
        if ((id = this.#intern(key)) === 0) return false;
        if (id > size) fresh[size - before] = row;
        known = this.#ids;
      }
      ids[row] = id - 1;
    }
    return true;
  }

  #intern(key: number): number {
    if (key !== key) return this.#nullId ||= ++this.size;
    const index = key | 0;
    if (index !== key || index < 0 || index >= DIRECT_LIMIT) return 0;
    this.#ids = grown(this.#ids, index + 1);
    return this.#ids[index] = ++this.size;
  }
}

/** Stirs a word into a hash. Doubles differ in their high bits, so those are brought down. */
export function mixWord(hash: number, word: number): number {
  const first = Math.imul(hash ^ word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
