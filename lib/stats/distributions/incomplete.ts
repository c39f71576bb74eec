/** The regularised incomplete gamma and beta functions, accurate relative to a tiny result. */

import { deviance, LOG_ROOT_TWO_PI, stirlingError } from "./log-gamma.ts";

/** Q(a, x): by its power series below the mean, and by Legendre's continued fraction above. */
export function upperGamma(a: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  const front = Math.exp(logGammaKernel(a, x));
  if (x >= a + 1) {
    return front / continuedFraction((m) => m * (a - m), (m) => x - a + 2 * m + 1);
  }
  let sum = 1 / a;
  for (let m = 1, term = sum; term > sum * Number.EPSILON / 16; m++) sum += term *= x / (a + m);
  return 1 - front * sum;
}

/** log(xᵃ e⁻ˣ / Γ(a)) */
export function logGammaKernel(a: number, x: number): number {
  return Math.log(a) / 2 - LOG_ROOT_TWO_PI - stirlingError(a) - deviance(a, x);
}

/**
 * Iₓ(a, b), by the continued fraction of DiDonato and Morris (1992). `y` is 1 − x, which the
 * caller can compute without cancellation.
 */
export function lowerBeta(a: number, b: number, x: number, y: number): number {
  if (x <= 0) return 0;
  if (y <= 0) return 1;
  const belowMean = a * y - b * x;
  // Just past the mean the fraction still converges, and the other side's might not.
  if (belowMean < 0 && (x > y || belowMean < -0.5) || (x > y && belowMean < 0.25)) {
    return 1 - betaFraction(b, a, y, x);
  }
  return betaFraction(a, b, x, y);
}

function betaFraction(a: number, b: number, x: number, y: number): number {
  const n = a + b, lead = a * y - b * x + 1;
  const logFront = Math.log(a * b / n) / 2 - LOG_ROOT_TWO_PI +
    stirlingError(n) - stirlingError(a) - stirlingError(b) -
    deviance(a, n * x) - deviance(b, n * y);
  return Math.exp(logFront) / continuedFraction(
    (m) => (a + m - 1) * (n + m - 1) * m * (b - m) * (x / (a + 2 * m - 1)) ** 2,
    (m) =>
      (m && m + m * (b - m) * x / (a + 2 * m - 1)) +
      (a + m) * (lead + m * (1 + y)) / (a + 2 * m + 1),
  );
}

/** b₀ + a₁ / (b₁ + a₂ / (b₂ + …)), by Lentz's method. */
function continuedFraction(a: (m: number) => number, b: (m: number) => number): number {
  let value = b(0), upper = value, lower = 0, change: number, m = 1;
  do {
    const numerator = a(m), denominator = b(m++);
    lower = 1 / (denominator + numerator * lower);
    upper = denominator + numerator / upper;
    value *= change = upper * lower;
  } while (Math.abs(change - 1) > 2 * Number.EPSILON);
  return value;
}
