/**
 * Minimises RSS/2n + l1‖β‖₁ + l2‖β‖²/2. Coordinate descent (Friedman et al. 2010) proposes the
 * signs of the coefficients, and the problem is then solved exactly for those signs (the
 * feature-sign search of Lee et al. 2007), so correlated predictors cost neither time nor digits.
 */

import type { Checkpoint } from "../checkpoint.ts";
import { type Reduction, rotatedResiduals, spreadOf, widthOf } from "../linear/reduction.ts";
import type { Triangle } from "../linear/triangle.ts";
import type { Stopping } from "./irls.ts";
import { activeColumns, withRidge } from "./ridge.ts";

const MOST_SWEEPS_AT_ONCE = 20;
const SINGULAR = 1e-12;
const ROUNDING = 1e-14;

export interface Penalty {
  readonly l1: number;
  readonly l2: number;
}

type PenalisedFit =
  | { readonly beta: Float64Array; readonly iterations?: number; readonly failure?: undefined }
  | { readonly failure: "singular"; readonly column: number }
  | { readonly failure: "unfinished" };

export async function fitElasticNet(
  reduction: Reduction,
  penalty: Penalty,
  { maxIterations, tolerance }: Stopping,
  checkpoint: Checkpoint,
  start?: Float64Array,
): Promise<PenalisedFit> {
  const search = new Search(reduction, penalty, start);
  if (penalty.l1 === 0) return search.ridgeOnly();
  for (let iterations = 1; iterations <= maxIterations; iterations++) {
    for (let sweeps = 0; sweeps < MOST_SWEEPS_AT_ONCE && search.sweep(); sweeps++);
    do await checkpoint(); while (!search.solveForSigns());
    if (search.isOptimal(tolerance)) return { beta: search.beta, iterations };
  }
  return { failure: "unfinished" };
}

class Search {
  readonly beta: Float64Array;
  readonly #reduction: Reduction;
  readonly #spreads: Float64Array;
  readonly #l1: number;
  readonly #l2: number;

  constructor(reduction: Reduction, { l1, l2 }: Penalty, start?: Float64Array) {
    this.beta = start?.slice() ?? new Float64Array(widthOf(reduction));
    this.#reduction = reduction;
    this.#spreads = reduction.origin.map((_, j) => spreadOf(reduction, j));
    this.#l1 = l1 * reduction.rows;
    this.#l2 = l2 * reduction.rows;
  }

  ridgeOnly(): PenalisedFit {
    const ridged = withRidge(this.#reduction.triangle, this.#l2);
    const column = this.#firstSingular(ridged, [...this.beta.keys()]);
    return column < 0
      ? { beta: ridged.regress(this.beta.length) }
      : { failure: "singular", column };
  }

  /** Minimises over each slope in turn. Returns whether a sign changed. */
  sweep(): boolean {
    const { beta } = this, { triangle } = this.#reduction;
    const residuals = rotatedResiduals(this.#reduction, beta);
    let changed = false;
    for (let j = 1; j < beta.length; j++) {
      const squares = this.#spreads[j] ** 2, old = beta[j];
      const pull = this.#gradient(j, residuals) + squares * old, excess = Math.abs(pull) - this.#l1;
      beta[j] = excess > 0 ? Math.sign(pull) * excess / (squares + this.#l2) : 0;
      changed ||= Math.sign(old) !== Math.sign(beta[j]);
      for (let i = 1; i <= j; i++) residuals[i] -= (beta[j] - old) * triangle.at(i, j);
    }
    return changed;
  }

  /** Moves to the best point with the present signs, or stops where a slope reaches zero first. */
  solveForSigns(): boolean {
    const { beta } = this, active = activeColumns(beta);
    const ridged = withRidge(this.#reduction.triangle.select([...active, beta.length]), this.#l2);
    const signs = new Float64Array(active.length).map((_, j) => j && Math.sign(beta[active[j]]));
    const singular = this.#firstSingular(ridged, active);
    if (singular >= 0) {
      // Along this line the fit stays the same, so go the way that does not raise the penalty.
      const line = Float64Array.of(...ridged.regress(singular), -1);
      const rise = line.reduce((sum, step, j) => sum + step * signs[j], 0);
      return this.#advance(active, rise > 0 ? line.map((step) => -step) : line, Infinity);
    }
    const pull = ridged.solveTransposed(signs);
    const best = ridged.solve(ridged.above(active.length).map((z, j) => z - this.#l1 * pull[j]));
    if (!this.#advance(active, best.map((value, j) => value - beta[active[j]]), 1)) return false;
    active.forEach((column, j) => beta[column] = best[j]);
    return true;
  }

  /** Whether no slope at zero is pulled away from it by more than the penalty holds it there. */
  isOptimal(tolerance: number): boolean {
    const { beta } = this, spreads = this.#spreads;
    const residuals = rotatedResiduals(this.#reduction, beta);
    const scale = beta.reduce((sum, b, j) => sum + Math.abs(b) * spreads[j], spreads[beta.length]);
    return beta.every((value, j) =>
      j === 0 || value !== 0 || Math.abs(this.#gradient(j, residuals)) <=
        this.#l1 * (1 + tolerance) + ROUNDING * spreads[j] * scale
    );
  }

  /** Skipping the first row centres the column, which takes the intercept out of the problem. */
  #gradient(column: number, residuals: Float64Array): number {
    let sum = 0;
    for (let i = 1; i <= column; i++) sum += this.#reduction.triangle.at(i, column) * residuals[i];
    return sum;
  }

  #firstSingular(ridged: Triangle, columns: readonly number[]): number {
    return columns.findIndex((column, j) =>
      Math.abs(ridged.at(j, j)) <= SINGULAR * this.#spreads[column]
    );
  }

  /** Returns true if `reach` steps pass no zero. Otherwise moves to the first zero. */
  #advance(active: readonly number[], steps: Float64Array, reach: number): boolean {
    const { beta } = this;
    let blocking = -1;
    for (let j = 1; j < steps.length; j++) {
      const distance = -beta[active[j]] / steps[j];
      if (distance > 0 && distance < reach) [reach, blocking] = [distance, active[j]];
    }
    if (blocking < 0) return true;
    steps.forEach((step, j) => beta[active[j]] += reach * step);
    beta[blocking] = 0;
    return false;
  }
}
