/** The loops of comparisons. `+(a < b)` compiles to no branch, so mixed outcomes cost nothing. */

import type { BinaryLoop } from "../terms/derive.ts";

export type Relation = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** The relation with its operands swapped. */
export const MIRRORED: Readonly<Record<Relation, Relation>> = {
  "==": "==",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

/** By 1 for "holds" plus 2 for "fails". A null does neither. */
const TRUTH = Float64Array.of(NaN, 1, 0);
/** By how many of `<=` and `>=` hold. */
const EQUAL = Float64Array.of(NaN, 0, 1), UNEQUAL = Float64Array.of(NaN, 1, 0);

/** Each gives 1, 0, or null if an operand is. */
export const TESTS: Readonly<Record<Relation, BinaryLoop>> = {
  "==": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = EQUAL[+(a[i] <= b[i]) + +(a[i] >= b[i])];
  },
  "!=": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = UNEQUAL[+(a[i] <= b[i]) + +(a[i] >= b[i])];
  },
  "<": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = TRUTH[+(a[i] < b[i]) + 2 * +(a[i] >= b[i])];
  },
  "<=": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = TRUTH[+(a[i] <= b[i]) + 2 * +(a[i] > b[i])];
  },
  ">": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = TRUTH[+(a[i] > b[i]) + 2 * +(a[i] <= b[i])];
  },
  ">=": (a, b, out) => {
    for (let i = 0; i < out.length; i++) out[i] = TRUTH[+(a[i] >= b[i]) + 2 * +(a[i] < b[i])];
  },
};

type Sieve = (x: Float64Array, limit: number, rows: Int32Array, count: number) => number;

/** Each keeps, in place, the rows whose value stands in the relation to `limit`. */
export const SIEVES: Readonly<Record<Relation, Sieve>> = {
  "==": (x, limit, rows, count) => {
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const value = x[rows[kept] = rows[i]];
      kept += +(value <= limit) & +(value >= limit);
    }
    return kept;
  },
  "!=": (x, limit, rows, count) => {
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const value = x[rows[kept] = rows[i]];
      kept += +(value < limit) | +(value > limit);
    }
    return kept;
  },
  "<": (x, limit, rows, count) => {
    let kept = 0;
    for (let i = 0; i < count; i++) kept += +(x[rows[kept] = rows[i]] < limit);
    return kept;
  },
  "<=": (x, limit, rows, count) => {
    let kept = 0;
    for (let i = 0; i < count; i++) kept += +(x[rows[kept] = rows[i]] <= limit);
    return kept;
  },
  ">": (x, limit, rows, count) => {
    let kept = 0;
    for (let i = 0; i < count; i++) kept += +(x[rows[kept] = rows[i]] > limit);
    return kept;
  },
  ">=": (x, limit, rows, count) => {
    let kept = 0;
    for (let i = 0; i < count; i++) kept += +(x[rows[kept] = rows[i]] >= limit);
    return kept;
  },
};
