/** Numbers the combinations of small whole keys, so that a group is found without hashing. */

import type { Column } from "../../column/column.ts";
import type { KeyIndex } from "../key-index.ts";

/** A key from `origin` up to `origin + span` counts as `(key - origin + 1) * weight`; null as 0. */
export interface Digit {
  readonly name: string;
  readonly origin: number;
  readonly span: number;
  readonly weight: number;
}

export interface KeySpace {
  readonly digits: readonly Digit[];
  readonly size: number;
  /** The combinations within the ranges of the keys seen so far. */
  readonly spanned: number;
}

/** Of these, only the pages in use cost memory. */
const MOST_COMBINATIONS = 1 << 22;
export const CELL_ROOM = 128 << 20;
/** The cells of sparser keys would lie too far apart. */
const COMBINATIONS_PER_GROUP = 24;

/** A space in which every combination can have `cellBytes` of its own, if the keys are dense. */
export function denseSpaceFor(index: KeyIndex, cellBytes: number): KeySpace | undefined {
  const space = keySpaceFor(index.keys(), Math.min(MOST_COMBINATIONS, CELL_ROOM / cellBytes));
  return space && space.spanned <= COMBINATIONS_PER_GROUP * index.size ? space : undefined;
}

/** A space of at most `most` for the keys seen so far, with room for those to come, if they fit. */
export function keySpaceFor(
  keys: readonly Column[],
  most = MOST_COMBINATIONS,
): KeySpace | undefined {
  const ranges = keys.map(rangeOf), digits: Digit[] = [];
  const bySpan = [...ranges.keys()].sort((a, b) => ranges[a].span - ranges[b].span || 0);
  let weight = 1, spanned = 1;
  for (const column of bySpan) {
    const { origin, span: seen, complete } = ranges[column];
    const room = Math.floor(most / weight) - 1;
    if (!(seen <= room)) return undefined;
    const roomy = column === bySpan.at(-1) ? room : 2 ** Math.ceil(Math.log2(seen + 1)) - 1;
    const span = complete ? seen : Math.min(room, roomy), spare = span - seen;
    const below = origin >= 0 && origin <= spare ? origin : spare >> 1;
    digits[column] = { name: keys[column].field.name, origin: origin - below, span, weight };
    spanned = weight * (seen + 1);
    weight *= span + 1;
  }
  return { digits, size: weight, spanned };
}

function rangeOf(
  { field: { dictionary }, values }: Column,
): { origin: number; span: number; complete: boolean } {
  // No spare room here, so that an id outside the dictionary is met by the decoder, and refused.
  if (dictionary?.growing === false) return { origin: 0, span: dictionary.size, complete: true };
  let min = Infinity, max = -Infinity;
  for (const value of values) {
    if (Math.floor(value) < value || Math.abs(value) > 2 ** 50) max = NaN;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min > max
    ? { origin: 0, span: 1, complete: false }
    : { origin: min, span: max - min + 1, complete: false };
}

/** The numbers of `count` combinations. */
export function packKeys({ digits }: KeySpace, keys: readonly Column[], count: number): Int32Array {
  const packed = new Int32Array(count);
  digits.forEach(({ origin, weight }, column) => {
    const { values } = keys[column];
    for (let i = 0; i < count; i++) {
      if (values[i] === values[i]) packed[i] += (values[i] - origin + 1) * weight;
    }
  });
  return packed;
}

export function unpackKey(
  { origin, span, weight }: Digit,
  packed: Int32Array,
  values: Float64Array,
): Float64Array {
  for (let i = 0; i < packed.length; i++) {
    const digit = (packed[i] / weight | 0) % (span + 1);
    values[i] = digit === 0 ? NaN : origin + digit - 1;
  }
  return values;
}
