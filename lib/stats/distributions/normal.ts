/** The standard normal distribution. Its tail is fast enough to call for every row. */

import { upperGamma } from "./incomplete.ts";

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
const NODES_PER_UNIT = 16;
const LAST_NODE = 8;
const TAYLOR_TERMS = 10;

export function normalDensity(z: number): number {
  return Math.exp(-z * z / 2) / ROOT_TWO_PI;
}

/** P(Z > z) */
export function normalUpperTail(z: number): number {
  const tail = normalDensity(z) * millsRatio(Math.abs(z));
  return z < 0 ? 1 - tail : tail;
}

/** P(Z ≤ z) */
export function normalCdf(z: number): number {
  return normalUpperTail(-z);
}

/** The z with P(Z ≤ z) = p. Halley's method refines formula 26.2.23 of Abramowitz and Stegun. */
export function normalQuantile(p: number): number {
  if (p > 0.5) return -normalQuantile(1 - p);
  if (p === 0.5) return 0;
  if (p === 0) return -Infinity;
  const t = Math.sqrt(-2 * Math.log(p));
  let z = t - (2.515517 + t * (0.802853 + t * 0.010328)) /
      (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  for (let round = 0; round < 2; round++) {
    const step = (normalUpperTail(z) - p) / normalDensity(z);
    z += step / (1 - z * step / 2);
  }
  return -z;
}

let taylorTable: Float64Array | undefined;

/** Tail over density: a Taylor series about the nearest node, or Laplace's continued fraction. */
function millsRatio(z: number): number {
  let value = 0;
  if (!(z < LAST_NODE)) {
    for (let m = 16; m > 0; m--) value = m / (z + value);
    return 1 / (z + value);
  }
  const table = taylorTable ??= tabulate();
  const node = (z * NODES_PER_UNIT + 0.5) | 0, offset = z - node / NODES_PER_UNIT;
  const first = node * TAYLOR_TERMS;
  for (let i = first + TAYLOR_TERMS - 1; i >= first; i--) value = value * offset + table[i];
  return value;
}

/** The ratio R has R′ = zR − 1, which gives each coefficient from the two before (Marsaglia 2004). */
function tabulate(): Float64Array {
  const table = new Float64Array((LAST_NODE * NODES_PER_UNIT + 1) * TAYLOR_TERMS);
  for (let first = 0, z = 0; first < table.length; first += TAYLOR_TERMS, z += 1 / NODES_PER_UNIT) {
    table[first] = upperGamma(0.5, z * z / 2) / 2 / normalDensity(z);
    table[first + 1] = z * table[first] - 1;
    for (let i = 2; i < TAYLOR_TERMS; i++) {
      table[first + i] = (z * table[first + i - 1] + table[first + i - 2]) / i;
    }
  }
  return table;
}
