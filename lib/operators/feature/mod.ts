import type { FeatureSpec } from "../../request/feature-spec.ts";
import type { Derivation } from "../bound.ts";
import { findOperator } from "../operator.ts";
import type { Scope } from "../scope.ts";
import type { FeatureOperator } from "./define.ts";

export const FEATURES: readonly FeatureOperator[] = [];

/** Binds `spec`, which is `all[index]`. */
// deno-lint-ignore require-await
export async function bindFeature(
  spec: FeatureSpec,
  scope: Scope,
  all: readonly FeatureSpec[],
  index: number,
): Promise<Derivation> {
  const operator = findOperator(FEATURES, spec.type, scope);
  return operator.bind({ ...spec, earlier: all.slice(0, index) }, scope);
}
