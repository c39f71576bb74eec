import { grown, zeros } from "../column/buffers.ts";
import { prefetch } from "./prefetch.ts";

const COUNT = 0, SHIFT_X = 1, SHIFT_Y = 2, MEAN_X = 3, MEAN_Y = 4, XX = 5, YY = 6, XY = 7;
const STRIDE = 8;

/** Means, and sums of products of deviations from them. */
export interface PairSummary {
  readonly count: number;
  readonly meanX: number;
  readonly meanY: number;
  readonly xx: number;
  readonly yy: number;
  readonly xy: number;
}

/** `Moments` for pairs. A row with a null on either side is skipped. */
export class CoMoments {
  #cells = new Float64Array(0);

  /** `tails` are what doubles lose of wide integers, on each side. */
  update(
    xs: Float64Array,
    ys: Float64Array,
    ids: Int32Array,
    groups: number,
    [xTail, yTail]: readonly (Float64Array | undefined)[] = [],
  ): void {
    const cells = this.#cells = grown(this.#cells, groups * STRIDE);
    prefetch(cells, ids, STRIDE);
    const none = zeros(xs.length);
    addPairs(cells, ids, xs, ys, xTail ?? none, yTail ?? none);
  }

  state(): Float64Array {
    return this.#cells;
  }

  /** `ids[g]` is the group here of group `g` there. */
  merge(other: Float64Array, ids: Int32Array, groups: number): void {
    const cells = this.#cells = grown(this.#cells, groups * STRIDE);
    for (let group = 0, from = 0; group < ids.length; group++, from += STRIDE) {
      if (!(other[from + COUNT] > 0)) continue;
      const at = ids[group] * STRIDE;
      if (cells[at + COUNT] === 0) {
        for (let cell = 0; cell < STRIDE; cell++) cells[at + cell] = other[from + cell];
        continue;
      }
      const x = other[from + SHIFT_X] - cells[at + SHIFT_X] + other[from + MEAN_X];
      const y = other[from + SHIFT_Y] - cells[at + SHIFT_Y] + other[from + MEAN_Y];
      absorb(cells, at, other[from + COUNT], x, y);
      for (let cell = XX; cell <= XY; cell++) cells[at + cell] += other[from + cell];
    }
  }

  summary(group: number): PairSummary {
    const cell = (offset: number): number => this.#cells[group * STRIDE + offset] ?? 0;
    return {
      count: cell(COUNT),
      meanX: cell(SHIFT_X) + cell(MEAN_X),
      meanY: cell(SHIFT_Y) + cell(MEAN_Y),
      xx: cell(XX),
      yy: cell(YY),
      xy: cell(XY),
    };
  }

  /** Pearson's r; NaN if either side is constant. */
  correlation(group: number): number {
    const { xx, yy, xy } = this.summary(group);
    return Math.max(-1, Math.min(1, xy / (Math.sqrt(xx) * Math.sqrt(yy))));
  }
}

/** `absorb` for single pairs, spelt out because a call would box its doubles. */
function addPairs(
  cells: Float64Array,
  ids: Int32Array,
  xs: Float64Array,
  ys: Float64Array,
  xTail: Float64Array,
  yTail: Float64Array,
): void {
  for (let row = 0; row < xs.length; row++) {
    const x = xs[row], y = ys[row];
    if (x !== x || y !== y) continue;
    const at = ids[row] * STRIDE, before = cells[at + COUNT]++, share = 1 / (before + 1);
    if (before === 0) {
      cells[at + SHIFT_X] = x;
      cells[at + SHIFT_Y] = y;
    }
    const dx = x - cells[at + SHIFT_X] + xTail[row] - cells[at + MEAN_X];
    const dy = y - cells[at + SHIFT_Y] + yTail[row] - cells[at + MEAN_Y], weight = before * share;
    cells[at + MEAN_X] += dx * share;
    cells[at + MEAN_Y] += dy * share;
    cells[at + XX] += dx * dx * weight;
    cells[at + YY] += dy * dy * weight;
    cells[at + XY] += dx * dy * weight;
  }
}

/** Adds `count` pairs at the shifted point (x, y). */
function absorb(cells: Float64Array, at: number, count: number, x: number, y: number): void {
  const before = cells[at + COUNT], share = count / (cells[at + COUNT] += count);
  const dx = x - cells[at + MEAN_X], dy = y - cells[at + MEAN_Y], weight = before * share;
  cells[at + MEAN_X] += dx * share;
  cells[at + MEAN_Y] += dy * share;
  cells[at + XX] += dx * dx * weight;
  cells[at + YY] += dy * dy * weight;
  cells[at + XY] += dx * dy * weight;
}
