/**
 * The log-gamma function, and the two pieces from which Loader (2000) builds densities that keep
 * their digits when the counts are large.
 */

export const LOG_ROOT_TWO_PI = 0.9189385332046728;

const STIRLING_FROM = 12;
const STIRLING_SERIES = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

/** log Γ(x), for x > 0. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < STIRLING_FROM; x++) product *= x;
  return stirling(x) + stirlingError(x) - Math.log(product);
}

/** log Γ(x) less Stirling's approximation to it. */
export function stirlingError(x: number): number {
  if (x < STIRLING_FROM) return logGamma(x) - stirling(x);
  let sum = 0;
  for (let i = STIRLING_SERIES.length - 1; i >= 0; i--) sum = sum / (x * x) + STIRLING_SERIES[i];
  return sum / x;
}

function stirling(x: number): number {
  return (x - 0.5) * Math.log(x) - x + LOG_ROOT_TWO_PI;
}

/** x log(x / mean) + mean − x, without cancellation when x is near the mean. */
export function deviance(x: number, mean: number): number {
  const ratio = (x - mean) / (x + mean);
  if (!(Math.abs(ratio) < 0.2)) return x * Math.log(x / mean) + mean - x;
  let sum = (x - mean) * ratio, power = 2 * x * ratio;
  for (let odd = 3, last = NaN; sum !== last; odd += 2) {
    last = sum;
    power *= ratio * ratio;
    sum += power / odd;
  }
  return sum;
}
