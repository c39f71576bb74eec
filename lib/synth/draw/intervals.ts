/** Finds the interval that a share falls in, in constant time, by a guide table (Chen and Asau). */
export class Intervals {
  readonly #ends: Float64Array;
  readonly #guide: Int32Array;

  /** `ends` ascend to 1. Interval `i` holds the shares from `ends[i - 1]` up to `ends[i]`. */
  constructor(ends: Float64Array) {
    this.#ends = ends;
    // A power of two, so that a share's cell is found without rounding.
    const cells = Math.max(1024, 2 << 32 - Math.clz32(ends.length));
    this.#guide = new Int32Array(cells);
    for (let cell = 0, index = 0; cell < cells; cell++) {
      while (ends[index] <= cell / cells) index++;
      this.#guide[cell] = index;
    }
  }

  static ofWeights(weights: Float64Array): Intervals {
    let sum = 0;
    const sums = weights.map((weight) => sum += weight);
    return new Intervals(sums.map((part) => part / sum));
  }

  /** `share` is below 1. */
  find(share: number): number {
    let index = this.#guide[share * this.#guide.length | 0];
    while (this.#ends[index] <= share) index++;
    return index;
  }
}
