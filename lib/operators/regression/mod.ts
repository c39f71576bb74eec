import type { RegressionResult, RegressionSpec } from "../../request/regression-spec.ts";
import type { Analysis } from "../bound.ts";
import { findOperator, type Operator } from "../operator.ts";
import type { Scope } from "../scope.ts";

export const REGRESSIONS: readonly Operator<RegressionSpec, Analysis<RegressionResult>>[] = [];

export function bindRegression(spec: RegressionSpec, scope: Scope): Analysis<RegressionResult> {
  return findOperator(REGRESSIONS, spec.type, scope).bind(spec, scope);
}
