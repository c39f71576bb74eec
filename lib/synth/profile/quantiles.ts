import type { Column } from "../../column/column.ts";
import { compareLimbs } from "../../column/exact.ts";
import { valueReader } from "../../column/json-value.ts";
import type { ProfileQuantiles } from "../types.ts";
import { share } from "./settings.ts";

/** A column with no more distinct values than this has each of them looked at. */
const FEW_DISTINCT = 128;

/** The quantile function of `sorted`, which has no nulls, at points `minCount` or more rows apart. */
export function quantilePoints(sorted: Column, minCount: number): ProfileQuantiles {
  const count = sorted.values.length, read = valueReader(sorted);
  const points: [number, number | string][] = [];
  const add = (place: number, rank: number): void =>
    void points.push([share(place, count), read(rank) as number | string]);
  let last = -Infinity;
  for (const rank of candidateRanks(sorted, minCount)) {
    if (rank <= last) continue;
    const start = runEdge(sorted, rank, false), end = runEdge(sorted, rank, true);
    if (end - start >= minCount) {
      add(start, rank);
      add(end, rank);
    } else if (rank === 0 || rank === count - 1) add(rank === 0 ? 0 : count, rank);
    else if (rank - last >= minCount && count - 1 - rank >= minCount) add(rank + 0.5, rank);
    else continue;
    last = end - start >= minCount ? end - 1 : rank;
  }
  return points;
}

/** Every percent, ever finer steps in the tails, where a skewed column has its variance, and the ends. */
function candidateRanks(sorted: Column, minCount: number): number[] {
  const count = sorted.values.length, ranks = [0, count - 1];
  for (let percent = 1; percent < 100; percent++) ranks.push(Math.floor(count * percent / 100));
  for (let rows = minCount; rows < count / 100; rows *= 2) ranks.push(rows, count - 1 - rows);
  const starts = [];
  for (let rank = 0; rank < count && starts.length <= FEW_DISTINCT;) {
    starts.push(rank);
    rank = runEdge(sorted, rank, true);
  }
  return [...ranks, ...starts.length <= FEW_DISTINCT ? starts : []].sort((a, b) => a - b);
}

/** The first rank with the value at `rank`, or with `after` the first with a larger one. */
function runEdge(sorted: Column, rank: number, after: boolean): number {
  let low = 0, high = sorted.values.length;
  while (low < high) {
    const middle = (low + high) >>> 1, order = compareLimbs(sorted, middle, sorted, rank);
    if (order < 0 || (after && order === 0)) low = middle + 1;
    else high = middle;
  }
  return low;
}
