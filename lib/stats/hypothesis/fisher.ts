/** Fisher's exact test. Given the margins, the first cell of a 2×2 table is hypergeometric. */

import { positiveRoot } from "../distributions/root.ts";
import type { Contingency } from "./contingency.ts";
import { type Hypothesis, type Interval, sidedInterval, tailArea } from "./inference.ts";

interface FisherExact {
  readonly p: number;
  readonly oddsRatio: number;
  /** The odds ratio of greatest likelihood given the margins, which `interval` is for. */
  readonly conditionalOddsRatio: number;
  readonly interval: Interval;
}

/** The mean of `term` over the first cell's values, each with its relative probability. */
type Expectation = (odds: number, term: (cell: number, weight: number) => number) => number;

/** Tables this close in probability count as equally likely, as in R. */
const SAME_PROBABILITY = 1 + 1e-7;
/** Weights span more than the range of a p-value, and stay clear of subnormal numbers. */
const MODE_WEIGHT = 1e150, LEAST_WEIGHT = 1e-180;

export function fisherExact(table: Contingency, hypothesis: Hypothesis): FisherExact {
  const [[a, b], [c, d]] = table.counts, expect = hypergeometric(table);
  const atMost = (odds: number): number => expect(odds, (cell) => +(cell <= a));
  const atLeast = (odds: number): number => expect(odds, (cell) => +(cell >= a));
  const lowest = a * d === 0, highest = b * c === 0, area = tailArea(hypothesis);
  const low = lowest ? 0 : positiveRoot((odds) => Math.log(area / atLeast(odds)));
  const high = highest ? Infinity : positiveRoot((odds) => Math.log(atMost(odds) / area));
  const { alternative } = hypothesis, oddsRatio = a * d / (b * c);
  return {
    p: alternative === "two-sided"
      ? noMoreLikely(a, expect)
      : (alternative === "less" ? atMost : atLeast)(1),
    oddsRatio,
    conditionalOddsRatio: lowest || highest
      ? oddsRatio
      : positiveRoot((odds) => expect(odds, (cell) => a - cell)),
    interval: sidedInterval([low, high], alternative, [0, Infinity]),
  };
}

function noMoreLikely(observed: number, expect: Expectation): number {
  let limit = 0;
  expect(1, (cell, weight) => cell === observed ? limit = weight * SAME_PROBABILITY : 0);
  return expect(1, (_, weight) => +(weight <= limit));
}

/** Walks out from the mode by the ratio of neighbours, so the work grows only as √n. */
function hypergeometric({ rowTotals: [row], columnTotals: [column], n }: Contingency): Expectation {
  const rest = n - row - column, first = Math.max(0, -rest), last = Math.min(row, column);
  return (odds, term) => {
    const rise = (cell: number): number =>
      (row - cell) * (column - cell) / ((cell + 1) * (rest + cell + 1)) * odds;
    let mode = first;
    for (let above = last; mode < above;) {
      const middle = Math.floor((mode + above) / 2);
      if (rise(middle) > 1) mode = middle + 1;
      else above = middle;
    }
    let total = 0, sum = 0;
    const add = (cell: number, weight: number): boolean => {
      total += weight;
      sum += weight * term(cell, weight);
      return weight > LEAST_WEIGHT;
    };
    for (let cell = mode, weight = MODE_WEIGHT; add(cell, weight) && cell < last;) {
      weight *= rise(cell++);
    }
    for (let cell = mode - 1, weight = MODE_WEIGHT; cell >= first; cell--) {
      if (!add(cell, weight /= rise(cell))) break;
    }
    return sum / total;
  };
}
