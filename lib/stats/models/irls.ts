import type { Checkpoint } from "../checkpoint.ts";
import { Reducer } from "../linear/reducer.ts";
import type { Reduction } from "../linear/reduction.ts";
import { inChunks, predict, type Sample } from "../linear/sample.ts";
import type { Family, Link } from "./families.ts";

const MOST_HALVINGS = 60;
/** A smaller relative rise of the deviance is rounding error. */
const NOTICEABLE_RISE = 1e-9;

export interface Stopping {
  readonly maxIterations: number;
  readonly tolerance: number;
}

export interface GlmProblem {
  /** The target's column holds its values, and has no `level`. */
  readonly sample: Sample;
  /** The target's origin is 0. */
  readonly origin: Float64Array;
  readonly family: Family;
  readonly link: Link;
}

/**
 * Iteratively reweighted least squares, step for step as R's `glm.fit`. One instance serves many
 * fits to rows of its sample.
 */
export class Irls {
  readonly y: Float64Array;
  /** By row: the linear predictor now, and before the last step. */
  eta: Float64Array;
  previousEta: Float64Array;
  beta: Float64Array;
  previousBeta: Float64Array;
  deviance = NaN;
  rows: Int32Array = new Int32Array(0);
  readonly #means: Float64Array;
  readonly #roots: Float64Array;
  readonly #working: Float64Array;
  /** False while η is the family's first guess, which no coefficients give. */
  #onModel = false;

  constructor(readonly problem: GlmProblem, readonly checkpoint: Checkpoint) {
    this.y = problem.sample.at(-1)!.values;
    [this.eta, this.previousEta, this.#means, this.#roots, this.#working] = Array.from(
      { length: 5 },
      () => new Float64Array(this.y.length),
    );
    this.beta = this.previousBeta = new Float64Array(problem.sample.length);
  }

  /** Starts on the given rows, from `beta` or else from the family's first guess. */
  async start(rows: Int32Array, beta?: Float64Array): Promise<void> {
    const { family, link } = this.problem, { y, eta } = this;
    this.rows = rows;
    this.#onModel = beta !== undefined;
    if (beta !== undefined) return await this.#moveTo(beta);
    this.beta = new Float64Array(this.beta.length);
    this.beta[0] = link.eta(await this.#sum((chunk) => total(y, chunk)) / rows.length);
    this.deviance = await this.#sum((chunk) => {
      for (let i = 0; i < chunk.length; i++) eta[chunk[i]] = link.eta(family.start(y[chunk[i]]));
      return this.#devianceOf(chunk);
    });
  }

  /**
   * Returns the weighted problem that it solved, or nothing if it found no way on. A step is halved
   * while it leads to impossible means, or if `downhill` to a higher deviance (Marschner 2011).
   */
  async step(downhill: boolean): Promise<Reduction | undefined> {
    const { sample, origin } = this.problem, reducer = new Reducer(origin.length, origin);
    const columns = sample.with(-1, { values: this.#working });
    await inChunks(this.rows, this.checkpoint, (chunk) => {
      this.#weigh(chunk);
      reducer.add(columns, chunk, this.#roots);
    });
    const reduction = reducer.finish(), from = this.previousBeta = this.beta;
    const allowed = this.deviance + NOTICEABLE_RISE * (this.deviance + 0.1);
    const ceiling = downhill && this.#onModel ? allowed : Number.MAX_VALUE;
    [this.eta, this.previousEta] = [this.previousEta, this.eta];
    this.#onModel = true;
    let beta = reduction.triangle.regress(from.length);
    for (let halvings = 0; halvings < MOST_HALVINGS && beta.every(Number.isFinite); halvings++) {
      await this.#moveTo(beta);
      if (this.deviance <= ceiling) return reduction;
      beta = beta.map((value, j) => (value + from[j]) / 2);
    }
  }

  /** Pearson's statistic, with the weights of the last step as in R's `summary.glm`. */
  pearson(): Promise<number> {
    const { link } = this.problem, { y, eta } = this, means = this.#means, roots = this.#roots;
    return this.#sum((chunk) =>
      chunk.reduce((sum, row) => {
        const residual = (y[row] - means[row]) / link.slope(eta[row], means[row]);
        return sum + (roots[row] * residual) ** 2;
      }, 0)
    );
  }

  async #moveTo(beta: Float64Array): Promise<void> {
    const { sample, origin } = this.problem;
    this.beta = beta;
    this.deviance = await this.#sum((chunk) => {
      predict(sample, origin, beta, chunk, this.eta);
      return this.#devianceOf(chunk);
    });
  }

  #devianceOf(rows: Int32Array): number {
    const { family, link } = this.problem, { y, eta } = this, means = this.#means;
    let sum = 0;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      sum += family.deviance(y[row], means[row] = link.mean(eta[row]));
    }
    return sum;
  }

  #weigh(rows: Int32Array): void {
    const { family, link } = this.problem, { y, eta } = this;
    const means = this.#means, roots = this.#roots, working = this.#working;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i], mean = means[row], slope = link.slope(eta[row], mean);
      roots[row] = Math.abs(slope) / Math.sqrt(family.variance(mean));
      working[row] = eta[row] + (y[row] - mean) / slope;
    }
  }

  async #sum(part: (chunk: Int32Array) => number): Promise<number> {
    let sum = 0;
    await inChunks(this.rows, this.checkpoint, (chunk) => sum += part(chunk));
    return sum;
  }
}

function total(values: Float64Array, rows: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < rows.length; i++) sum += values[rows[i]];
  return sum;
}
