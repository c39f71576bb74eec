import type { Column } from "../column/column.ts";
import { labelRanks } from "./label-ranks.ts";
import { RadixSorter, sequence } from "./radix.ts";

export interface SortKey {
  readonly column: Column;
  readonly desc?: boolean;
}

/** Up to 32 bits of each row's place. `write` puts them, times `weight`, on top of `words`. */
interface Digit {
  readonly bits: number;
  write(rows: Int32Array, words: Uint32Array, weight: number): void;
}

const ALL_ONES = 2 ** 32 - 1;

/** The rows in the order of `keys`: stable, text by code point, and nulls last either way. */
export function orderRows(keys: readonly SortKey[], length: number): Int32Array {
  const sorter = new RadixSorter(sequence(length));
  if (length < 2) return sorter.rows;
  let bits = 0;
  // From the least significant digit up. Narrow digits share a word, and so a sort.
  for (const digit of keys.flatMap(digitsOf).reverse()) {
    if (bits + digit.bits > 32) {
      sorter.sort(bits);
      sorter.words.fill(bits = 0);
    }
    digit.write(sorter.rows, sorter.words, 2 ** bits);
    bits += digit.bits;
  }
  sorter.sort(bits);
  return sorter.rows;
}

function digitsOf({ column, desc = false }: SortKey): Digit[] {
  const { values, tails, field: { dictionary } } = column;
  const limbs = dictionary ? [ranked(values, labelRanks(dictionary, values))] : [values, ...tails];
  return limbs.flatMap((limb) => {
    const [min, max] = wholeRange(limb);
    return max - min < ALL_ONES ? [wholeDigit(limb, min, max, desc)] : floatDigits(limb, desc);
  });
}

function ranked(ids: Float64Array, ranks: Int32Array): Float64Array {
  const places = new Float64Array(ids.length);
  for (let row = 0; row < ids.length; row++) {
    places[row] = ids[row] === ids[row] ? ranks[ids[row] | 0] : NaN;
  }
  return places;
}

/** The smallest and the largest value, or an endless range if any value has a fraction. */
function wholeRange(values: Float64Array): [number, number] {
  let min = Infinity, max = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < min) min = value;
    if (value > max) max = value;
    if (Math.floor(value) < value) return [-Infinity, Infinity];
  }
  return min > max ? [0, 0] : [min, max];
}

function wholeDigit(values: Float64Array, min: number, max: number, desc: boolean): Digit {
  const nullPlace = max - min + 1, origin = desc ? max : min, sign = desc ? -1 : 1;
  return {
    bits: 32 - Math.clz32(nullPlace),
    write(rows, words, weight) {
      for (let i = 0; i < rows.length; i++) {
        const value = values[rows[i]];
        words[i] += (value === value ? (value - origin) * sign : nullPlace) * weight;
      }
    },
  };
}

/** The two halves of each double, flipped so that they sort as unsigned numbers. */
function floatDigits(values: Float64Array, desc: boolean): Digit[] {
  const halves = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
  const reverse = desc ? -1 : 0;
  return [1, 0].map((half) => ({
    bits: 32,
    write(rows, words) {
      const signBit = half << 31;
      for (let i = 0; i < rows.length; i++) {
        const row = rows[i], value = values[row], word = halves[row * 2 + half];
        words[i] = value === value ? (value < 0 ? ~word : word | signBit) ^ reverse : -1;
      }
    },
  }));
}
