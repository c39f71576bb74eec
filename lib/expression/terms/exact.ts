import type { Limbs } from "../../column/column.ts";
import { MAX_PRECISION } from "../../column/decimal.ts";
import { exactAt } from "../../column/exact.ts";
import type { PulseError } from "../../errors/pulse-error.ts";
import type { Site } from "../site.ts";
import { derive, type Kernel } from "./derive.ts";
import { outOfLine } from "../../column/out-of-line.ts";
import type { Pass } from "./pass.ts";
import { isSafe, type Term } from "./term.ts";
import { capped, LARGEST_I64, LARGEST_SAFE, magnitude, type ValueType } from "./value-type.ts";

/** One operation on integers, in two forms. */
export interface ExactOperation {
  /** In doubles. It must be right wherever the operands and its result are within ±(2^53 − 1). */
  quick(pass: Pass): Kernel;
  /** For the other rows. */
  wide(a: bigint, b: bigint): bigint;
}

/** A term that is exact, or fails if a row that takes it is beyond the bound of its type. */
export function exactTerm(
  uncapped: ValueType,
  operands: readonly Term[],
  operation: ExactOperation,
  site: Site,
): Term {
  const type = capped(uncapped);
  const small = (other: ValueType): boolean =>
    other.kind !== "float" && other.bound <= LARGEST_SAFE;
  // A date's bound is the end of the calendar, not a fact about its operands.
  if (type.kind !== "date" && small(type) && operands.every((operand) => small(operand.type))) {
    return derive(type, operands, operation.quick);
  }
  const limit = Math.min(Number(type.bound), Number.MAX_SAFE_INTEGER);
  return derive(type, operands, (pass) => {
    const quick = outOfLine(operation.quick(pass));
    const wideAt = (a: Limbs, b: Limbs, row: number): bigint | undefined => {
      if (!Number.isFinite(a.values[row])) return undefined;
      const value = operation.wide(exactAt(a, row), exactAt(b, row));
      return magnitude(value) <= type.bound ? value : undefined;
    };
    return (inputs, out) => {
      quick(inputs, out);
      const [a, b = a] = inputs, { values } = out;
      const next = (from: number): number => nextWide(a.values, b.values, values, limit, from);
      for (let row = next(0); row < values.length; row = next(row + 1)) {
        const value = wideAt(a, b, row);
        if (value !== undefined) out.setExact(row, value);
        else if (pass.takes(row)) throw overflow(type, site);
        else values[row] = NaN;
      }
    };
  });
}

const nextWide = outOfLine((
  a: Float64Array,
  b: Float64Array,
  out: Float64Array,
  limit: number,
  from: number,
): number => {
  for (let i = from; i < out.length; i++) {
    if (Math.abs(out[i]) > limit) return i;
    if (!(isSafe(a[i]) && isSafe(b[i])) && out[i] === out[i]) return i;
  }
  return out.length;
});

export function overflow({ kind, bound }: ValueType, site: Site): PulseError {
  if (kind === "decimal") {
    return site.failure(
      "PULSE_DECIMAL_OVERFLOW",
      `a decimal needs more than ${MAX_PRECISION} digits`,
      "Shorten an operand with round(), or compute with float(), which rounds instead.",
    );
  }
  const room = bound === LARGEST_I64 ? "64 bits" : `${MAX_PRECISION} digits`;
  return site.failure(
    "PULSE_EXPRESSION_OVERFLOW",
    kind === "integer" ? `an integer needs more than ${room}` : `a ${kind} is out of range`,
  );
}

/** The term times a positive constant, as `type`. */
export function scaledUp(term: Term, factor: bigint, type: ValueType, site: Site): Term {
  const multiplier = Number(factor);
  return exactTerm(type, [term], {
    quick: () => ([{ values: x }], { values: out }) => {
      for (let i = 0; i < out.length; i++) out[i] = x[i] * multiplier;
    },
    wide: (value) => value * factor,
  }, site);
}
