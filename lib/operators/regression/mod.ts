import type { RegressionResult, RegressionSpec } from "../../request/regression-spec.ts";
import type { Analysis } from "../bound.ts";
import { findOperator } from "../operator.ts";
import type { Scope } from "../scope.ts";
import { bayesLinear } from "./bayes-linear.ts";
import { glm } from "./glm.ts";
import type { RegressionOperator } from "./model.ts";
import { ols } from "./ols.ts";

export const REGRESSIONS: readonly RegressionOperator[] = [ols, glm, bayesLinear];

export function bindRegression(spec: RegressionSpec, scope: Scope): Analysis<RegressionResult> {
  return findOperator(REGRESSIONS, spec.type, scope).bind(spec, scope);
}
