/** What to generate, as plain data. Specs and profiles both become this, and workers are sent it. */

import type { Limbs } from "../column/column.ts";
import type { FieldInfo } from "../column/field.ts";
import type { Pattern } from "./draw/pattern.ts";

/** A distribution over doubles that has a quantile function. */
export type NumberLaw =
  | { readonly kind: "uniform"; readonly min: number; readonly max: number }
  | { readonly kind: "normal"; readonly mean: number; readonly std: number }
  | { readonly kind: "lognormal"; readonly mu: number; readonly sigma: number }
  | { readonly kind: "exponential"; readonly lambda: number }
  | { readonly kind: "pareto"; readonly xm: number; readonly alpha: number }
  | { readonly kind: "poisson"; readonly lambda: number }
  | CurveLaw;

/** Straight lines between points of the quantile function. */
export interface CurveLaw {
  readonly kind: "curve";
  readonly shares: Float64Array;
  readonly values: Float64Array;
}

/** The stored integers `origin + step × unit`, for whole steps from 0 to `steps`. */
export interface Grid {
  readonly origin: bigint;
  readonly unit: bigint;
  readonly steps: bigint;
  /** Stored integers that must come out exactly, by the double that is nearest to their step. */
  readonly pins?: ReadonlyMap<number, bigint>;
}

/** A law's values, times `factor`, rounded to `decimals` places, and kept from `min` to `max`. */
export interface Numbers {
  readonly kind: "numbers";
  readonly law: NumberLaw;
  readonly factor: number;
  readonly decimals?: number;
  readonly min: number;
  readonly max: number;
  /** If present, the results are steps on it. */
  readonly grid?: Grid;
}

/** Where the values of a field come from. They are in the units that a column holds. */
export type Source =
  | Numbers
  /** Every point of the grid alike. */
  | { readonly kind: "lattice"; readonly grid: Grid }
  /** The point of the grid that has the row's number. */
  | { readonly kind: "count"; readonly grid: Grid }
  | { readonly kind: "ramp"; readonly start: number; readonly step: number }
  /** Ascending values, with weights above 0. */
  | { readonly kind: "table"; readonly values: Limbs; readonly weights: Float64Array }
  /** Distinct labels, with weights above 0. */
  | { readonly kind: "labels"; readonly labels: readonly string[]; readonly weights: Float64Array }
  | { readonly kind: "pattern"; readonly pattern: Pattern };

export interface FieldPlan {
  readonly field: FieldInfo & { readonly description?: string };
  readonly source: Source;
  readonly nullRate: number;
}

/** A Pearson correlation that is wanted between the fields of two names. */
export interface Target {
  readonly a: string;
  readonly b: string;
  readonly correlation: number;
}

/** Member `i` gets the normal score `factor[i] · z`, for independent normal `z`. */
export interface Copula {
  readonly members: readonly string[];
  readonly factor: readonly Float64Array[];
}

export interface Plan {
  readonly rows: number;
  readonly seed: bigint;
  readonly fields: readonly FieldPlan[];
  readonly constraints: readonly string[];
  readonly maxRejectionRate: number;
  readonly targets: readonly Target[];
  readonly copula?: Copula;
  /** By field, the part of the rows whose share lies below each of some evenly spaced shares. */
  readonly levels?: ReadonlyMap<string, Float64Array>;
}

/** Row numbers are 32-bit counters of the generator. */
export const MAX_ROWS = 2_000_000_000;
export const MAX_CORRELATED_FIELDS = 200;
