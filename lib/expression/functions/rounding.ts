import { divideFloor, divideHalfEven, powerOfTen } from "../../column/decimal.ts";
import type { Site } from "../site.ts";
import { mapOne, type UnaryLoop } from "../terms/derive.ts";
import { exactTerm, scaledUp } from "../terms/exact.ts";
import type { Term } from "../terms/term.ts";
import { FLOAT, magnitude } from "../terms/value-type.ts";

/** A way to divide integers. `divisor` is positive. */
export interface Rounding {
  wide(dividend: bigint, divisor: bigint): bigint;
  /** What to add to a quotient that was cut towards zero, given what was left over. */
  step(quotient: number, rest: number, divisor: number): number;
}

export const DOWN: Rounding = { wide: divideFloor, step: (_, rest) => rest < 0 ? -1 : 0 };

export const UP: Rounding = {
  wide: (dividend, divisor) => -divideFloor(-dividend, divisor),
  step: (_, rest) => rest > 0 ? 1 : 0,
};

export const TOWARDS_ZERO: Rounding = { wide: (a, b) => a / b, step: () => 0 };

export const HALF_AWAY: Rounding = {
  wide: (a, b) => (a < 0n ? -1n : 1n) * ((2n * magnitude(a) + b) / (2n * b)),
  step: (_, rest, divisor) => 2 * Math.abs(rest) >= divisor ? Math.sign(rest) : 0,
};

export const HALF_EVEN: Rounding = {
  wide: divideHalfEven,
  step(quotient, rest, divisor) {
    const twice = 2 * Math.abs(rest);
    return twice > divisor || (twice === divisor && quotient % 2 !== 0) ? Math.sign(rest) : 0;
  },
};

/** An integer or a decimal with `digits` after the point, or as it is if it has no more. */
export function roundExact(term: Term, digits: number, rounding: Rounding, site: Site): Term {
  const { kind, scale, bound } = term.type;
  if (digits >= scale) return term;
  const unit = powerOfTen(scale - digits), divisor = Number(unit);
  const type = { kind, scale: Math.max(digits, 0), bound: (bound + unit - 1n) / unit };
  const units = exactTerm(type, [term], {
    quick: () => ([{ values: x }], { values: out }) => {
      for (let i = 0; i < out.length; i++) {
        // Below 2^53 a quotient is never rounded up to the next integer.
        const quotient = Math.trunc(x[i] / divisor);
        out[i] = quotient + rounding.step(quotient, x[i] - quotient * divisor, divisor) + 0;
      }
    },
    wide: (value) => rounding.wide(value, unit),
  }, site);
  if (digits >= 0) return units;
  const factor = powerOfTen(-digits);
  return scaledUp(units, factor, { ...type, bound: type.bound * factor }, site);
}

/** Halves go away from zero. */
export function roundFloat(term: Term, digits: number): Term {
  const unit = Number(`1e${Math.abs(digits)}`);
  const [up, down] = digits >= 0 ? [unit, 1] : [1, unit];
  const loop: UnaryLoop = (x, out) => {
    for (let i = 0; i < out.length; i++) {
      const scaled = Math.abs(x[i]) * up / down;
      // From 2^52 on there is nothing left to round, and scaling back could only harm.
      out[i] = scaled < 2 ** 52 ? Math.sign(x[i]) * Math.round(scaled) * down / up + 0 : x[i];
    }
  };
  return mapOne(FLOAT, term, loop);
}
