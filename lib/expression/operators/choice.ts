/** Terms whose value in each row is that of one of their operands. */

import { floatScratch } from "../../column/buffers.ts";
import { type Limbs, tailOf } from "../../column/column.ts";
import type { Site } from "../site.ts";
import { A_CONDITION, checked } from "../terms/convert.ts";
import { type Branching, derive } from "../terms/derive.ts";
import { outOfLine } from "../../column/out-of-line.ts";
import type { Output } from "../terms/output.ts";
import { joinAll, retyped, type Term } from "../terms/term.ts";
import { unify } from "../terms/unify.ts";
import { orderOfLabels, orderOfLimbs } from "./order.ts";

/** Sets a flag to 1 where the first operand is chosen. */
type Decide = (a: Limbs, b: Limbs, flags: Float64Array) => void;

/** A null condition takes `otherwise`, like CASE in SQL. */
export function conditional(
  [condition, ...branches]: readonly Term[],
  user: string,
  site: Site,
): Term {
  checked(condition, A_CONDITION, user, site);
  const { type, terms } = unify(branches, user, site);
  return derive(
    type,
    [condition, ...terms],
    () => ([flags, a, b], out) => pick(flags.values, a, b, out),
    (first, index) => (first === 1) === (index === 1),
  );
}

export function firstPresent(operands: readonly Term[], user: string, site: Site): Term {
  const decide: Decide = ({ values }, _, flags) => {
    for (let i = 0; i < flags.length; i++) flags[i] = +(values[i] === values[i]);
  };
  const { type, terms } = unify(operands, user, site);
  return chooseAmong(type, terms, decide, (first) => first !== first);
}

/** The largest if `sign` is 1, and the smallest if it is −1. Null if any operand is. */
export function extreme(sign: number, operands: readonly Term[], user: string, site: Site): Term {
  const { type, terms } = unify(operands, user, site);
  const order = outOfLine(type.dictionary ? orderOfLabels(type.dictionary) : orderOfLimbs);
  return chooseAmong(type, terms, (a, b, flags) => {
    order(a, b, flags);
    for (let i = 0; i < flags.length; i++) {
      flags[i] = +(flags[i] * sign >= 0) | +(a.values[i] !== a.values[i]);
    }
  });
}

function chooseAmong(
  type: Term["type"],
  terms: readonly Term[],
  decide: Decide,
  branching?: Branching,
): Term {
  if (terms.length === 1) return retyped(terms[0], type);
  return joinAll(terms, (left, right) =>
    derive(type, [left, right], () => {
      const scratch = floatScratch(), setFlags = outOfLine(decide);
      return ([a, b], out) => {
        const flags = scratch.take(out.values.length);
        setFlags(a, b, flags);
        pick(flags, a, b, out);
      };
    }, branching));
}

function pick(flags: Float64Array, a: Limbs, b: Limbs, out: Output): void {
  pickLimb(flags, a.values, b.values, out.values);
  if (a.tails.length + b.tails.length === 0) return;
  out.widen().forEach((tail, index) => pickLimb(flags, tailOf(a, index), tailOf(b, index), tail));
}

const pair = new Float64Array(2);

/** Indexing by the flag avoids a branch that could not be predicted. */
const pickLimb = outOfLine(
  (flags: Float64Array, a: Float64Array, b: Float64Array, out: Float64Array): void => {
    for (let i = 0; i < out.length; i++) {
      pair[0] = b[i];
      pair[1] = a[i];
      out[i] = pair[+(flags[i] > 0)];
    }
  },
);
