import type { Field } from "../column/field.ts";
import type { Diagnostic, Warn } from "../errors/diagnostic.ts";
import { PulseError, throwIfAny } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";
import { Scope } from "../operators/scope.ts";
import type { Path } from "../request/json-path.ts";

/** The columns that exist at one stage of a request. */
export class Namespace {
  readonly #fields: Map<string, Field>;
  readonly #warn: Warn;

  constructor(fields: readonly Field[], warn: Warn) {
    this.#fields = new Map(fields.map((field) => [field.name, field]));
    this.#warn = warn;
  }

  get fields(): Field[] {
    return [...this.#fields.values()];
  }

  scope(...path: Path): Scope {
    return new Scope(this.#fields, path, this.#warn);
  }

  /** Adds the column that the entry at `scope` makes. */
  add(field: Field, scope: Scope): void {
    if (this.#fields.has(field.name)) {
      const message = `there is already a column named ${quote(field.name)}`;
      const hint = "Give this entry a `label` of its own.";
      throw scope.error(message, "SERVICE_VALIDATION", { label: field.name }, hint);
    }
    this.#fields.set(field.name, field);
  }

  /** Binds entries that do not depend on one another, and throws the problems of all at once. */
  async bindEach<Spec, Bound>(
    key: string,
    specs: readonly Spec[] | undefined,
    bind: (spec: Spec, scope: Scope) => Bound | Promise<Bound>,
  ): Promise<Bound[]> {
    const bound: Bound[] = [], problems: Diagnostic[] = [];
    for (const [index, spec] of (specs ?? []).entries()) {
      try {
        bound.push(await bind(spec, this.scope(key, index)));
      } catch (error) {
        if (!(error instanceof PulseError)) throw error;
        problems.push(...error.diagnostics);
      }
    }
    throwIfAny(problems);
    return bound;
  }
}
