import type { FeatureSpec } from "../../request/feature-spec.ts";
import type { Derivation } from "../bound.ts";
import { findOperator } from "../operator.ts";
import type { Scope } from "../scope.ts";
import { bucketize } from "./bucketize.ts";
import { dateFeatures } from "./date-features.ts";
import type { FeatureOperator } from "./define.ts";
import { frequencyEncode, targetEncode } from "./encodings.ts";
import { oneHot } from "./one-hot.ts";
import { trainTestSplit } from "./split.ts";
import { log, polynomial, squareRoot } from "./transforms.ts";

export const FEATURES: readonly FeatureOperator[] = [
  log,
  squareRoot,
  polynomial,
  bucketize,
  oneHot,
  dateFeatures,
  frequencyEncode,
  targetEncode,
  trainTestSplit,
];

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
