import { rowScratch } from "../column/buffers.ts";
import { CoMoments } from "../compute/co-moments.ts";

const ONE_GROUP = Int32Array.of(0);

/** The correlations of pairs of columns, over the rows where both have a value. */
export class PairMoments {
  readonly #pairs: readonly (readonly [number, number])[];
  readonly #moments: CoMoments[];
  readonly #group = rowScratch();

  /** A pair is two places in the list that `update` is given. */
  constructor(pairs: readonly (readonly [number, number])[]) {
    this.#pairs = pairs;
    this.#moments = pairs.map(() => new CoMoments());
  }

  update(columns: readonly { readonly values: Float64Array }[]): void {
    this.#pairs.forEach(([a, b], pair) => {
      const xs = columns[a].values;
      this.#moments[pair].update(xs, columns[b].values, this.#group.take(xs.length), 1);
    });
  }

  state(): Float64Array[] {
    return this.#moments.map((moments) => moments.state());
  }

  merge(state: readonly Float64Array[]): void {
    this.#moments.forEach((moments, pair) => moments.merge(state[pair], ONE_GROUP, 1));
  }

  /** A correlation is NaN if a side does not vary. */
  results(): { correlation: number; count: number }[] {
    return this.#moments.map((moments) => ({
      correlation: moments.correlation(0),
      count: moments.summary(0).count,
    }));
  }
}
