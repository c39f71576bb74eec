import type { Reduction } from "../linear/reduction.ts";
import type { GlmProblem, Irls, Stopping } from "./irls.ts";
import { findSeparation } from "./separation.ts";

const ROUNDING = 1e-15;
const NOTICEABLE_RISE = 1e-6;

export interface GlmFit {
  readonly beta: Float64Array;
  /** The last weighted problem, which gives the standard errors. */
  readonly reduction: Reduction;
  readonly deviance: number;
  /** NaN if it has to be estimated and no rows are left for that. */
  readonly dispersion: number;
  readonly iterations: number;
  /** Set if no finite fit is best: the direction in which the coefficients grow. */
  readonly separation?: Float64Array;
}

/**
 * The maximum-likelihood fit to the given rows, or nothing if the iterations do not settle. R's
 * path is tried first, since a fit that is stopped by a tolerance depends on the way there. A fit
 * that starts `near` another is wanted for their difference, so it goes on while it gains digits.
 */
export async function fitGlm(
  irls: Irls,
  rows: Int32Array,
  stopping: Stopping,
  near?: Float64Array,
): Promise<GlmFit | undefined> {
  for (const downhill of near ? [true] : [false, true]) {
    await irls.start(rows, near);
    const fit = await iterate(irls, stopping, downhill, near !== undefined);
    if (fit !== undefined) return fit;
  }
}

async function iterate(
  irls: Irls,
  { maxIterations, tolerance }: Stopping,
  downhill: boolean,
  polish: boolean,
): Promise<GlmFit | undefined> {
  for (let iterations = 1, lastChange = Infinity, lowest = Infinity;; iterations++) {
    const before = irls.deviance, reduction = await irls.step(downhill);
    if (reduction === undefined) return;
    const { beta, deviance } = irls, change = Math.abs(deviance - before) / (deviance + 0.1);
    const converged = change < tolerance;
    const gaining = polish && change > ROUNDING && change < lastChange / 4;
    lastChange = change;
    lowest = Math.min(lowest, deviance);
    if ((!converged || gaining) && iterations < maxIterations) continue;
    // Steps that overshoot can come to rest far from the best fit.
    if (!downhill && deviance > lowest + NOTICEABLE_RISE * (lowest + 0.1)) return;
    const df = irls.rows.length - beta.length;
    const dispersion = irls.problem.family.dispersed ? await irls.pearson() / (df || NaN) : 1;
    const separation = await findSeparation(irls);
    if (!converged && separation === undefined) return;
    return { beta, reduction, deviance, dispersion, iterations, separation };
  }
}

/** The deviance of the model that gives every row the mean of the target. */
export function nullDeviance({ sample, family }: GlmProblem): number {
  const y = sample.at(-1)!.values;
  let sum = 0, deviance = 0;
  for (let row = 0; row < y.length; row++) sum += y[row] - y[0];
  const mean = y[0] + sum / y.length;
  for (let row = 0; row < y.length; row++) deviance += family.deviance(y[row], mean);
  return deviance;
}
