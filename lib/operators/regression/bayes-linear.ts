import { NUMERIC_KINDS } from "../../column/field.ts";
import { counted, listed, quote } from "../../errors/wording.ts";
import type { Scope } from "../scope.ts";
import { INTERCEPT } from "./levels.ts";
import { defineRegression, type RegressionOperator } from "./model.ts";
import { oneOf } from "./settings.ts";
import { bindVariables } from "./variables.ts";

const VAGUE = 1e-3;

export const bayesLinear: RegressionOperator = defineRegression({
  name: "REG_BAYES_LINEAR",
  description: "A linear model with a conjugate normal-inverse-gamma prior.",
  accepts: NUMERIC_KINDS,
  emits: "posterior means with errors and credible intervals; r2",
  streamable: true,
  keys: ["prior", "prior_mu", "prior_precision", "prior_shape", "prior_rate", "credible_level"],
  model(spec, scope) {
    oneOf(spec.prior ?? "nig", ["nig"], scope.at("prior"));
    const variables = bindVariables(spec, scope);
    // With text, the number of coefficients is known only once the rows are read.
    if (!variables.fields.some(({ dictionary }) => dictionary)) {
      priorMeans(spec.prior_mu, spec.predictors, scope);
    }
    return {
      variables,
      async fit(design, context) {
        const { fitBayesian } = await import("./fit/bayesian.ts");
        const prior = {
          means: priorMeans(spec.prior_mu, design.predictors.map(({ name }) => name), scope),
          precision: spec.prior_precision ?? VAGUE,
          shape: spec.prior_shape ?? VAGUE,
          rate: spec.prior_rate ?? VAGUE,
        };
        return fitBayesian(design, prior, spec.credible_level ?? 0.95, context);
      },
    };
  },
});

function priorMeans(
  given: readonly number[] | undefined,
  slopes: readonly string[],
  scope: Scope,
): readonly number[] {
  const names = [INTERCEPT, ...slopes];
  if (given === undefined || given.length === names.length) return given ?? names.map(() => 0);
  throw scope.at("prior_mu").error(
    `has ${counted(given.length, "number")}, but the model has ${names.length} coefficients`,
    "PROCESSING_CONFIG",
    { key: "prior_mu" },
    `Give one mean each for ${listed(names.map(quote), "and")}.`,
  );
}
