import { columnOf } from "../../column/column.ts";
import { floatField } from "../../column/field.ts";
import { orderRows } from "../../compute/order.ts";
import { randomWord } from "./shuffle.ts";

/**
 * For each part but the last, how many rows of each stratum it takes. Its size is its ratio of all
 * rows, rounded. Each stratum gives its own share rounded down, and those with the largest
 * remainders one more; the seed settles ties.
 */
export function apportion(
  sizes: Float64Array,
  ratios: readonly number[],
  seed: number,
): Float64Array[] {
  const left = sizes.slice(), rows = sum(sizes);
  const luck = sizes.map((_, stratum) => randomWord(seed, ~stratum));
  return ratios.slice(0, -1).map((ratio) => {
    const taken = sizes.map((size, stratum) => Math.min(Math.floor(size * ratio), left[stratum]));
    const remainders = sizes.map((size, stratum) => size * ratio - taken[stratum]);
    const queue = orderRows(
      [remainders, luck].map((values) => ({
        column: columnOf(floatField(""), values),
        desc: true,
      })),
      sizes.length,
    );
    let missing = Math.min(Math.round(rows * ratio), sum(left)) - sum(taken);
    for (let turn = 0; missing > 0; turn++) {
      const stratum = queue[turn % queue.length];
      if (taken[stratum] === left[stratum]) continue;
      taken[stratum]++;
      missing--;
    }
    taken.forEach((count, stratum) => left[stratum] -= count);
    return taken;
  });
}

function sum(counts: Float64Array): number {
  return counts.reduce((total, count) => total + count, 0);
}
