import type { Field } from "../column/field.ts";
import type { Diagnostic, Warn } from "../errors/diagnostic.ts";
import { PulseError, throwIfAny } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";
import { Scope } from "../operators/scope.ts";
import type { Path } from "../request/json-path.ts";

class OpenFields extends Map<string, Field> {
  readonly #assume: (name: string) => Field;

  constructor(known: Iterable<readonly [string, Field]>, assume: (name: string) => Field) {
    super(known);
    this.#assume = assume;
  }

  override get(name: string): Field {
    return super.get(name) ?? this.#assume(name);
  }
}

/** The columns that exist at one stage of a request. */
export class Namespace {
  readonly #fields: Map<string, Field>;
  readonly #warn: Warn;

  /** `assume` gives the field for any other name, where only the rows can tell which exist. */
  constructor(fields: readonly Field[], warn: Warn, assume?: (name: string) => Field) {
    const named = fields.map((field) => [field.name, field] as const);
    this.#fields = assume ? new OpenFields(named, assume) : new Map(named);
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
