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

const below: BinaryLoop = (a, b, out) => {
  for (let i = 0; i < out.length; i++) {
    const x = a[i], y = b[i];
    out[i] = x !== x || y !== y ? NaN : +(x < y);
  }
};

const atMost: BinaryLoop = (a, b, out) => {
  for (let i = 0; i < out.length; i++) {
    const x = a[i], y = b[i];
    out[i] = x !== x || y !== y ? NaN : +(x <= y);
  }
};

/** Each gives 1, 0, or null if an operand is. */
export const TESTS: Readonly<Record<Relation, BinaryLoop>> = {
  "==": (a, b, out) => {
    for (let i = 0; i < out.length; i++) {
      const x = a[i], y = b[i];
      out[i] = x !== x || y !== y ? NaN : +(x <= y) & +(x >= y);
    }
  },
  "!=": (a, b, out) => {
    for (let i = 0; i < out.length; i++) {
      const x = a[i], y = b[i];
      out[i] = x !== x || y !== y ? NaN : +(x < y) | +(x > y);
    }
  },
  "<": below,
  "<=": atMost,
  ">": (a, b, out) => below(b, a, out),
  ">=": (a, b, out) => atMost(b, a, out),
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
