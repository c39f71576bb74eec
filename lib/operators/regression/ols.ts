import { NUMERIC_KINDS } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { RegressionSpec } from "../../request/regression-spec.ts";
import type { Scope } from "../scope.ts";
import type { PenaltySettings } from "./fit/penalised.ts";
import { defineRegression, type RegressionOperator } from "./model.ts";
import { bindModifiers, ignoreKeys, MODIFIER_KEYS, oneOf, refuseKeys } from "./settings.ts";
import { bindVariables } from "./variables.ts";

export const ols: RegressionOperator = defineRegression({
  name: "REG_OLS",
  description: "Least squares as R's lm, or with a ridge, lasso or elastic-net penalty.",
  accepts: NUMERIC_KINDS,
  emits: "coefficients with errors, p-values and intervals; r2, aic and bic",
  streamable: true,
  keys: ["penalty", "alpha", "l1_ratio", "max_iters", "tol", ...MODIFIER_KEYS],
  model(spec, scope) {
    const penalty = bindPenalty(spec, scope), modifiers = bindModifiers(spec, scope);
    if (penalty && modifiers.selection) {
      scope.warn(scope.diagnostic(
        `the model of ${quote(spec.target)} has both a penalty and a selection`,
        "PROCESSING_REGRESSION_REGULARIZED_SELECTION",
      ));
    }
    return {
      variables: bindVariables(spec, scope),
      buffers: spec.resample && `REG_OLS with ${spec.resample} on field ${spec.target}`,
      fit: async (design, context) =>
        penalty
          ? (await import("./fit/penalised.ts")).fitPenalised(design, penalty, modifiers, context)
          : (await import("./fit/ordinary.ts")).fitOrdinary(design, modifiers, context),
    };
  },
});

function bindPenalty(spec: RegressionSpec, scope: Scope): PenaltySettings | undefined {
  const mixed = spec.penalty === "elasticnet";
  if (!mixed) ignoreKeys(spec, ["l1_ratio"], scope, "elasticnet");
  if (spec.penalty === undefined) {
    refuseKeys(spec, ["alpha"], scope, "is used by REG_OLS only with a `penalty`");
    ignoreKeys(spec, ["max_iters", "tol"], scope, "an iterative fit");
    return;
  }
  const penalty = oneOf(spec.penalty, ["l1", "l2", "elasticnet"], scope.at("penalty"));
  const { alpha = 0, l1_ratio } = spec;
  const demand = (key: string, range: string) =>
    scope.at(key).error(
      `must be ${range} for the penalty ${penalty}`,
      "PROCESSING_CONFIG",
      { key },
      `Set \`${key}\` to a number ${range}.`,
    );
  if (alpha <= 0) throw demand("alpha", "above 0");
  const share = mixed ? l1_ratio ?? NaN : +(penalty === "l1");
  if (!(share >= 0 && share <= 1)) throw demand("l1_ratio", "from 0 to 1");
  return {
    echo: { penalty, alpha, ...(mixed && { l1_ratio }) },
    l1: alpha * share,
    l2: alpha * (1 - share),
    maxIterations: spec.max_iters ?? 1000,
    tolerance: spec.tol ?? 1e-6,
  };
}
