import { grown } from "../column/buffers.ts";
import { prefetch } from "./prefetch.ts";

const COUNT = 0, SHIFT = 1, MEAN = 2, M2 = 3, M3 = 4, M4 = 5;

/**
 * Count, mean and central moments by group: Welford's updates, merged as in Pébay (2008). Values are
 * taken relative to their group's first, so a large offset costs no digits. Nulls are skipped.
 */
export class Moments {
  readonly #stride: number;
  #cells = new Float64Array(0);

  /** `highest` is the highest moment wanted. */
  constructor(highest: 2 | 4 = 2) {
    this.#stride = highest + 2;
  }

  /** `ids` are below `groups`. `tail` is what doubles lose of wide integers. */
  update(values: Float64Array, ids: Int32Array, groups: number, tail?: Float64Array): void {
    const stride = this.#stride, cells = this.#cells = grown(this.#cells, groups * stride);
    prefetch(cells, ids, stride);
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value !== value) continue;
      const at = ids[row] * stride, n = ++cells[at + COUNT];
      if (n === 1) cells[at + SHIFT] = value;
      const shifted = value - cells[at + SHIFT] + (tail === undefined ? 0 : tail[row]);
      const delta = shifted - cells[at + MEAN], step = delta / n, gain = delta * step * (n - 1);
      cells[at + MEAN] += step;
      if (stride > M3) {
        cells[at + M4] += step * step * (gain * (n * n - 3 * n + 3) + 6 * cells[at + M2]) -
          4 * step * cells[at + M3];
        cells[at + M3] += step * (gain * (n - 2) - 3 * cells[at + M2]);
      }
      cells[at + M2] += gain;
    }
  }

  state(): Float64Array {
    return this.#cells;
  }

  /** `ids[g]` is the group here of group `g` there. Several may map to one. */
  merge(other: Float64Array, ids: Int32Array, groups: number): void {
    const stride = this.#stride, cells = this.#cells = grown(this.#cells, groups * stride);
    for (let group = 0, from = 0; group < ids.length; group++, from += stride) {
      const at = ids[group] * stride, a = cells[at + COUNT], b = other[from + COUNT], n = a + b;
      if (!(b > 0)) continue;
      if (a === 0) {
        for (let cell = 0; cell < stride; cell++) cells[at + cell] = other[from + cell];
        continue;
      }
      const delta = other[from + SHIFT] - cells[at + SHIFT] + other[from + MEAN] - cells[at + MEAN];
      const step = delta / n, gain = delta * step * a * b;
      if (stride > M3) {
        const m2a = cells[at + M2], m2b = other[from + M2];
        cells[at + M4] += other[from + M4] +
          4 * step * (a * other[from + M3] - b * cells[at + M3]) +
          step * step * (gain * (a * a - a * b + b * b) + 6 * (a * a * m2b + b * b * m2a));
        cells[at + M3] += other[from + M3] + step * (gain * (a - b) + 3 * (a * m2b - b * m2a));
      }
      cells[at + M2] += other[from + M2] + gain;
      cells[at + MEAN] += step * b;
      cells[at + COUNT] = n;
    }
  }

  count(group: number): number {
    return this.#cells[group * this.#stride + COUNT] ?? 0;
  }

  /** The mean less `origin`. With an origin near the data, differences of means keep their digits. */
  mean(group: number, origin = 0): number {
    const at = group * this.#stride;
    return this.count(group) > 0 ? this.#cells[at + SHIFT] - origin + this.#cells[at + MEAN] : NaN;
  }

  /** The sum of deviations from the mean, each raised to `power`. */
  deviations(group: number, power: 2 | 3 | 4 = 2): number {
    return this.#cells[group * this.#stride + M2 + power - 2] ?? 0;
  }

  /** NaN without more values than `ddof`, and with an infinite one. */
  variance(group: number, ddof: number): number {
    const freedom = this.count(group) - ddof;
    return freedom > 0 && Number.isFinite(this.mean(group))
      ? this.deviations(group) / freedom
      : NaN;
  }
}
