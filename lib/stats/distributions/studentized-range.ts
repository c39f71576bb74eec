import { logGammaKernel } from "./incomplete.ts";
import { normalCdf, normalDensity } from "./normal.ts";

/** Beyond this R's `ptukey` takes the variance as known. So does this, to give the same answers. */
const LARGEST_DF = 25_000;
/** The tail of a larger range underflows. */
const LARGEST_RANGE = 60;
const NEGLIGIBLE = 1e-15;

/**
 * P(Q > q) for the studentized range of `groups` means. Both integrals are of the upper tail
 * itself, so it keeps its digits when tiny. Their integrands are smooth and bell-shaped, for which
 * the trapezoid rule converges geometrically.
 */
export function studentizedRangeTail(groups: number, df: number): (q: number) => number {
  if (df > LARGEST_DF) return (q) => q > 0 ? rangeTail(q, groups) : 1;
  const step = Math.min(0.4 / Math.sqrt(df), 0.04);
  // The nodes are fixed in log(range), so that all pairs of groups share the inner integrals.
  const inner = new Map<number, number>();
  const term = (node: number, q: number): number => {
    const range = Math.exp(node * step);
    if (!inner.has(node)) inner.set(node, rangeTail(range, groups));
    return inner.get(node)! * Math.exp(logGammaKernel(df / 2, df / 2 * (range / q) ** 2));
  };
  return (q) => {
    if (q < NEGLIGIBLE) return 1;
    if (q === Infinity) return 0;
    const peak = Math.round(-Math.log(1 / (q * q) + 1 / (2 * df)) / 2 / step);
    return Math.min(1, 2 * step * sumAround(peak, (node) => term(node, q)));
  };
}

/** P(range > w) for standard normal values, integrated over the largest of them. */
function rangeTail(w: number, groups: number): number {
  if (w > LARGEST_RANGE) return 0;
  const step = 0.125, others = groups - 1;
  const sum = sumAround(Math.round(w / 2 / step), (node) => {
    const z = node * step, below = normalCdf(z);
    const farBelow = Math.min(1, normalCdf(z - w) / below);
    return normalDensity(z) * below ** others * -Math.expm1(others * Math.log1p(-farBelow));
  });
  return Math.min(1, groups * step * sum);
}

/** The sum over all integers of a function with one peak, which is near `start`. */
function sumAround(start: number, term: (node: number) => number): number {
  let sum = term(start);
  for (const direction of [1, -1]) {
    let node = start, last: number;
    do sum += last = term(node += direction); while (last > sum * NEGLIGIBLE);
  }
  return sum;
}
