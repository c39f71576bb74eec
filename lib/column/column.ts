import { zeros } from "./buffers.ts";
import { type Field, type FieldInfo, typeOf } from "./field.ts";
import { outOfLine } from "./out-of-line.ts";

/**
 * The values of a column. Every type is held as doubles with NaN for null, so that one loop serves
 * them all: booleans are 0 and 1, dates are days and timestamps microseconds since 1970, text is
 * dictionary ids, and decimals are unscaled integers.
 *
 * An integer that a double cannot hold is the sum of its limbs: the nearest double in `values`, and
 * what is left in `tails`, each again the nearest double. Limbs are unique to a value and sort as
 * it does. Tails that are zero throughout may be left out, and a null has zero tails.
 */
export interface Limbs {
  readonly values: Float64Array;
  readonly tails: readonly Float64Array[];
}

export interface Column extends Limbs {
  readonly field: Field;
}

export const NO_TAILS: readonly Float64Array[] = [];

export function columnOf(
  field: Field,
  values: Float64Array,
  tails: readonly Float64Array[] = NO_TAILS,
): Column {
  return { field, values, tails };
}

/** The most tails that a value of this type needs. */
export function tailCount(field: FieldInfo): number {
  const { storage } = typeOf(field);
  return storage === "i128" ? 2 : storage === "i64" || storage === "u64" ? 1 : 0;
}

/** One tail, or zeros if it was left out. */
export function tailOf(column: Limbs, index: number): Float64Array {
  return column.tails[index] ?? zeros(column.values.length);
}

/** The values and exactly `tails` tails. */
export function limbsOf(column: Limbs, tails: number): Float64Array[] {
  const limbs = [column.values];
  for (let index = 0; index < tails; index++) limbs.push(tailOf(column, index));
  return limbs;
}

/** The column without its field, which cannot be posted to another thread. */
export function bareLimbs({ values, tails }: Limbs): Limbs {
  return { values, tails };
}

export function sliceColumn(column: Column, start: number, end: number): Column {
  const tails = column.tails.map((tail) => tail.subarray(start, end));
  return columnOf(column.field, column.values.subarray(start, end), tails);
}

function gatherLoop(
  source: Float64Array,
  rows: Int32Array,
  target: Float64Array,
  offset = 0,
): Float64Array {
  for (let i = 0; i < rows.length; i++) target[offset + i] = source[rows[i]];
  return target;
}

/** Sets `target[offset + i]` to `source[rows[i]]`. */
export const gather: typeof gatherLoop = outOfLine(gatherLoop);

/** A new column of the given rows, in their order. */
export function takeRows(column: Column, rows: Int32Array): Column {
  const take = (limb: Float64Array): Float64Array =>
    gather(limb, rows, new Float64Array(rows.length));
  return columnOf(column.field, take(column.values), column.tails.map(take));
}
