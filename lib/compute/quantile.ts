/** Order statistics of values without nulls. */

import { columnOf, gather } from "../column/column.ts";
import { floatField } from "../column/field.ts";
import { orderRows } from "./order.ts";

const FEWEST_FOR_SAMPLING = 600;
const FEWEST_FOR_RADIX = 2000;

/**
 * The value that sorting would put at `rank`. It is moved there, with none larger before it and
 * none smaller after. This is Floyd and Rivest's SELECT.
 */
export function selectNth(
  values: Float64Array,
  rank: number,
  left = 0,
  right: number = values.length - 1,
): number {
  for (let rounds = 64; right > left; rounds--) {
    // An order made to defeat the pivots would take quadratic time.
    if (rounds === 0) return values.subarray(left, right + 1).sort()[rank - left];
    const sampled = right - left > FEWEST_FOR_SAMPLING;
    if (sampled) selectInSample(values, rank, left, right);
    const near = values[rank], first = values[left], last = values[right];
    const pivot = sampled
      ? near
      : Math.max(Math.min(first, last), Math.min(Math.max(first, last), near));
    const below = moveToFront(values, left, right, pivot, false);
    if (rank < below) right = below - 1;
    else if (below > left) left = below;
    else if (rank < (left = moveToFront(values, left, right, pivot, true))) break;
  }
  return values[rank];
}

/**
 * Puts the values below `pivot` first, or those `equal` to it, and returns where they end. It has
 * no branch on the values, since half of those would be guessed wrongly.
 */
function moveToFront(
  values: Float64Array,
  left: number,
  right: number,
  pivot: number,
  equal: boolean,
): number {
  let end = left;
  for (let i = left; i <= right; i++) {
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    end += equal ? +(value === pivot) : +(value < pivot);
  }
  return end;
}

/** Brings a good pivot to `rank`, by selecting among its neighbours. */
function selectInSample(values: Float64Array, rank: number, left: number, right: number): void {
  const n = right - left + 1, place = rank - left + 1, size = 0.5 * n ** (2 / 3);
  const skew = 0.5 * Math.sqrt(Math.log(n) * size * (n - size) / n) * Math.sign(place - n / 2);
  const from = Math.max(left, Math.floor(rank - place * size / n + skew));
  const to = Math.min(right, Math.floor(rank + (n - place) * size / n + skew));
  selectNth(values, rank, Math.min(from, rank), Math.max(to, rank));
}

/** The quantile at `share` (0 to 1) as R's type 7 has it, or NaN of no values. Reorders `values`. */
export function quantileOf(values: Float64Array, share: number): number {
  if (values.length === 0) return NaN;
  const place = (values.length - 1) * share, rank = Math.floor(place), fraction = place - rank;
  const low = selectNth(values, rank);
  if (fraction === 0) return low;
  let high = Infinity;
  for (let i = rank + 1; i < values.length; i++) if (values[i] < high) high = values[i];
  return high === low ? low : (1 - fraction) * low + fraction * high;
}

/** A sorted copy of the values that are not null. */
export function sortedValues(values: Float64Array): Float64Array {
  const sorted = values.length < FEWEST_FOR_RADIX ? values.toSorted() : gather(
    values,
    orderRows([{ column: columnOf(floatField(""), values) }], values.length),
    new Float64Array(values.length),
  );
  let length = sorted.length;
  while (length > 0 && Number.isNaN(sorted[length - 1])) length--;
  return sorted.subarray(0, length);
}

/** How many of the ascending `sorted` are below `value`, or with `orEqual` not above it. */
export function countBelow(sorted: ArrayLike<number>, value: number, orEqual = false): number {
  let low = 0, high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `countBelow` of each value. The searches go a step at a time, so that their waits overlap. */
export function countEachBelow(sorted: Float64Array, values: Float64Array, lows: Int32Array): void {
  lows.fill(0);
  for (let span = sorted.length + 1; span > 1; span -= span >> 1) {
    const half = span >> 1;
    for (let row = 0; row < lows.length; row++) {
      lows[row] += Math.imul(half, +(sorted[lows[row] + half - 1] < values[row]));
    }
  }
}
