/** What the tests of means need to know of a group. */
export interface Sample {
  readonly n: number;
  readonly mean: number;
  /** The mean less an origin that all groups share. Its differences keep their digits. */
  readonly offset: number;
  /** The sum of squared deviations from the mean. */
  readonly squares: number;
}

/** NaN of a single value. */
export function varianceOf({ n, squares }: Sample): number {
  return n > 1 ? squares / (n - 1) : NaN;
}

export function sumOf<Item>(items: readonly Item[], term: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + term(item), 0);
}

/** The variance within groups, taken to be the same in all. */
export interface PooledVariance {
  readonly variance: number;
  readonly df: number;
}

export function pooledVariance(samples: readonly Sample[]): PooledVariance {
  const df = sumOf(samples, ({ n }) => n - 1);
  return { variance: sumOf(samples, ({ squares }) => squares) / df, df };
}

/** The sample that disjoint parts make together. */
export function joinSamples(parts: readonly Sample[]): Sample {
  const n = sumOf(parts, (part) => part.n);
  // Measured from one of them, equal means leave no rounding.
  const first = parts[0].offset;
  const offset = first + sumOf(parts, (part) => part.n / n * (part.offset - first));
  return {
    n,
    mean: sumOf(parts, (part) => part.n / n * part.mean),
    offset,
    squares: sumOf(parts, (part) => part.squares + part.n * (part.offset - offset) ** 2),
  };
}
