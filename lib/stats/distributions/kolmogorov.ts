/** P(K > x) for Kolmogorov's limiting distribution. */
export function kolmogorovUpperTail(x: number): number {
  if (x <= 0) return 1;
  // Below 1, R's `ks.test` keeps one term of the series, which is within 4e-5 of the whole.
  if (x < 1) return 1 - Math.sqrt(2 * Math.PI) / x * Math.exp(-((Math.PI / x) ** 2) / 8);
  let sum = 0;
  for (let k = 5; k > 0; k--) sum = Math.exp(-2 * (k * x) ** 2) - sum;
  return 2 * sum;
}
