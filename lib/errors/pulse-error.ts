import type { ErrorCode } from "./codes.ts";
import type { Fixup } from "./codes/code-entry.ts";
import { type Details, type Diagnostic, diagnostic } from "./diagnostic.ts";

/** The only error that Pulse throws. */
export class PulseError extends Error {
  override readonly name = "PulseError";
  readonly code: ErrorCode;
  readonly details: Details;
  readonly fixup: Fixup;
  /** This problem, then any others that were found with it. */
  readonly diagnostics: readonly Diagnostic[];

  constructor(first: Diagnostic, ...others: Diagnostic[]) {
    super(first.message);
    this.code = first.code;
    this.details = first.details;
    this.fixup = first.fixup;
    this.diagnostics = [first, ...others];
  }
}

export function pulseError(
  code: ErrorCode,
  message: string,
  details?: Details,
  hint?: string,
): PulseError {
  return new PulseError(diagnostic(code, message, details, hint));
}

/** Throws all of `problems` as one error, if there are any. */
export function throwIfAny(problems: readonly Diagnostic[]): void {
  if (problems.length > 0) throw new PulseError(problems[0], ...problems.slice(1, 100));
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

const ALLOCATION_FAILURE =
  /allocation failed|invalid (typed )?array (buffer )?length|invalid string length|maximum size|unable to grow|could not allocate/i;

/** Gives a code to whatever was thrown. */
export function toPulseError(thrown: unknown): PulseError {
  if (thrown instanceof PulseError) return thrown;
  const message = messageOf(thrown);
  const error = thrown instanceof RangeError && ALLOCATION_FAILURE.test(message)
    ? pulseError("SERVICE_RESOURCE", `there is not enough memory for this work (${message})`)
    : pulseError("SERVICE_INTERNAL", `unexpected failure: ${message}`);
  error.cause = thrown;
  return error;
}
