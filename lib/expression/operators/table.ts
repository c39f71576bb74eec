import type { Site } from "../site.ts";
import { NIL } from "../terms/leaves.ts";
import type { Term } from "../terms/term.ts";
import { add, asNumber, multiply, negate, subtract } from "./arithmetic.ts";
import { conditional, firstPresent } from "./choice.ts";
import { compare } from "./compare.ts";
import { divide, power, remainder } from "./division.ts";
import { and, not, or } from "./logic.ts";
import { MIRRORED, type Relation } from "./relations.ts";
import { matches, textTest } from "./text-tests.ts";

export type Bind = (operands: readonly Term[], site: Site) => Term;

/** Null if an operand is `nil`, which has no kind to check. */
export function strict(bind: Bind): Bind {
  return (operands, site) =>
    operands.some(({ type }) => type.kind === "null") ? NIL : bind(operands, site);
}

function binary(bind: (left: Term, right: Term, site: Site) => Term): Bind {
  return ([left, right], site) => bind(left, right, site);
}

const comparisons = (Object.keys(MIRRORED) as Relation[]).map((relation): [string, Bind] => [
  relation,
  strict(([left, right], site) => compare(relation, left, right, site)),
]);

/** By the names that the parser gives. `in` and `..` need the syntax, and are left to the binder. */
export const OPERATORS: ReadonlyMap<string, Bind> = new Map<string, Bind>([
  ["+", strict(binary(add))],
  ["-", strict(binary(subtract))],
  ["*", strict(binary(multiply))],
  ["/", strict(binary(divide))],
  ["%", strict(binary(remainder))],
  ["**", strict(([base, exponent], site) => power(base, exponent, '"**"', site))],
  ["sign -", strict(([term], site) => negate(term, site))],
  ["sign +", strict(([term], site) => asNumber(term, '"+"', site))],
  ...comparisons,
  ["contains", strict(textTest("contains", (text, part) => text.includes(part)))],
  ["startsWith", strict(textTest("startsWith", (text, part) => text.startsWith(part)))],
  ["endsWith", strict(textTest("endsWith", (text, part) => text.endsWith(part)))],
  ["matches", strict(matches)],
  ["and", binary(and)],
  ["or", binary(or)],
  ["not", ([term], site) => not(term, site)],
  ["?", (operands, site) => conditional(operands, '"? :"', site)],
  ["??", (operands, site) => firstPresent(operands, '"??"', site)],
]);
