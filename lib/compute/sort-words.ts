/** Turns sort keys into 32-bit words that order rows as the keys do, the first word first. */

import type { Column } from "../column/column.ts";
import { labelRanks } from "./label-ranks.ts";

export interface SortKey {
  readonly column: Column;
  readonly desc?: boolean;
}

/** Up to 32 bits of each row's place. `append` shifts `words` up, and puts them in below. */
interface Digit {
  readonly bits: number;
  append(words: Int32Array): void;
}

const ALL_ONES = 2 ** 32 - 1;

/** A word is worked out when it is first asked for, so keys that break no tie cost nothing. */
export class SortWords {
  readonly #length: number;
  readonly #digits: Iterator<Digit, undefined>;
  readonly #words: Int32Array[] = [];
  #next: Digit | undefined;

  constructor(keys: readonly SortKey[], length: number) {
    this.#length = length;
    this.#digits = keys.values().flatMap(digitsOf);
    this.#next = this.#digits.next().value;
  }

  /** By row, its word at `level`; none past the last. Levels are asked for in turn. */
  at(level: number): Int32Array | undefined {
    if (level < this.#words.length || this.#next === undefined) return this.#words[level];
    const words = this.#words[level] = new Int32Array(this.#length);
    for (let bits = 0; this.#next && (bits += this.#next.bits) <= 32;) {
      this.#next.append(words);
      this.#next = this.#digits.next().value;
    }
    return words;
  }
}

function* digitsOf({ column, desc = false }: SortKey): Generator<Digit> {
  const { values, tails, field: { dictionary } } = column;
  if (dictionary) {
    const ranks = labelRanks(dictionary, values), count = Math.max(dictionary.size, 1);
    const bits = 32 - Math.clz32(count);
    return yield { bits, append: (words) => appendRanks(words, bits, values, ranks, count, desc) };
  }
  for (const limb of [values, ...tails]) {
    const range = Float64Array.of(Infinity, -Infinity);
    const [min, max] = findWholeRange(limb, range) ? range : [-Infinity, Infinity];
    if (min > max) continue;
    if (max - min < ALL_ONES) {
      const bits = 32 - Math.clz32(max - min + 1), origin = desc ? max : min, sign = desc ? -1 : 1;
      yield { bits, append: (words) => appendWhole(words, bits, limb, origin, sign) };
    } else {
      for (const half of [1, 0]) yield { bits: 32, append: (w) => putHalf(w, limb, half, desc) };
    }
  }
}

/** Widens `range` to all values, unless one has a fraction. */
function findWholeRange(values: Float64Array, range: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < range[0]) range[0] = value;
    if (value > range[1]) range[1] = value;
    if (Math.floor(value) < value) return false;
  }
  return true;
}

function appendRanks(
  words: Int32Array,
  bits: number,
  ids: Float64Array,
  ranks: Int32Array,
  count: number,
  desc: boolean,
): void {
  const origin = desc ? count - 1 : 0, sign = desc ? -1 : 1;
  for (let row = 0; row < words.length; row++) {
    const id = ids[row];
    words[row] = words[row] << bits | (id === id ? origin + Math.imul(sign, ranks[id | 0]) : count);
  }
}

/** A null is all ones. */
function appendWhole(
  words: Int32Array,
  bits: number,
  values: Float64Array,
  origin: number,
  sign: number,
): void {
  const nullPlace = -1 >>> 32 - bits | 0;
  for (let row = 0; row < words.length; row++) {
    const value = values[row];
    words[row] = words[row] << bits | (value === value ? (value - origin) * sign | 0 : nullPlace);
  }
}

/** One half of each double, flipped so that it sorts as an unsigned number. */
function putHalf(words: Int32Array, values: Float64Array, half: number, desc: boolean): void {
  const halves = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
  const reverse = desc ? -1 : 0, signBit = half << 31;
  for (let row = 0; row < words.length; row++) {
    const value = values[row], word = halves[row * 2 + half];
    words[row] = value === value ? (value < 0 ? ~word : word | signBit) ^ reverse : -1;
  }
}
