import { ERROR_CODES, type ErrorCode } from "./codes.ts";
import type { Fixup } from "./codes/code-entry.ts";

/** Facts about an error or a warning, as JSON values: a path, a line, a field, a suggestion. */
export type Details = Readonly<Record<string, unknown>>;

/** An error or a warning, as plain data. */
export interface Diagnostic {
  readonly code: ErrorCode;
  /** The cause and the place. */
  readonly message: string;
  readonly details: Details;
  readonly fixup: Fixup;
}

/** Receives a warning. */
export type Warn = (warning: Diagnostic) => void;

/** `hint` replaces the code's general advice where the occasion allows better. */
export function diagnostic(
  code: ErrorCode,
  message: string,
  details: Details = {},
  hint: string = ERROR_CODES[code].hint,
): Diagnostic {
  return { code, message, details, fixup: { action: ERROR_CODES[code].action, hint } };
}

/** Collects warnings, keeping one of each. */
export class Warnings {
  readonly #seen = new Map<string, Diagnostic>();

  readonly add: Warn = (warning) => {
    const key = `${warning.code} ${warning.message}`;
    if (!this.#seen.has(key)) this.#seen.set(key, warning);
  };

  list(): Diagnostic[] {
    return [...this.#seen.values()];
  }
}
