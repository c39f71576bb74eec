import type { Field } from "../column/field.ts";
import type { ErrorCode } from "../errors/codes.ts";
import type { Details, Diagnostic, Warn } from "../errors/diagnostic.ts";
import { PulseError } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";

/** The columns that an expression can see, and how its place in the request is named. */
export interface Surroundings {
  readonly fields: ReadonlyMap<string, Field>;
  readonly warn: Warn;
  diagnostic(message: string, code: ErrorCode, details?: Details, hint?: string): Diagnostic;
}

/** What all the parts of one expression share. */
interface Expression {
  readonly source: string;
  readonly surroundings: Surroundings;
  /** The size of the dictionaries that it has filled. */
  textBytes: number;
  patternInstructions: number;
  unknownLabels: number;
}

/** A place in an expression. */
export class Site {
  constructor(readonly expression: Expression, readonly offset: number) {}

  at(offset: number): Site {
    return new Site(this.expression, offset);
  }

  diagnostic(code: ErrorCode, message: string, details?: Details, hint?: string): Diagnostic {
    const position = this.#position();
    return this.expression.surroundings
      .diagnostic(`at position ${position}, ${message}`, code, { position, ...details }, hint);
  }

  /** The expression cannot be run. */
  invalid(message: string, hint?: string, details?: Details): PulseError {
    return new PulseError(this.diagnostic("SERVICE_VALIDATION", message, details, hint));
  }

  failure(code: ErrorCode, message: string, hint?: string): PulseError {
    return new PulseError(this.diagnostic(code, message, {}, hint));
  }

  /** Its words are the same from any place and any thread, so that the copies merge into one. */
  warning(code: ErrorCode, message: string, details?: Details): Diagnostic {
    const { source, surroundings } = this.expression;
    return surroundings
      .diagnostic(`${message} in ${quote(source)}`, code, {
        position: this.#position(),
        ...details,
      });
  }

  /** In characters, from 1. */
  #position(): number {
    return [...this.expression.source.slice(0, this.offset)].length + 1;
  }
}
