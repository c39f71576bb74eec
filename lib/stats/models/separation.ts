/**
 * Data are separated if along some direction of the coefficients no row fits worse and some fit
 * better, without end (Albert and Anderson 1984). The deviance then settles while the steps do
 * not, and they come to point that way. Fitted values near 0 or 1, which R looks for, are neither
 * needed for that nor proof of it.
 */

import type { Irls } from "./irls.ts";

/** Under separation each step moves some η by about 1, or for probit by 0.1 or more. */
const SETTLED = 0.02;
const MOST_STEPS = 40;
const ROUNDING = 1e-9;

/** The direction in which the coefficients grow without bound, if any. It moves `irls` on. */
export async function findSeparation(irls: Irls): Promise<Float64Array | undefined> {
  const { rows, y, problem: { family } } = irls;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const { eta, previousEta, beta, previousBeta } = irls;
    let better = 0, worse = 0, allOnTheirSide = true;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i], side = family.escape(y[row]), move = eta[row] - previousEta[row];
      if (side * move > 0) better = Math.max(better, side * move);
      else worse = Math.max(worse, Math.abs(move));
      allOnTheirSide &&= side * eta[row] > 0;
    }
    if (allOnTheirSide) return beta;
    if (better < SETTLED) return;
    // The first step may have left a first guess, and then is no direction of the coefficients.
    if (steps > 0 && worse <= ROUNDING * better) return beta.map((b, j) => b - previousBeta[j]);
    if (await irls.step(true) === undefined) return;
  }
  return irls.beta.map((value, j) => value - irls.previousBeta[j]);
}
