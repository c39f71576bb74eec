/** The loops that read most numbers. Each stops at the first cell that needs more care. */

import * as ascii from "../../formats/delimited/ascii.ts";
import type { Cells } from "../../formats/delimited/cells.ts";
import * as digits from "./digits.ts";

// V8 folds a module's own constants into its loops, but loads imported ones every time.
const { MINUS, ZERO } = ascii, { divide, EXACT_DIGITS, POWERS_OF_TEN } = digits;

const ZEROS = 0x30303030, HIGH_BITS = 0x80808080 | 0;
/** Added to a digit's value, it leaves the high bit clear. */
const HEADROOM = 0x76767676;
/** Its product with 10^8 is still exact. */
const LARGEST_UPPER = 2e10;
/** By count, the last bytes of a little-endian word. */
const LAST_BYTES = Int32Array.of(0, 0xff000000, 0xffff0000, 0xffffff00, -1, -1, -1, -1, -1);
const BYTES_BEFORE = Int32Array.of(0, 0, 0, 0, 0, 0xff000000, 0xffff0000, 0xffffff00, -1);
/** By count, the smallest magnitude of that many digits; from 16 on, after a minus. */
const SMALLEST = Float64Array.from(
  { length: 32 },
  (_, i) => i === 1 ? 0 : POWERS_OF_TEN[(i & 15) - 1],
);

/**
 * The value of the up to eight digits before `end`, or -1. It takes four at a time and has no
 * branch on their count, which varies from row to row in no order that a processor could guess.
 */
function eightDigits(view: DataView, end: number, count: number): number {
  const high = (view.getInt32(end - 8, true) ^ ZEROS) & BYTES_BEFORE[count];
  const low = (view.getInt32(end - 4, true) ^ ZEROS) & LAST_BYTES[count];
  if (((high | high + HEADROOM | low | low + HEADROOM) & HIGH_BITS) !== 0) return -1;
  return Math.imul(fourDigits(high), 10_000) + fourDigits(low) | 0;
}

function fourDigits(word: number): number {
  const pairs = Math.imul(word, 10 << 8 | 1) >>> 8 & 0x00ff00ff;
  return Math.imul(pairs, 100 << 16 | 1) >>> 16;
}

export function readPlainIntegers(cells: Cells, row: number, values: Float64Array): number {
  const { bytes, view, bounds, stride } = cells;
  for (let cell = cells.first + row * stride; row < values.length; row++, cell += stride) {
    const start = bounds[cell], end = bounds[cell + 1];
    if (end <= start) {
      values[row] = NaN;
      continue;
    }
    const minus = +(bytes[start] === MINUS), count = end - start - minus;
    if (count === 0 || count > EXACT_DIGITS || end < 16) return row;
    const low = eightDigits(view, end, count > 8 ? 8 : count);
    const high = count > 8 ? eightDigits(view, end - 8, count - 8) : 0, value = high * 1e8 + low;
    // Too small a value for its digits has a leading zero, or is minus zero.
    if ((low | high) < 0 || value < SMALLEST[count + (minus << 4)]) return row;
    values[row] = value * (1 - 2 * minus);
  }
  return row;
}

export function readPlainFloats(
  cells: Cells,
  row: number,
  values: Float64Array,
  mark: number,
): number {
  const { bytes, view, bounds, stride } = cells;
  for (let cell = cells.first + row * stride; row < values.length; row++, cell += stride) {
    const end = bounds[cell + 1];
    if (end <= bounds[cell]) {
      values[row] = NaN;
      continue;
    }
    const minus = +(bytes[bounds[cell]] === MINUS), start = bounds[cell] + minus;
    let at = start, upper = 0, digit = 0;
    for (; at < end && (digit = bytes[at] - ZERO) >>> 0 <= 9; at++) upper = upper * 10 + digit;
    if (at === start || (bytes[start] === ZERO && at - start > 1)) return row;
    if (at < end && bytes[at++] !== mark) return row;
    // The last eight places are kept apart, so that both parts of the digits are exact.
    const places = end - at, lowCount = places > 8 ? 8 : places;
    if (places > 22 || end < 8) return row;
    for (; at < end - 8; at++) {
      if ((digit = bytes[at] - ZERO) >>> 0 > 9) return row;
      upper = upper * 10 + digit;
    }
    const low = eightDigits(view, end, lowCount), high = upper * POWERS_OF_TEN[lowCount];
    const value = high + low <= Number.MAX_SAFE_INTEGER
      ? (high + low) / POWERS_OF_TEN[places]
      : upper < LARGEST_UPPER
      ? divide(high, low, POWERS_OF_TEN[places])
      : NaN;
    if (low < 0 || value !== value) return row;
    values[row] = value * (1 - 2 * minus);
  }
  return row;
}
