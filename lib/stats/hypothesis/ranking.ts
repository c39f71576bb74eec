/** Rows in ascending order. Run `r` of equal values is `order[starts[r] .. starts[r + 1])`. */
export interface Ranking {
  readonly order: Int32Array;
  readonly starts: Int32Array;
}

export function runCount({ starts }: Ranking): number {
  return starts.length - 1;
}

/** The sum of `term` over the lengths of the runs. */
export function sumOverRuns({ starts }: Ranking, term: (length: number) => number): number {
  let sum = 0;
  for (let run = 1; run < starts.length; run++) sum += term(starts[run] - starts[run - 1]);
  return sum;
}

/** The sum of squared deviations of the mid-ranks, (n³ − Σt³) / 12, without that subtraction. */
export function rankSquares(ranking: Ranking): number {
  const n = ranking.order.length;
  return sumOverRuns(ranking, (t) => t * (n - t) * (n + t)) / 12;
}

/** Each row's mid-rank, less the mean rank. */
export function centredRanks({ order, starts }: Ranking): Float64Array {
  const ranks = new Float64Array(order.length);
  for (let run = 1; run < starts.length; run++) {
    const rank = (starts[run - 1] + starts[run] - order.length) / 2;
    for (let i = starts[run - 1]; i < starts[run]; i++) ranks[order[i]] = rank;
  }
  return ranks;
}

/** The sum of mid-ranks, from 1, in each group. `groupOf` is by row. */
export function rankSums(
  { order, starts }: Ranking,
  groupOf: Int32Array,
  groups: number,
): number[] {
  const sums = new Float64Array(groups);
  for (let run = 1; run < starts.length; run++) {
    const rank = (starts[run - 1] + starts[run] + 1) / 2;
    for (let i = starts[run - 1]; i < starts[run]; i++) sums[groupOf[order[i]]] += rank;
  }
  return Array.from(sums);
}

/** Σ(t³ − t) over the runs of equal values. */
export function tieCubes(sorted: Float64Array): number {
  let sum = 0;
  for (let i = 1, earlier = 0; i < sorted.length; i++) {
    earlier = sorted[i] === sorted[i - 1] ? earlier + 1 : 0;
    sum += 3 * earlier * (earlier + 1);
  }
  return sum;
}
