import type { Field } from "../../column/field.ts";
import type { ErrorCode } from "../../errors/codes.ts";
import type { Diagnostic, Warn } from "../../errors/diagnostic.ts";
import type { PulseError } from "../../errors/pulse-error.ts";
import { counted, quote } from "../../errors/wording.ts";
import type { Checkpoint } from "../../stats/checkpoint.ts";
import type { Alternative, Hypothesis } from "../../stats/hypothesis/inference.ts";
import type { Scope } from "../scope.ts";

const SMALLEST_SQUARES = 1e-280;

/** One run of a test on its data. Each of its errors and warnings is about a field. */
export class Trial {
  readonly warnings: Diagnostic[] = [];
  readonly #scope: Scope;
  readonly #warn: Warn;

  constructor(readonly alpha: number, scope: Scope, warn: Warn, readonly checkpoint: Checkpoint) {
    this.#scope = scope;
    this.#warn = warn;
  }

  hypothesis(alternative: Alternative): Hypothesis {
    return { alternative, alpha: this.alpha };
  }

  error(code: ErrorCode, field: Field, message: string, hint?: string): PulseError {
    return this.#scope.error(message, code, { field: field.name }, hint);
  }

  warn(code: ErrorCode, field: Field, message: string, hint?: string): void {
    const warning = this.#scope.diagnostic(message, code, { field: field.name }, hint);
    this.warnings.push(warning);
    this.#warn(warning);
  }

  /** Fails below `needed` rows with a value in all of `fields`, and warns below `reliable`. */
  requireRows(fields: readonly Field[], n: number, needed: number, reliable = needed): void {
    if (n >= reliable) return;
    const found = fields.length === 1
      ? `${named(fields[0])} has ${counted(n, "value")}`
      : `${named(...fields)} have ${counted(n, "complete row")}`;
    if (n < needed) {
      const message = `${found}, and the test needs at least ${needed}`;
      throw this.error("PULSE_TEST_INSUFFICIENT_N", fields[0], message);
    }
    this.warnOfFewRows(fields[0], found, reliable);
  }

  warnOfFewRows(field: Field, found: string, reliable: number): void {
    const message =
      `${found}; with fewer than ${reliable} the p-value is only a rough approximation`;
    this.warn("PULSE_TEST_INSUFFICIENT_N", field, message);
  }

  /** Fails unless a figure taken from `field`, such as its mean or its range, is finite. */
  requireFinite(field: Field, figure: number): void {
    if (Number.isFinite(figure)) return;
    const message = `${named(field)} has values that are infinite, or too large to square`;
    throw this.error("PULSE_TEST_VALUE_NOT_FINITE", field, message);
  }

  /** Fails on a sum of squares that overflowed, or is so small that it has lost digits. */
  requireSquares(field: Field, squares: number): void {
    this.requireFinite(field, squares);
    if (squares === 0 || squares > SMALLEST_SQUARES) return;
    const message = `the values of ${named(field)} differ by amounts too small to square`;
    throw this.error("PULSE_TEST_VALUE_NOT_FINITE", field, message, "Rescale the field.");
  }

  /** `where` ends the sentence, as in "within each group". */
  constant(field: Field, where = ""): PulseError {
    const message = `${named(field)} is constant ${where}`.trimEnd();
    return this.error("PULSE_TEST_VARIANCE_ZERO", field, message);
  }
}

/** `field "x"`, or `fields "x" and "y"`. */
export function named(...fields: Field[]): string {
  const names = fields.map(({ name }) => quote(name)).join(" and ");
  return `${fields.length === 1 ? "field" : "fields"} ${names}`;
}
