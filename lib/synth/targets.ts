/** Checks that the fields and the pairs of a spec or a profile agree. */

import { type Field, type FieldInfo, NUMERIC_KINDS } from "../column/field.ts";
import { quote } from "../errors/wording.ts";
import { Scope } from "../operators/scope.ts";
import { MAX_CORRELATED_FIELDS, type Target } from "./plan.ts";

/** `scope` is at the list of fields. */
export function checkNames(fields: readonly { readonly name: string }[], scope: Scope): void {
  const seen = new Set<string>();
  fields.forEach(({ name }, index) => {
    // The file holds UTF-8, in which two such names would become one.
    if (!name.isWellFormed()) throw scope.at(index, "name").error("has half of a surrogate pair");
    if (seen.has(name)) throw scope.at(index, "name").error(`repeats ${quote(name)}`);
    seen.add(name);
  });
}

/** `scope` is at the list of pairs. */
export function checkTargets(
  targets: readonly Target[],
  fields: readonly FieldInfo[],
  { path, warn }: Scope,
): void {
  const scope = new Scope(new Map<string, Field>(fields.map((f) => [f.name, f])), path, warn);
  const pairs = new Set<string>(), members = new Set<string>();
  targets.forEach((target, index) => {
    for (const side of ["a", "b"] as const) {
      scope.at(index, side).field(target[side], [...NUMERIC_KINDS, "date", "timestamp"]);
      members.add(target[side]);
    }
    const { a, b } = target, pair = JSON.stringify([a, b].sort());
    if (a === b) throw scope.at(index).error(`pairs ${quote(a)} with itself`);
    if (pairs.has(pair)) {
      throw scope.at(index).error(`repeats the pair ${quote(a)} and ${quote(b)}`);
    }
    pairs.add(pair);
  });
  if (members.size <= MAX_CORRELATED_FIELDS) return;
  const message = `name ${members.size} fields; the most is ${MAX_CORRELATED_FIELDS}`;
  throw scope.error(message, "SERVICE_RESOURCE", {}, "Correlate fewer fields.");
}
