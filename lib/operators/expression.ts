/** Expressions as steps of a request. `scope` is at the expression's own path. */

import { compileCondition, compileFormula, prepareFor } from "../expression/mod.ts";
import type { Derivation, Predicate } from "./bound.ts";
import type { Scope } from "./scope.ts";

/** A filter that keeps the rows for which the expression is true. */
export async function bindCondition(
  source: string,
  scope: Scope,
): Promise<Predicate & { reads: readonly string[] }> {
  await prepareFor(source);
  return compileCondition(source, scope);
}

/** A column called `name`, of the type that the expression has. */
export async function bindFormula(source: string, name: string, scope: Scope): Promise<Derivation> {
  await prepareFor(source);
  const { field, kernel } = compileFormula(source, name, scope);
  return { fields: [field], kernel };
}
