import type { Checkpoint } from "../checkpoint.ts";

const SAMPLE_SIZE = 1 << 14;
/** Three standard deviations of a rank in the sample. */
const MARGIN = 1.5 * Math.sqrt(SAMPLE_SIZE);
const GOLDEN_RATIO = 0.6180339887498949;

/**
 * Order statistics of the sums `a[i] + b[j]` of two ascending lists, without forming them. As in
 * Monahan (1984), each `i` keeps a range of `j` that may still hold the answer. Two pivots from a
 * sample of those candidates, one either side of the answer, rule out about 97% in a linear pass.
 */
export class PairSums {
  readonly count: number;
  readonly #a: Float64Array;
  readonly #b: Float64Array;
  readonly #triangle: boolean;
  #from: Int32Array;
  #to: Int32Array;
  #cut: Int32Array;

  /** Without `b`, the sums are those of `a` with itself, for `i ≤ j`. */
  constructor(a: Float64Array, b?: Float64Array) {
    this.#a = a;
    this.#b = b ?? a;
    this.#triangle = b === undefined;
    this.count = b ? a.length * b.length : a.length * (a.length + 1) / 2;
    [this.#from, this.#to, this.#cut] = [0, 1, 2].map(() => new Int32Array(a.length));
  }

  /** The sum that sorting would put at `rank`, from 0. */
  async select(rank: number, checkpoint: Checkpoint): Promise<number> {
    if (this.#triangle) { for (let i = 0; i < this.#from.length; i++) this.#from[i] = i; }
    else this.#from.fill(0);
    this.#to.fill(this.#b.length);
    let candidates = this.count;
    const keepAbove = (cut: number): void => {
      [this.#from, this.#cut] = [this.#cut, this.#from];
      rank -= cut;
      candidates -= cut;
    };
    const keepBelow = (cut: number): void => {
      [this.#to, this.#cut] = [this.#cut, this.#to];
      candidates = cut;
    };
    while (candidates > SAMPLE_SIZE) {
      await checkpoint();
      const sample = this.#sample(candidates), place = rank / candidates * SAMPLE_SIZE;
      const low = sample[Math.max(0, Math.floor(place - MARGIN))];
      const high = sample[Math.min(SAMPLE_SIZE - 1, Math.floor(place + MARGIN))];
      let cut = this.#cutAt(low, true);
      if (rank >= cut) {
        keepAbove(cut);
        if (rank < (cut = this.#cutAt(high, false))) keepBelow(cut);
        else if (rank < (cut = this.#cutAt(high, true))) return high;
        else keepAbove(cut);
      } else if (rank >= (cut = this.#cutAt(low, false))) return low;
      else keepBelow(cut);
    }
    return this.#sample(candidates)[rank];
  }

  /** Marks where each range passes `pivot`, and counts the candidates before the marks. */
  #cutAt(pivot: number, orEqual: boolean): number {
    const a = this.#a, b = this.#b, from = this.#from, to = this.#to, cut = this.#cut;
    let count = 0;
    for (let i = 0, j = b.length; i < a.length; i++) {
      const value = a[i], first = from[i];
      if (j > to[i]) j = to[i];
      while (j > first && (orEqual ? value + b[j - 1] > pivot : value + b[j - 1] >= pivot)) j--;
      count += (cut[i] = Math.max(j, first)) - first;
    }
    return count;
  }

  /** One from each equal stretch of the candidates, or all if they are few, in ascending order. */
  #sample(candidates: number): Float64Array {
    const a = this.#a, b = this.#b, from = this.#from, to = this.#to;
    const sample = new Float64Array(Math.min(candidates, SAMPLE_SIZE));
    const stride = candidates / sample.length;
    for (let taken = 0, i = 0, passed = 0; taken < sample.length; taken++) {
      const next = Math.floor((taken + taken * GOLDEN_RATIO % 1) * stride);
      for (; next >= passed + to[i] - from[i]; i++) passed += to[i] - from[i];
      sample[taken] = a[i] + b[from[i] + next - passed];
    }
    return sample.sort();
  }
}
