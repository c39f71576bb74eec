/** Runs the engine's joins, melt and pivot for a method of a frame. */

import type { ErrorCode } from "../errors/codes.ts";
import { type Diagnostic, diagnostic, type Warn } from "../errors/diagnostic.ts";
import { PulseError } from "../errors/pulse-error.ts";
import type { Scope } from "../operators/scope.ts";

/** The usual hints name the keys of a request. */
const HINTS: Partial<Record<ErrorCode, string>> = {
  PULSE_JOIN_TYPE_MISMATCH: "Give both keys one type with cast.",
  PULSE_MELT_TYPE_MISMATCH: "Choose only numbers, only text or only dates, or cast the columns.",
  PULSE_PIVOT_DUPLICATE_CELL: "Pass `aggregate` to pivot, or add a column to the index.",
  PULSE_RESHAPE_NAME_COLLISION: "Rename one of the columns.",
  PULSE_RESHAPE_PRECISION_LOSS: "Keep the exact column apart from the floats, or cast both to " +
    '"decimal".',
};

/** Rounding, of which a request only warns, is an error. */
export function reshaping<T>(scope: Scope, work: (warn: Warn) => T): T {
  const reworded = ({ code, message, details, fixup }: Diagnostic): Diagnostic => {
    const cause = details.path ? message.slice(`${details.path}: `.length) : message;
    const path = scope.path.join(".");
    return diagnostic(code, `${path}: ${cause}`, { ...details, path }, HINTS[code] ?? fixup.hint);
  };
  try {
    return work((warning) => {
      if (warning.code === "PULSE_RESHAPE_PRECISION_LOSS") throw new PulseError(warning);
      scope.warn(reworded(warning));
    });
  } catch (error) {
    throw error instanceof PulseError ? new PulseError(reworded(error.diagnostics[0])) : error;
  }
}
