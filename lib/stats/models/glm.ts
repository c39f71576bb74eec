import type { Reduction } from "../linear/reduction.ts";
import type { GlmProblem, Irls, Stopping } from "./irls.ts";
import { findSeparation } from "./separation.ts";

const ROUNDING = 1e-15;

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
 * The maximum-likelihood fit to the given rows, or nothing if the iterations do not settle. A fit
 * that starts `near` another is wanted for their difference, so it goes on while it gains digits.
 */
export async function fitGlm(
  irls: Irls,
  rows: Int32Array,
  { maxIterations, tolerance }: Stopping,
  near?: Float64Array,
): Promise<GlmFit | undefined> {
  await irls.start(rows, near);
  for (let iterations = 1, lastChange = Infinity;; iterations++) {
    const before = irls.deviance, reduction = await irls.step();
    if (reduction === undefined) return;
    const { beta, deviance } = irls, change = Math.abs(deviance - before) / (deviance + 0.1);
    const converged = change < tolerance;
    const gaining = near !== undefined && change > ROUNDING && change < lastChange / 4;
    lastChange = change;
    if ((!converged || gaining) && iterations < maxIterations) continue;
    const df = rows.length - beta.length;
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
