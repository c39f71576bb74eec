import type { Kind } from "../../column/field-type.ts";
import type { Field } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { Scope } from "../scope.ts";

/** Deals the fields in sight to the keys of a melt or a pivot, each to one key at most. */
export class FieldLists {
  readonly #scope: Scope;
  readonly #keys = new Map<string, string>();

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  named(key: string, names: string | readonly string[], accepts?: readonly Kind[]): Field[] {
    return [names].flat().map((name, index) => {
      const place = typeof names === "string" ? this.#scope.at(key) : this.#scope.at(key, index);
      const earlier = this.#keys.get(name);
      if (earlier) throw place.error(`${quote(name)} is already named in \`${earlier}\``);
      this.#keys.set(name, key);
      return place.field(name, accepts);
    });
  }

  /** The names that no key has taken. */
  rest(): string[] {
    return [...this.#scope.fields.keys()].filter((name) => !this.#keys.has(name));
  }
}
