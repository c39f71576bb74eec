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
  const rangeTail = rangeTailOf(groups);
  if (df > LARGEST_DF) return (q) => q > 0 ? rangeTail(q) : 1;
  const step = Math.min(0.4 / Math.sqrt(df), 0.04), height = logGammaKernel(df / 2, df / 2);
  // The nodes are fixed in log(range), so that all pairs of groups share the inner integrals.
  const inner = remembered((node) => {
    const range = Math.exp(node * step);
    return { range, tail: rangeTail(range) };
  });
  const term = (node: number, q: number): number => {
    const { range, tail } = inner(node), ratio = range / q;
    return tail * Math.exp(height + df * (Math.log(ratio) - (ratio - 1) * (ratio + 1) / 2));
  };
  return (q) => {
    if (q < NEGLIGIBLE) return 1;
    if (q === Infinity) return 0;
    const peak = Math.round(-Math.log(1 / (q * q) + 1 / (2 * df)) / 2 / step);
    return Math.min(1, 2 * step * sumAround(peak, (node) => term(node, q)));
  };
}

/** P(range > w) for standard normal values, integrated over the largest of them. */
function rangeTailOf(groups: number): (w: number) => number {
  const step = 0.125, others = groups - 1;
  const largest = remembered((node) => {
    const below = normalCdf(node * step);
    return { below, density: groups * normalDensity(node * step) * below ** others };
  });
  return (w) => {
    if (w > LARGEST_RANGE) return 0;
    const sum = sumAround(Math.round(w / 2 / step), (node) => {
      const { below, density } = largest(node);
      const farBelow = Math.min(1, normalCdf(node * step - w) / below);
      return density * -Math.expm1(others * Math.log1p(-farBelow));
    });
    return Math.min(1, step * sum);
  };
}

function remembered<Value>(compute: (node: number) => Value): (node: number) => Value {
  const known = new Map<number, Value>();
  return (node) => known.get(node) ?? known.set(node, compute(node)).get(node)!;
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
