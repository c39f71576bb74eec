import { NUMERIC_KINDS } from "../../column/field.ts";
import { defineRegression, type RegressionOperator } from "./model.ts";
import { bindModifiers, MODIFIER_KEYS, oneOf } from "./settings.ts";
import { bindVariables } from "./variables.ts";

/** The default comes first. */
const FAMILY_LINKS = {
  binomial: ["logit", "probit"],
  poisson: ["log"],
  gamma: ["inverse", "log"],
} as const;

export const glm: RegressionOperator = defineRegression({
  name: "REG_GLM",
  description: "A logistic, probit, Poisson or gamma model, as R's glm.",
  accepts: [...NUMERIC_KINDS, "text"],
  emits: "coefficients with errors, p-values and intervals; deviance, aic and bic",
  streamable: false,
  keys: ["family", "link", "max_iters", "tol", ...MODIFIER_KEYS],
  model(spec, scope) {
    const family = oneOf(
      spec.family,
      ["binomial", "poisson", "gamma"],
      scope.at("family"),
      "PROCESSING_REGRESSION_INVALID_FAMILY",
    );
    const links = FAMILY_LINKS[family], named = spec.link ?? links[0];
    const settings = {
      family,
      link: oneOf(named, links, scope.at("link"), "PROCESSING_REGRESSION_INVALID_LINK"),
      maxIterations: spec.max_iters ?? 50,
      tolerance: spec.tol ?? 1e-8,
    };
    const modifiers = bindModifiers(spec, scope);
    return {
      variables: bindVariables(spec, scope, family === "binomial" ? glm.accepts : NUMERIC_KINDS),
      buffers: `REG_GLM on field ${spec.target}`,
      link: settings.link,
      fit: async (design, context) =>
        (await import("./fit/generalised.ts")).fitGeneralised(design, settings, modifiers, context),
    };
  },
});
