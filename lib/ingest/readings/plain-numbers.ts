/** The loops that read most numbers. Each stops at the first cell that needs more care. */

import { MINUS, ZERO } from "../../formats/delimited/ascii.ts";
import type { Cells } from "../../formats/delimited/cells.ts";
import { EXACT_DIGITS, POWERS_OF_TEN } from "./digits.ts";

export function readPlainIntegers(cells: Cells, row: number, values: Float64Array): number {
  const { bytes, bounds, stride } = cells;
  for (let cell = cells.first + row * stride; row < values.length; row++, cell += stride) {
    let at = bounds[cell];
    const end = bounds[cell + 1];
    if (end <= at) {
      values[row] = NaN;
      continue;
    }
    const negative = bytes[at] === MINUS;
    if (negative && ++at === end) return row;
    if (end - at > EXACT_DIGITS || (bytes[at] === ZERO && (negative || end - at > 1))) return row;
    let value = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) return row;
      value = value * 10 + digit;
    }
    values[row] = negative ? -value : value;
  }
  return row;
}

export function readPlainFloats(
  cells: Cells,
  row: number,
  values: Float64Array,
  mark: number,
): number {
  const { bytes, bounds, stride } = cells;
  for (let cell = cells.first + row * stride; row < values.length; row++, cell += stride) {
    let at = bounds[cell];
    const end = bounds[cell + 1];
    if (end <= at) {
      values[row] = NaN;
      continue;
    }
    const negative = bytes[at] === MINUS;
    if (negative) at++;
    const start = at;
    if (end - start > EXACT_DIGITS) return row;
    let value = 0, digit = 0;
    for (; at < end && (digit = bytes[at] - ZERO) >>> 0 <= 9; at++) value = value * 10 + digit;
    if (at === start || (at - start > 1 && bytes[start] === ZERO)) return row;
    if (at < end) {
      if (bytes[at++] !== mark) return row;
      const divisor = POWERS_OF_TEN[end - at];
      for (; at < end; at++) {
        if ((digit = bytes[at] - ZERO) >>> 0 > 9) return row;
        value = value * 10 + digit;
      }
      // Both are exact, so the quotient is correctly rounded.
      value /= divisor;
    }
    values[row] = negative ? -value : value;
  }
  return row;
}
