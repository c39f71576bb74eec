/** `/`, `%` and `**`: the operators that may have to warn. */

import type { Site } from "../site.ts";
import { ROUNDED, toFloat } from "../terms/convert.ts";
import { derive, type Kernel } from "../terms/derive.ts";
import { exactTerm } from "../terms/exact.ts";
import { outOfLine } from "../../column/out-of-line.ts";
import type { Pass } from "../terms/pass.ts";
import { isSafe, type Term } from "../terms/term.ts";
import { unifyNumbers } from "../terms/unify.ts";
import { FLOAT } from "../terms/value-type.ts";
import { numbers } from "./arithmetic.ts";

/** Returns whether a divisor was zero. */
type DivisionLoop = (a: Float64Array, b: Float64Array, out: Float64Array) => boolean;

const quotients: DivisionLoop = (a, b, out) => {
  let zero = false;
  for (let i = 0; i < out.length; i++) {
    if (b[i] !== 0) out[i] = a[i] / b[i] + 0;
    else out[i] = NaN, zero = true;
  }
  return zero;
};

const remainders: DivisionLoop = (a, b, out) => {
  let zero = false;
  for (let i = 0; i < out.length; i++) {
    const x = a[i], y = b[i];
    if (y === 0) out[i] = NaN, zero = true;
    // The remainder of doubles is a slow library call.
    else if ((x | 0) === x && (y | 0) === y) out[i] = (x | 0) % (y | 0) | 0;
    else out[i] = x % y + 0;
  }
  return zero;
};

function dividing(loop: DivisionLoop, site: Site): (pass: Pass) => Kernel {
  const run = outOfLine(loop);
  return (pass) => ([{ values: a }, { values: b }], out) => {
    if (!run(a, b, out.values)) return;
    pass.warnIfAny(
      a.length,
      (row) => b[row] === 0 && a[row] === a[row],
      "PULSE_EXPRESSION_DIVIDE_BY_ZERO",
      (code) => site.warning(code, "division by zero gave null"),
    );
  };
}

export function divide(left: Term, right: Term, site: Site): Term {
  const floats = numbers([left, right], '"/"', site).map((term) => toFloat(term, site));
  return derive(FLOAT, floats, dividing(quotients, site));
}

/** The result has the sign of the dividend. */
export function remainder(left: Term, right: Term, site: Site): Term {
  const { type, terms } = unifyNumbers(numbers([left, right], '"%"', site), site);
  const quick = dividing(remainders, site);
  if (type.kind === "float") return derive(FLOAT, terms, quick);
  const [a, b] = terms.map((term) => term.type.bound);
  return exactTerm(
    { ...type, bound: a < b ? a : b },
    terms,
    { quick, wide: (a, b) => a % b },
    site,
  );
}

export function power(base: Term, exponent: Term, user: string, site: Site): Term {
  const mayRound = base.type.kind === "integer" && exponent.type.kind === "integer" &&
    !isSafe(Number(base.type.bound) ** Number(exponent.type.bound));
  const floats = numbers([base, exponent], user, site).map((term) => toFloat(term, site));
  const raise = outOfLine(floats[1].constant === 2 ? squares : powers);
  return derive(FLOAT, floats, (pass) => ([{ values: a }, { values: b }], { values: out }) => {
    raise(a, b, out);
    if (!mayRound) return;
    pass.warnIfAny(
      out.length,
      (row) => !isSafe(out[row]) && !isExactPower(a[row], b[row], out[row]),
      "PULSE_EXPRESSION_PRECISION_LOSS",
      (code) => site.warning(code, ROUNDED),
    );
  });
}

function squares(x: Float64Array, _: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = x[i] * x[i];
}

/** JavaScript has `NaN ** 0` as 1 and `1 ** Infinity` as NaN. */
function powers(a: Float64Array, b: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) {
    const x = a[i], y = b[i];
    out[i] = x !== x || y !== y ? NaN : x === 1 ? 1 : x ** y + 0;
  }
}

function isExactPower(base: number, exponent: number, result: number): boolean {
  if (!Number.isFinite(result)) return base === 0;
  return BigInt(base) ** BigInt(exponent) === BigInt(result);
}
