/** Between limbs and `bigint`, for the values and the moments that need every digit. */

import { type Column, columnOf, type Limbs, tailCount } from "./column.ts";
import type { Field } from "./field.ts";

/** The integer in a row that is not null. */
export function exactAt(column: Limbs, row: number): bigint {
  let value = BigInt(column.values[row]);
  for (const tail of column.tails) {
    if (tail[row] !== 0) value += BigInt(tail[row]);
  }
  return value;
}

/** Writes `value` into one row. The column needs enough tails for it. */
export function setExact(column: Limbs, row: number, value: bigint): void {
  let limb = column.values[row] = Number(value);
  let rest = value;
  for (const tail of column.tails) {
    if (Math.abs(limb) <= Number.MAX_SAFE_INTEGER) {
      limb = tail[row] = 0;
    } else {
      rest -= BigInt(limb);
      limb = tail[row] = Number(rest);
    }
  }
}

/** A column of nulls, with room for any value of its type. */
export function blankColumn(field: Field, length: number): Column {
  const tails = Array.from({ length: tailCount(field) }, () => new Float64Array(length));
  return columnOf(field, new Float64Array(length).fill(NaN), tails);
}

/** Leaves out the tails that are zero throughout, which lets kernels take their fast path. */
export function trimTails(column: Column): Column {
  let count = column.tails.length;
  while (count > 0 && allZero(column.tails[count - 1])) count--;
  if (count === column.tails.length) return column;
  return columnOf(column.field, column.values, column.tails.slice(0, count));
}

function allZero(limb: Float64Array): boolean {
  for (let i = 0; i < limb.length; i++) if (limb[i] !== 0) return false;
  return true;
}

export function exactColumn(field: Field, values: readonly (bigint | null)[]): Column {
  const column = blankColumn(field, values.length);
  values.forEach((value, row) => value !== null && setExact(column, row, value));
  return trimTails(column);
}

/** Orders two values that are not null, as numbers or ids. */
export function compareLimbs(left: Limbs, leftRow: number, right: Limbs, rightRow: number): number {
  const a = left.values[leftRow], b = right.values[rightRow];
  if (a !== b) return a < b ? -1 : 1;
  for (let i = 0; i < left.tails.length || i < right.tails.length; i++) {
    const difference = (left.tails[i]?.[leftRow] ?? 0) - (right.tails[i]?.[rightRow] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}
