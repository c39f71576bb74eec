import type { Checkpoint } from "../checkpoint.ts";
import { correlation } from "./correlation.ts";
import { type Ranking, runCount, sumOverRuns } from "./ranking.ts";

/** Counts of pairs of rows. */
export interface Kendall {
  readonly concordant: number;
  readonly discordant: number;
  readonly tiedX: number;
  readonly tiedY: number;
  /** Concordant less discordant, with its variance if there is no association. */
  readonly s: number;
  readonly variance: number;
  readonly tau: number;
}

const RUNS_BETWEEN_CHECKPOINTS = 1 << 16;

/** Kendall's τ-b in O(n log n), for at least three rows. */
export async function kendall(x: Ranking, y: Ranking, checkpoint: Checkpoint): Promise<Kendall> {
  const counter = new PairCounter(x, y), runs = runCount(x);
  for (let run = 0; run < runs; run += RUNS_BETWEEN_CHECKPOINTS) {
    await checkpoint();
    counter.add(x.starts.subarray(run, run + RUNS_BETWEEN_CHECKPOINTS + 1));
  }
  const { concordant, discordant } = counter, s = concordant - discordant;
  // The variance as a sum of positive terms, so that heavy ties cancel no digits.
  const n = x.order.length, pairs = n * (n - 1) / 2;
  const [pairsX, pairsY] = [x, y].map((side) => sumOverRuns(side, (t) => t * (n - t)) / 2);
  const [triplesX, triplesY] = [x, y].map((side) =>
    sumOverRuns(side, (t) => t * (n - t) * (n + t - 3))
  );
  return {
    concordant,
    discordant,
    tiedX: pairs - pairsX,
    tiedY: pairs - pairsY,
    s,
    variance: pairsX * pairsY / pairs + triplesX * triplesY / (18 * pairs * (n - 2)),
    tau: correlation(pairsX, pairsY, s),
  };
}

/** Takes rows in the order of x, and counts in a Fenwick tree the earlier ones at each level of y. */
class PairCounter {
  concordant = 0;
  discordant = 0;
  /** The level of y, from 1, at each place in the order of x. */
  readonly #levels: Int32Array;
  readonly #tree: Int32Array;
  readonly #atLevel: Int32Array;

  constructor(x: Ranking, { order, starts }: Ranking) {
    const byRow = new Int32Array(order.length);
    for (let level = 1; level < starts.length; level++) {
      for (let i = starts[level - 1]; i < starts[level]; i++) byRow[order[i]] = level;
    }
    this.#levels = x.order.map((row) => byRow[row]);
    this.#tree = new Int32Array(starts.length);
    this.#atLevel = new Int32Array(starts.length);
  }

  /** Adds the next runs of x. Rows of one run are tied, so none is counted against another. */
  add(starts: Int32Array): void {
    const levels = this.#levels, tree = this.#tree, atLevel = this.#atLevel;
    let { concordant, discordant } = this;
    for (let run = 1; run < starts.length; run++) {
      const earlier = starts[run - 1], end = starts[run];
      for (let i = earlier; i < end; i++) {
        let lower = 0;
        for (let node = levels[i] - 1; node > 0; node &= node - 1) lower += tree[node];
        concordant += lower;
        discordant += earlier - lower - atLevel[levels[i]];
      }
      for (let i = earlier; i < end; i++) {
        atLevel[levels[i]]++;
        for (let node = levels[i]; node < tree.length; node += node & -node) tree[node]++;
      }
    }
    this.concordant = concordant;
    this.discordant = discordant;
  }
}
