import { chiSquareUpperTail } from "../distributions/sampling.ts";
import { type Hypothesis, type Interval, normalInterval, normalPValue } from "./inference.ts";

/** Counts by row, then by column. No row or column is empty. */
export interface Contingency {
  readonly counts: readonly (readonly number[])[];
  readonly rowTotals: readonly number[];
  readonly columnTotals: readonly number[];
  readonly n: number;
}

interface ChiSquare {
  readonly statistic: number;
  readonly df: number;
  readonly p: number;
  readonly cramersV: number;
}

interface TwoProportions {
  readonly z: number;
  readonly p: number;
  readonly proportions: readonly number[];
  readonly difference: number;
  readonly pooled: number;
  readonly interval: Interval;
  readonly cohensH: number;
}

export function smallestExpected(
  { rowTotals, columnTotals, n }: Omit<Contingency, "counts">,
): number {
  const least = (totals: readonly number[]): number => totals.reduce((a, b) => Math.min(a, b));
  return least(rowTotals) * least(columnTotals) / n;
}

/** Pearson's test of independence, without Yates's correction. */
export function chiSquare({ counts, rowTotals, columnTotals, n }: Contingency): ChiSquare {
  let statistic = 0;
  rowTotals.forEach((rowTotal, row) =>
    columnTotals.forEach((columnTotal, column) => {
      const expected = rowTotal * columnTotal / n;
      statistic += (counts[row][column] - expected) ** 2 / expected;
    })
  );
  const rows = rowTotals.length - 1, columns = columnTotals.length - 1, df = rows * columns;
  const cramersV = Math.min(1, Math.sqrt(statistic / n / Math.min(rows, columns)));
  return { statistic, df, p: chiSquareUpperTail(statistic, df), cramersV };
}

/** The test pools the two proportions. The interval is Wald's, which does not. */
export function twoProportions(
  successes: readonly number[],
  [m, n]: readonly number[],
  hypothesis: Hypothesis,
): TwoProportions {
  const a = successes[0] / m, b = successes[1] / n, difference = a - b;
  const pooled = (successes[0] + successes[1]) / (m + n);
  const z = difference / Math.sqrt(pooled * (1 - pooled) * (1 / m + 1 / n));
  const error = Math.sqrt(a * (1 - a) / m + b * (1 - b) / n);
  const [low, high] = normalInterval(difference, error, hypothesis);
  return {
    z,
    p: normalPValue(z, hypothesis.alternative),
    proportions: [a, b],
    difference,
    pooled,
    interval: [Math.max(low, -1), Math.min(high, 1)],
    cohensH: 2 * (Math.asin(Math.sqrt(a)) - Math.asin(Math.sqrt(b))),
  };
}
