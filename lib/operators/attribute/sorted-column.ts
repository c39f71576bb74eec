/** Places values among those of a whole column, with every digit of wide ones. */

import { floatScratch, rowScratch } from "../../column/buffers.ts";
import { bareLimbs, type Column, type Limbs, takeRows } from "../../column/column.ts";
import { compareLimbs } from "../../column/exact.ts";
import type { Field } from "../../column/field.ts";
import { Collector } from "../../compute/collect.ts";
import { type Fold, mapFold } from "../../compute/fold.ts";
import { orderRows } from "../../compute/order.ts";
import { countEachBelow } from "../../compute/quantile.ts";

/** A survey that passes a column and its rows to `learn`: ascending, and without the nulls. */
export function surveyOrder<Learned>(
  source: Field,
  learn: (column: Column, ascending: Int32Array) => Learned,
): Fold<Learned> {
  return mapFold(new Collector([source]), ({ columns: [column], rowCount }) => {
    const order = orderRows([{ column }], rowCount);
    let present = rowCount;
    while (present > 0 && Number.isNaN(column.values[order[present - 1]])) present--;
    return learn(column, order.subarray(0, present));
  });
}

/** The given rows, as data that a survey may return. */
export function limbsAt(column: Column, rows: Int32Array): Limbs {
  return bareLimbs(takeRows(column, rows));
}

/**
 * Starts a pass. The function gives how many of `sorted` are below each value of a batch's column,
 * or NaN for a null, in a reused buffer.
 */
export function counterBelow(sorted: Limbs): (column: Limbs) => Float64Array {
  const countScratch = floatScratch(), lowScratch = rowScratch();
  return (column) => {
    const { values } = column, counts = countScratch.take(values.length);
    const hasTails = sorted.tails.length + column.tails.length > 0;
    const lows = lowScratch.take(values.length);
    if (!hasTails) countEachBelow(sorted.values, values, lows);
    for (let row = 0; row < counts.length; row++) {
      if (values[row] !== values[row]) counts[row] = NaN;
      else counts[row] = hasTails ? countBelowExactly(sorted, column, row) : lows[row];
    }
    return counts;
  };
}

function countBelowExactly(sorted: Limbs, column: Limbs, row: number): number {
  let low = 0;
  for (let span = sorted.values.length; span > 0;) {
    const half = span >>> 1, isBelow = compareLimbs(sorted, low + half, column, row) < 0;
    if (isBelow) low += half + 1;
    span = isBelow ? span - half - 1 : half;
  }
  return low;
}
