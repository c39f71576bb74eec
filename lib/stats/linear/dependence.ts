/**
 * Finds columns that others determine. What a column has of its own is compared with the rounding
 * error of the combination that comes closest to it, so the verdict does not depend on units.
 */

import { lengthOf, type Reduction, spreadOf, widthOf } from "./reduction.ts";

/** Well above what rounding gathers over 1e8 rows, and below the 1e-10 of NIST's Filip set. */
const EXACT = 1e-12;
/** Where R's `lm` gives up on a column. */
const NEAR = 1e-7;
const PERFECT_FIT = 1e-14;
/** A larger residual beside the target's spread shows in r2. */
const NOTICEABLE_RESIDUAL = 1e-4;
const NOTICEABLE_PART = 1e-6;

export interface Dependence {
  readonly column: number;
  /** The earlier predictors that determine it; none if it is constant. */
  readonly on: readonly number[];
  /** False if it has a little of its own, so that a fit exists. */
  readonly exact: boolean;
}

/** The first predictor that depends exactly on earlier ones, or else the first that nearly does. */
export function findDependence(reduction: Reduction): Dependence | undefined {
  const lengths = lengthsOf(reduction);
  let near: Dependence | undefined;
  for (let column = 1; column < widthOf(reduction); column++) {
    const own = ownShare(reduction, column, lengths);
    if (own > NEAR) continue;
    const exact = own <= EXACT, spread = spreadOf(reduction, column), on: number[] = [];
    if (spread > (exact ? EXACT : NEAR) * lengths[column]) {
      reduction.triangle.regress(column).forEach((slope, j) => {
        if (Math.abs(slope) * spreadOf(reduction, j) > NOTICEABLE_PART * spread) on.push(j);
      });
    }
    if (exact) return { column, on, exact };
    near ??= { column, on, exact };
  }
  return near;
}

/** Whether the least-squares residuals are no more than rounding error. */
export function fitsPerfectly(reduction: Reduction): boolean {
  const target = widthOf(reduction), residual = Math.abs(reduction.triangle.at(target, target));
  return ownShare(reduction, target, lengthsOf(reduction)) <= PERFECT_FIT &&
    residual <= NOTICEABLE_RESIDUAL * spreadOf(reduction, target);
}

function lengthsOf(reduction: Reduction): Float64Array {
  return reduction.origin.map((_, j) => j && lengthOf(reduction, j));
}

function ownShare({ triangle }: Reduction, column: number, lengths: Float64Array): number {
  const slopes = triangle.regress(column);
  let scale = lengths[column];
  for (let j = 1; j < column; j++) scale += Math.abs(slopes[j]) * lengths[j];
  return scale === 0 ? 0 : Math.abs(triangle.at(column, column)) / scale;
}
