import type { FeatureSpec } from "../../request/feature-spec.ts";
import type { Derivation } from "../bound.ts";
import { type Definer, definer, type Operator } from "../operator.ts";

export interface FeatureEntry extends FeatureSpec {
  /** The features that come before it in the request. */
  readonly earlier: readonly FeatureSpec[];
}

export type FeatureOperator = Operator<FeatureEntry, Derivation>;

export const defineFeature: Definer<FeatureEntry, Derivation> = definer();
