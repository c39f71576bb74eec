/** Student's t, chi-square and F. Degrees of freedom need not be whole. */

import { lowerBeta, upperGamma } from "./incomplete.ts";
import { upperQuantile } from "./root.ts";

/** P(X > x) */
export function chiSquareUpperTail(x: number, df: number): number {
  return upperGamma(df / 2, x / 2);
}

/** P(F > f) */
export function fUpperTail(f: number, df1: number, df2: number): number {
  if (!(df1 > 0 && df2 > 0)) return NaN;
  if (f <= 0) return 1;
  if (df2 === Infinity) return chiSquareUpperTail(f * df1, df1);
  const odds = f * (df1 / df2);
  return lowerBeta(df2 / 2, df1 / 2, 1 / (1 + odds), 1 / (1 + 1 / odds));
}

/** P(|T| > |t|) */
export function tTwoSided(t: number, df: number): number {
  return fUpperTail(t * t, 1, df);
}

/** P(T > t) */
export function tUpperTail(t: number, df: number): number {
  const tail = tTwoSided(t, df) / 2;
  return t < 0 ? 1 - tail : tail;
}

/** The t with P(T > t) = p. A 95% interval reaches `tUpperQuantile(0.025, df)` errors each way. */
export function tUpperQuantile(p: number, df: number): number {
  if (p > 0.5) return -tUpperQuantile(1 - p, df);
  return p === 0.5 ? 0 : upperQuantile((t) => tUpperTail(t, df), p);
}
