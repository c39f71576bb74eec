import { zeros } from "../../column/buffers.ts";
import type { Site } from "../site.ts";
import { settled, toFloat } from "../terms/convert.ts";
import { derive, mapTwo } from "../terms/derive.ts";
import { constantTerm } from "../terms/leaves.ts";
import { outOfLine } from "../../column/out-of-line.ts";
import { perValue } from "../terms/per-value.ts";
import { isSafe, type Term } from "../terms/term.ts";
import { unify } from "../terms/unify.ts";
import { BOOLEAN, FLOAT, isOversized, magnitude } from "../terms/value-type.ts";
import { findLabels } from "./labels.ts";
import { compareTexts, type Order, orderOfLabels, orderOfLimbs, orderOfScaled } from "./order.ts";
import { MIRRORED, type Relation, SIEVES, TESTS } from "./relations.ts";
import {
  comparable,
  factorBeside,
  type Threshold,
  thresholdOf,
  warnIfMidnight,
} from "./threshold.ts";

/** No stored integer equals it. */
const UNATTAINABLE = 0.5;

export function compare(relation: Relation, first: Term, second: Term, site: Site): Term {
  const [left, right] = comparable(first, second, `"${relation}"`, site);
  if (left.constant === null || right.constant === null) return constantTerm(BOOLEAN, null);
  if (left.constant !== undefined && right.constant === undefined) {
    return compare(MIRRORED[relation], second, first, site);
  }
  if (relation !== "<" && relation !== ">=") warnIfMidnight(first, second, site);
  if (left.type.kind === "text") return compareText(relation, left, right, site);
  if (isOversized(left.type)) {
    return compare(relation, settled(left), right, site);
  }
  const threshold = thresholdOf(right, left.type);
  return threshold
    ? againstThreshold(relation, left, threshold)
    : compareNumbers(relation, left, right);
}

function againstThreshold(relation: Relation, term: Term, threshold: Threshold): Term {
  const { value, attainable } = threshold;
  if (!attainable) {
    if (relation === "==" || relation === "!=") return againstNumber(relation, term, UNATTAINABLE);
    relation = relation === "<" || relation === "<=" ? "<=" : ">";
  }
  if (typeof value === "number" || isSafe(Number(value))) {
    return againstNumber(relation, term, Number(value));
  }
  if (magnitude(value) > term.type.bound) {
    return againstNumber(relation, term, Number(value) * Infinity);
  }
  return compareNumbers(relation, term, constantTerm(term.type, value));
}

/** Compares the stored values alone, so `limit` must be one that no tail can tip. */
function againstNumber(relation: Relation, term: Term, limit: number): Term {
  const sieve = outOfLine(SIEVES[relation]);
  return {
    ...mapTwo(BOOLEAN, [term, constantTerm(FLOAT, limit)], TESTS[relation]),
    startNarrowing(pass) {
      const evaluate = term.start(pass);
      return (batch, rows, count) => sieve(evaluate(batch).values, limit, rows, count);
    },
  };
}

function compareNumbers(relation: Relation, left: Term, right: Term): Term {
  if (left.type.kind === "float" || right.type.kind === "float") {
    [left, right] = [left, right].map((term) =>
      term.type.kind === "decimal" ? toFloat(term) : term
    );
  }
  const factors = [factorBeside(left.type, right.type), factorBeside(right.type, left.type)];
  if (factors[0] !== factors[1]) {
    return byOrder(relation, [left, right], orderOfScaled(factors[0], factors[1]));
  }
  const test = outOfLine(TESTS[relation]), order = outOfLine(orderOfLimbs);
  return derive(BOOLEAN, [left, right], () => ([a, b], { values: out }) => {
    if (a.tails.length + b.tails.length === 0) return test(a.values, b.values, out);
    order(a, b, out);
    test(out, zeros(out.length), out);
  });
}

function compareText(relation: Relation, left: Term, right: Term, site: Site): Term {
  const equality = relation === "==" || relation === "!=";
  if (typeof right.constant === "string") {
    const ids = equality ? findLabels(left, [right.constant], site) : undefined;
    if (ids && ids.length <= 1) return againstNumber(relation, left, ids[0] ?? UNATTAINABLE);
    const order = perValue<string[]>(FLOAT, [left, right], site, ([a, b]) => compareTexts(a, b));
    return againstNumber(relation, order, 0);
  }
  const { type, terms } = unify([left, right], `"${relation}"`, site);
  if (equality) return mapTwo(BOOLEAN, terms, TESTS[relation]);
  return byOrder(relation, terms, orderOfLabels(type.dictionary!));
}

function byOrder(relation: Relation, terms: readonly Term[], order: Order): Term {
  const run = outOfLine(order);
  const orders = derive(FLOAT, terms, () => ([a, b], out) => run(a, b, out.values));
  return againstNumber(relation, orders, 0);
}
