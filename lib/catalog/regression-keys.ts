import * as v from "valibot";
import { param } from "../operators/operator.ts";
import type { RegressionSpec } from "../request/regression-spec.ts";

type Setting = Exclude<keyof RegressionSpec, "type" | "name" | "target" | "predictors">;

function number(description: string, fallback?: number): v.GenericSchema {
  return param(v.optional(v.number(), fallback), description);
}

function choice(choices: string[], description: string): v.GenericSchema {
  return param(v.optional(v.picklist(choices)), description);
}

/**
 * Describes the settings of a regression. They stand beside `type`, and not in `params`, because
 * each model checks them together and with codes of its own.
 */
export const REGRESSION_SETTINGS: Readonly<Record<Setting, v.GenericSchema>> = {
  penalty: choice(["l1", "l2", "elasticnet"], "Lasso, ridge or both. It needs `alpha`."),
  alpha: number("The strength of the penalty, above 0."),
  l1_ratio: number("Required by `elasticnet`: the share of l1, from 0 to 1."),
  family: param(v.picklist(["binomial", "poisson", "gamma"]), "The distribution of the target."),
  link: choice(
    ["logit", "probit", "log", "inverse"],
    "Binomial takes logit (its default) or probit; poisson log; gamma inverse (its default) or log.",
  ),
  max_iters: number("The most iterations: 50 for a GLM and 1,000 with a penalty, unless set."),
  tol: number("The relative change that ends them: 1e-8 for a GLM and 1e-6 with a penalty."),
  prior: choice(["nig"], "The conjugate normal-inverse-gamma prior is the only one."),
  prior_mu: param(
    v.optional(v.array(v.number())),
    "The prior mean of each coefficient, the intercept first; zeros unless set.",
  ),
  prior_precision: number("The prior precision of a coefficient, relative to the noise.", 0.001),
  prior_shape: number("The shape of the prior on the residual variance.", 0.001),
  prior_rate: number("The rate of the prior on the residual variance.", 0.001),
  credible_level: number("The mass of each credible interval.", 0.95),
  resample: choice(["jackknife", "bootstrap"], "Where errors, p-values and intervals come from."),
  bootstrap_iters: number("The number of bootstrap samples.", 1000),
  rng_seed: number("Seeds the bootstrap.", 0),
  selection: choice(["forward", "backward", "stepwise"], "A search for the predictors to keep."),
  criterion: choice(["aic", "bic"], "Required by `selection`: what it minimises."),
};
