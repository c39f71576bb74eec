/** Stands for a result that is not known. A true result of this value is merely computed again. */
export const UNKNOWN: number = -Number.MAX_VALUE;

const MOST_SLOTS = 1 << 19;
const float = new Float64Array(1), halves = new Int32Array(float.buffer);

/** Results by the combination of values in a row. When it is full it starts afresh. */
export class TupleCache {
  readonly #width: number;
  /** Each slot is a result, then its keys. A first key of NaN marks it free. */
  #cells: Float64Array;
  #slots = 64;
  #used = 0;

  constructor(keyCount: number) {
    this.#width = keyCount + 1;
    this.#cells = new Float64Array(this.#slots * this.#width).fill(NaN);
  }

  get(keys: readonly Float64Array[], row: number): number {
    const at = this.#find(keys, row), cells = this.#cells;
    return cells[at + 1] === cells[at + 1] ? cells[at] : UNKNOWN;
  }

  set(keys: readonly Float64Array[], row: number, result: number): void {
    if (++this.#used * 2 > this.#slots) this.#restart();
    const at = this.#find(keys, row);
    this.#cells[at] = result;
    for (let key = 0; key < keys.length; key++) this.#cells[at + 1 + key] = keys[key][row];
  }

  #find(keys: readonly Float64Array[], row: number): number {
    const cells = this.#cells, mask = this.#slots - 1;
    let hash = 0;
    for (let key = 0; key < keys.length; key++) {
      float[0] = keys[key][row];
      hash = Math.imul(hash ^ halves[0] ^ halves[1] ^ (halves[1] >>> 16), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & mask;; slot = (slot + 1) & mask) {
      const at = slot * this.#width;
      if (cells[at + 1] !== cells[at + 1]) return at;
      let key = 0;
      while (key < keys.length && cells[at + 1 + key] === keys[key][row]) key++;
      if (key === keys.length) return at;
    }
  }

  #restart(): void {
    if (this.#slots < MOST_SLOTS) {
      this.#slots *= 2;
      this.#cells = new Float64Array(this.#slots * this.#width);
    }
    this.#cells.fill(NaN);
    this.#used = 1;
  }
}
