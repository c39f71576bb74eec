/** Straight lines between quantiles overstate a lone outlier many times. Bending them mends that. */

import type { CurveLaw } from "../plan.ts";

/** A miss of the mean by this part of the mean deviation is not worth a bend. */
const SMALL_MISS = 0.02;

/**
 * The curve with the same points and the wanted mean, as far as its points allow. A piece takes up
 * more of the miss the more it could hide. Bends have `decimals` places, so rounding keeps the mean.
 */
export function keepMean(curve: CurveLaw, mean: number, decimals: number | undefined): CurveLaw {
  const { shares, values } = curve;
  // In halves, because the span of two floats may overflow.
  const span = values.at(-1)! / 2 - values[0] / 2;
  const scaled = (value: number): number => (value / 2 - values[0] / 2) / span;
  const pieces = Array.from(shares.subarray(1), (end, i) => {
    const mass = end - shares[i], low = scaled(values[i]), high = scaled(values[i + 1]);
    return { mass, middle: (low + high) / 2, room: mass * (high - low) };
  });
  const sum = (term: (piece: (typeof pieces)[number]) => number): number =>
    pieces.reduce((total, piece) => total + term(piece), 0);
  const straight = sum(({ mass, middle }) => mass * middle), miss = scaled(mean) - straight;
  const deviation = sum(({ mass, middle }) => mass * Math.abs(middle - straight));
  if (!(Math.abs(miss) > SMALL_MISS * deviation)) return curve;

  const pull = miss / sum(({ room }) => room * room);
  const points = pieces.flatMap(({ mass, room }, i) => {
    const end = [shares[i + 1], values[i + 1]];
    if (room === 0) return [end];
    const part = within(0.5 + pull * room, 0, 1);
    const [before, value] = bend(values[i], values[i + 1], part, decimals);
    return [[Math.min(shares[i] + before * mass, end[0]), value], end];
  });
  points.unshift([0, values[0]]);
  return {
    kind: "curve",
    shares: Float64Array.from(points, ([share]) => share),
    values: Float64Array.from(points, ([, value]) => value),
  };
}

/** The share of a piece before its bend, and the value there, for a mean `part` of the way up. */
function bend(low: number, high: number, part: number, decimals?: number): [number, number] {
  const mean = within((1 - part) * low + part * high, low, high);
  if (decimals === undefined) return [1 - part, mean];
  const parts = Number(`1e${decimals}`);
  const value = within(Math.round(mean * parts) / parts, low, high);
  return [within(1 - part + (value / 2 - mean / 2) / (high / 2 - low / 2), 0, 1), value];
}

function within(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
