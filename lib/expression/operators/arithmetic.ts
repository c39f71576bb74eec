import { MAX_PRECISION } from "../../column/decimal.ts";
import type { Site } from "../site.ts";
import { A_NUMBER, AN_INTEGER, asTime, checked, toFloat } from "../terms/convert.ts";
import {
  binaryKernel,
  type BinaryLoop,
  mapOne,
  mapTwo,
  unaryKernel,
  type UnaryLoop,
} from "../terms/derive.ts";
import { type ExactOperation, exactTerm } from "../terms/exact.ts";
import { constantTerm } from "../terms/leaves.ts";
import { newTextType, perValue } from "../terms/per-value.ts";
import { retyped, type Term } from "../terms/term.ts";
import { commonKind, mismatch, unifyNumbers } from "../terms/unify.ts";
import { DATE, FLOAT, integerType, isOversized, type ValueType } from "../terms/value-type.ts";

interface Operation extends ExactOperation {
  readonly loop: BinaryLoop;
}

function operation(wide: ExactOperation["wide"], loop: BinaryLoop): Operation {
  return { loop, wide, quick: () => binaryKernel(loop) };
}

const ADD = operation((a, b) => a + b, (a, b, out) => {
  for (let i = 0; i < out.length; i++) out[i] = a[i] + b[i];
});

const SUBTRACT = operation((a, b) => a - b, (a, b, out) => {
  for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
});

// Here and elsewhere, adding zero turns −0 into 0.
const MULTIPLY = operation((a, b) => a * b, (a, b, out) => {
  for (let i = 0; i < out.length; i++) out[i] = a[i] * b[i] + 0;
});

export function add(left: Term, right: Term, site: Site): Term {
  const kinds = [left.type.kind, right.type.kind];
  if (kinds[0] === "date") return shiftDate(left, right, ADD, site);
  if (kinds[1] === "date") return shiftDate(right, left, ADD, site);
  if (!kinds.includes("text")) return addNumbers([left, right], ADD, '"+"', site);
  if (kinds[0] !== kinds[1]) throw mismatch(left, right, '"+"', site);
  return perValue<string[]>(newTextType(), [left, right], site, ([a, b]) => a + b);
}

export function subtract(left: Term, right: Term, site: Site): Term {
  if (left.type.kind !== "date" && right.type.kind !== "date") {
    return addNumbers([left, right], SUBTRACT, '"-"', site);
  }
  if (right.type.kind !== "date" && right.type.kind !== "text") {
    return shiftDate(left, right, SUBTRACT, site);
  }
  const dates = [left, right].map((term) => asTime(term, '"-"', site));
  if (dates.some(({ type }) => type.kind === "timestamp")) {
    throw site.invalid('"-" cannot mix a date with a timestamp', "Use date_diff().");
  }
  return mapTwo(integerType(2n ** 32n), dates, SUBTRACT.loop);
}

function shiftDate(date: Term, days: Term, by: Operation, site: Site): Term {
  const need = { ...AN_INTEGER, name: "a whole number of days" };
  return exactTerm(DATE, [date, checked(days, need, "moving a date", site)], by, site);
}

function addNumbers(operands: Term[], by: Operation, user: string, site: Site): Term {
  const { type, terms } = unifyNumbers(numbers(operands, user, site), site);
  const bound = terms[0].type.bound + terms[1].type.bound;
  return combine({ ...type, bound }, terms, by, site);
}

export function multiply(left: Term, right: Term, site: Site): Term {
  const terms = numbers([left, right], '"*"', site), a = left.type, b = right.type;
  const kind = commonKind(terms), scale = a.scale + b.scale, literal = a.literal && b.literal;
  if (kind === "decimal" && !literal && scale > MAX_PRECISION) {
    throw site.failure(
      "PULSE_DECIMAL_OVERFLOW",
      `the product needs ${scale} digits after the point, and a decimal has ${MAX_PRECISION}`,
      "Shorten an operand with round(), or compute with float(), which rounds instead.",
    );
  }
  return combine({ kind, scale, bound: a.bound * b.bound, literal }, terms, MULTIPLY, site);
}

function combine(type: ValueType, terms: readonly Term[], by: Operation, site: Site): Term {
  if (type.kind === "float" || isOversized(type)) {
    return mapTwo(
      FLOAT,
      terms.map((term) => toFloat(term, site)),
      by.loop,
    );
  }
  return exactTerm(type, terms, by, site);
}

export function numbers(terms: readonly Term[], user: string, site: Site): Term[] {
  return terms.map((term) => checked(term, A_NUMBER, user, site));
}

/** A number, with a boolean as the integer 0 or 1. */
export function asNumber(term: Term, user: string, site: Site): Term {
  checked(term, A_NUMBER, user, site);
  return term.type.kind === "boolean" ? retyped(term, integerType(1n)) : term;
}

export function negate(term: Term, site: Site): Term {
  return mapSign(asNumber(term, '"-"', site), site, (value) => -value, (x, out) => {
    for (let i = 0; i < out.length; i++) out[i] = 0 - x[i];
  });
}

/** An operation that changes no more than the sign, and so keeps the type. */
export function mapSign(
  term: Term,
  site: Site,
  wide: (value: bigint) => bigint,
  loop: UnaryLoop,
): Term {
  const { type, constant } = term;
  if (type.kind === "float") return mapOne(type, term, loop);
  // A literal may have more digits than a column can hold.
  if (typeof constant === "bigint") return constantTerm(type, wide(constant));
  return exactTerm(type, [term], {
    quick: () => unaryKernel(loop),
    wide,
  }, site);
}
