import type { Limbs } from "../../column/column.ts";
import { exactAt } from "../../column/exact.ts";
import { scanValues } from "../../wasm/doubles.ts";

/** What decides the narrowest type of some values. With no values, `min` is above `max`. */
export interface Extent {
  readonly min: number | bigint;
  readonly max: number | bigint;
  readonly nulls: boolean;
}

export const NO_VALUES: Extent = { min: Infinity, max: -Infinity, nulls: false };
export const ONLY_NULLS: Extent = { ...NO_VALUES, nulls: true };

export function extentOf(column: Limbs): Extent {
  const { values, tails } = column;
  const { min, max, nulls } = scanValues(values);
  if (tails.length === 0) return { min, max, nulls };
  let extent: Extent = { ...NO_VALUES, nulls };
  for (let row = 0; row < values.length; row++) {
    if (values[row] !== min && values[row] !== max) continue;
    const exact = exactAt(column, row);
    extent = joinExtents(extent, { min: exact, max: exact, nulls });
  }
  return extent;
}

export function joinExtents(a: Extent, b: Extent): Extent {
  return {
    min: a.min < b.min ? a.min : b.min,
    max: a.max > b.max ? a.max : b.max,
    nulls: a.nulls || b.nulls,
  };
}
