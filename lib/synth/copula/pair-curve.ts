/**
 * The Pearson correlation of two fields as a function of that of their normal scores. With each
 * field expanded in Hermite polynomials of its score, it is the power series Σ aₖbₖρᵏ (Mehler).
 */

import { normalCdf, normalDensity } from "../../stats/distributions/normal.ts";
import { FieldDrawer } from "../draw/field-drawer.ts";
import type { FieldPlan } from "../plan.ts";

const NODES = 8192;
const REACH = 6.5;
const TERMS = 96;

const SCORES = Float64Array.from({ length: NODES }, (_, i) => REACH * ((2 * i + 1) / NODES - 1));
const WEIGHTS = SCORES.map((z) => normalDensity(z) * 2 * REACH / NODES);

/** A field's standardised values at the nodes, and its Hermite coefficients from the first on. */
export interface Expansion {
  readonly values: Float64Array;
  readonly terms: Float64Array;
}

/**
 * None if the field does not vary. Tails too thin to occur in `rows` rows are cut off, which gives
 * a meaning even to a field without a variance.
 */
export function expand({ field, source }: FieldPlan, rows: number): Expansion | undefined {
  const least = 0.5 / rows;
  const shares = SCORES.map((z) => Math.min(Math.max(normalCdf(z), least), 1 - least));
  const drawn = new FieldDrawer(source, field, 0n).draw(new Int32Array(NODES), 0, shares).values;
  const low = drawn[0] / 2, span = drawn[NODES - 1] / 2 - low;
  if (!(span > 0)) return undefined;
  const scaled = drawn.map((value) => (value / 2 - low) / span);
  const mean = scaled.reduce((sum, value, i) => sum + value * WEIGHTS[i], 0);
  const centred = scaled.map((value) => value - mean),
    deviation = Math.sqrt(inner(centred, centred));
  const values = centred.map((value) => value / deviation), terms = new Float64Array(TERMS);
  let before = new Float64Array(NODES).fill(1), hermite = SCORES.slice();
  for (let k = 1; k <= TERMS; k++) {
    terms[k - 1] = inner(values, hermite);
    const back = Math.sqrt(k), scale = 1 / Math.sqrt(k + 1);
    for (let i = 0; i < NODES; i++) before[i] = (SCORES[i] * hermite[i] - back * before[i]) * scale;
    [before, hermite] = [hermite, before];
  }
  return { values, terms };
}

function inner(left: Float64Array, right: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < NODES; i++) sum += left[i] * right[i] * WEIGHTS[i];
  return sum;
}

export class PairCurve {
  /** The least and the greatest correlation that the two distributions allow. */
  readonly lowest: number;
  readonly highest: number;
  readonly #products: Float64Array;

  constructor(a: Expansion, b: Expansion) {
    this.lowest = inner(a.values, b.values.toReversed());
    this.highest = inner(a.values, b.values);
    this.#products = a.terms.map((term, k) => term * b.terms[k]);
  }

  /** The correlation of the values, where that of the scores is `rho`. */
  at(rho: number): number {
    // Steps make the series slow near ±1, so what it lacks there is added as one high power.
    const lacking = rho < 0 ? this.lowest - this.#series(-1) : this.highest - this.#series(1);
    let power = rho;
    for (let squarings = 0; squarings < 8; squarings++) power *= power;
    return this.#series(rho) + lacking * power;
  }

  /** The correlation of scores that comes nearest to giving `correlation`. */
  solve(correlation: number): number {
    if (correlation >= this.highest - 1e-9) return 1;
    if (correlation <= this.lowest + 1e-9) return -1;
    let rho = 0;
    for (let step = 0.5; step > 1e-9; step /= 2) rho += this.at(rho) < correlation ? step : -step;
    return rho;
  }

  #series(rho: number): number {
    let sum = 0;
    for (let k = TERMS - 1; k >= 0; k--) sum = (sum + this.#products[k]) * rho;
    return sum;
  }
}
