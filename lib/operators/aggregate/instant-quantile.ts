/** Quantiles of timestamps, which have more digits than a double from the year 2255 on. */

import { floatScratch } from "../../column/buffers.ts";
import { type Column, type Limbs, tailOf } from "../../column/column.ts";
import { exactColumn } from "../../column/exact.ts";
import type { Field } from "../../column/field.ts";
import type { Accumulator } from "../../compute/grouping.ts";
import { selectNth } from "../../compute/quantile.ts";
import { type Run, ValueLists } from "../../compute/value-lists.ts";

export function instantQuantiles(
  source: Field,
  field: Field,
  share: number,
): Accumulator<Column, (readonly Run[])[]> {
  // The last two hold the limbs of the values that have a tail. Fed alike, they keep one order.
  const lists = [new ValueLists(), new ValueLists(), new ValueLists()], [all, heads, tails] = lists;
  const scratch = floatScratch();
  return {
    update(batch, ids, groups) {
      const column = batch.column(source.name), tail = tailOf(column, 0);
      all.update(column.values, ids, groups);
      if (column.tails.length === 0) return;
      for (const [list, limb] of [[heads, column.values], [tails, tail]] as const) {
        const kept = scratch.take(limb.length);
        for (let row = 0; row < limb.length; row++) kept[row] = tail[row] === 0 ? NaN : limb[row];
        list.update(kept, ids, groups);
      }
    },
    state: () => lists.map((list) => list.state()),
    merge: (states, ids, groups) => lists.forEach((list, i) => list.merge(states[i], ids, groups)),
    finish: (length) =>
      exactColumn(
        field,
        Array.from({ length }, (_, group) => {
          const wide = { values: heads.valuesOf(group), tails: [tails.valuesOf(group)] };
          return quantileOfInstants(all.valuesOf(group), wide, share);
        }),
      ),
  };
}

function quantileOfInstants(values: Float64Array, wide: Limbs, share: number): bigint | null {
  if (values.length === 0) return null;
  const place = (values.length - 1) * share, rank = Math.floor(place);
  const low = exactNth(values, wide, rank);
  if (place === rank) return low;
  const gap = exactNth(values, wide, rank + 1) - low;
  return low + (gap * BigInt(Math.round((place - rank) * 2 ** 60)) >> 60n);
}

function exactNth(values: Float64Array, wide: Limbs, rank: number): bigint {
  const head = selectNth(values, rank);
  const known = wide.tails[0].filter((_, index) => wide.values[index] === head);
  if (known.length === 0) return BigInt(head);
  const tails = new Float64Array(values.reduce((count, value) => count + +(value === head), 0));
  tails.set(known);
  const below = values.reduce((count, value) => count + +(value < head), 0);
  return BigInt(head) + BigInt(selectNth(tails, rank - below));
}
