import type { ErrorCode } from "../../errors/codes.ts";
import type { Diagnostic, Warn } from "../../errors/diagnostic.ts";

type RowTest = (row: number) => boolean;

/**
 * One run over rows, as seen from one branch. Every branch is computed for every row, which keeps
 * loops tight. Only a term that meets trouble asks whether the row really comes its way.
 */
export class Pass {
  readonly #warn: Warn;
  readonly #raised: Set<ErrorCode>;
  /** Whether a row of the current batch uses this branch. If not, its value may be anything. */
  readonly takes: RowTest;

  constructor(warn: Warn, takes: RowTest = () => true, raised = new Set<ErrorCode>()) {
    this.#warn = warn;
    this.#raised = raised;
    this.takes = takes;
  }

  branch(takes: RowTest): Pass {
    return new Pass(this.#warn, (row) => takes(row) && this.takes(row), this.#raised);
  }

  /** Warns, unless this run already has with that code. */
  warnOnce(code: ErrorCode, warning: (code: ErrorCode) => Diagnostic): void {
    if (this.#raised.has(code)) return;
    this.#raised.add(code);
    this.#warn(warning(code));
  }

  /** The same, if one of the first `length` rows is both `affected` and taken. */
  warnIfAny(
    length: number,
    affected: RowTest,
    code: ErrorCode,
    warning: (code: ErrorCode) => Diagnostic,
  ): void {
    if (this.#raised.has(code)) return;
    for (let row = 0; row < length; row++) {
      if (affected(row) && this.takes(row)) return this.warnOnce(code, warning);
    }
  }
}
