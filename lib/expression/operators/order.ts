/** Loops that give a number below, at or above zero for each pair of values, or null. */

import type { Limbs } from "../../column/column.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import { compareLimbs, exactAt } from "../../column/exact.ts";
import { isSafe } from "../terms/term.ts";

export type Order = (a: Limbs, b: Limbs, out: Float64Array) => void;

/** Values in one unit. */
export const orderOfLimbs: Order = (a, b, out) => {
  for (let i = 0; i < out.length; i++) {
    const x = a.values[i], y = b.values[i];
    out[i] = x === y ? compareLimbs(a, i, b, i) : x - y;
  }
};

export function orderOfLabels(dictionary: Dictionary): Order {
  return ({ values: a }, { values: b }, out) => {
    for (let i = 0; i < out.length; i++) {
      out[i] = a[i] === a[i] && b[i] === b[i] ? dictionary.compare(a[i], b[i]) : NaN;
    }
  };
}

/** Integers in two units, which these factors bring to one. */
export function orderOfScaled(leftFactor: bigint, rightFactor: bigint): Order {
  const left = Number(leftFactor), right = Number(rightFactor);
  return (a, b, out) => {
    for (let i = 0; i < out.length; i++) {
      const x = a.values[i] * left, y = b.values[i] * right;
      out[i] = (isSafe(x) && isSafe(y)) || x !== x || y !== y
        ? x - y
        : Number(exactAt(a, i) * leftFactor - exactAt(b, i) * rightFactor);
    }
  };
}

/** Orders two texts by code point. `<` would put U+FFFF after every emoji. */
export function compareTexts(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
