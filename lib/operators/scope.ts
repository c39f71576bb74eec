import type { Kind } from "../column/field-type.ts";
import { type Field, kindOf } from "../column/field.ts";
import type { ErrorCode } from "../errors/codes.ts";
import type { Details, Diagnostic, Warn } from "../errors/diagnostic.ts";
import { didYouMean, nearest } from "../errors/nearest.ts";
import { PulseError } from "../errors/pulse-error.ts";
import { listed, quote } from "../errors/wording.ts";
import { diagnosticAt, type Path } from "../request/json-path.ts";

/** What an entry of a request is checked against: the columns it can see, and its own place. */
export class Scope {
  constructor(
    readonly fields: ReadonlyMap<string, Field>,
    readonly path: Path,
    readonly warn: Warn,
  ) {}

  /** The same columns, at a place further in. */
  at(...keys: Path): Scope {
    return new Scope(this.fields, [...this.path, ...keys], this.warn);
  }

  /** The field that this place names. `code` is raised if it is not of an accepted kind. */
  field(name: string | undefined, accepts?: readonly Kind[], code?: ErrorCode): Field {
    if (name === undefined) throw this.error("is required");
    const field = this.fields.get(name);
    if (field === undefined) throw this.#unknownField(name);
    if (accepts === undefined || accepts.includes(kindOf(field))) return field;
    const fitting = [...this.fields.values()].filter((other) => accepts.includes(kindOf(other)));
    throw this.error(
      `field ${quote(name)} is ${kindOf(field)} (${field.type}), but must be ${listed(accepts)}`,
      code,
      { field: name, type: field.type },
      fitting.length ? `Use ${listed(fitting.map((other) => quote(other.name)))}.` : undefined,
    );
  }

  diagnostic(message: string, code: ErrorCode, details?: Details, hint?: string): Diagnostic {
    return diagnosticAt(this.path, code, message, details, hint);
  }

  error(
    message: string,
    code: ErrorCode = "SERVICE_VALIDATION",
    details?: Details,
    hint?: string,
  ): PulseError {
    return new PulseError(this.diagnostic(message, code, details, hint));
  }

  #unknownField(name: string): PulseError {
    const names = [...this.fields.keys()], suggestion = nearest(name, names);
    return this.error(
      `unknown field ${quote(name)}${didYouMean(suggestion)}`,
      "SERVICE_VALIDATION",
      { field: name, found: name, suggestion },
      names.length
        ? `At this stage the columns are ${listed(names.map(quote), "and")}.`
        : undefined,
    );
  }
}
