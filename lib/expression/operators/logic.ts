/** Three-valued logic. Arithmetic settles the rows without a null, and needs no branch. */

import type { Site } from "../site.ts";
import { A_CONDITION, checked } from "../terms/convert.ts";
import { type BinaryLoop, mapOne, mapTwo } from "../terms/derive.ts";
import type { Term } from "../terms/term.ts";
import { BOOLEAN } from "../terms/value-type.ts";

const both: BinaryLoop = (a, b, out) => {
  for (let i = 0; i < out.length; i++) {
    const known = a[i] * b[i];
    out[i] = known === known ? known : a[i] === 0 || b[i] === 0 ? 0 : NaN;
  }
};

const either: BinaryLoop = (a, b, out) => {
  for (let i = 0; i < out.length; i++) {
    const known = a[i] + b[i] - a[i] * b[i];
    out[i] = known === known ? known : a[i] === 1 || b[i] === 1 ? 1 : NaN;
  }
};

export function and(left: Term, right: Term, site: Site): Term {
  const conjuncts = [left, right].map((term) => checked(term, A_CONDITION, '"and"', site));
  return { ...mapTwo(BOOLEAN, conjuncts, both, (first) => first !== 0), conjuncts };
}

export function or(left: Term, right: Term, site: Site): Term {
  const sides = [left, right].map((term) => checked(term, A_CONDITION, '"or"', site));
  return mapTwo(BOOLEAN, sides, either, (first) => first !== 1);
}

export function not(term: Term, site: Site): Term {
  return mapOne(BOOLEAN, checked(term, A_CONDITION, '"not"', site), (x, out) => {
    for (let i = 0; i < out.length; i++) out[i] = 1 - x[i];
  });
}

export function isNull(term: Term): Term {
  return mapOne(BOOLEAN, term, (x, out) => {
    for (let i = 0; i < out.length; i++) out[i] = +(x[i] !== x[i]);
  });
}
