/** `regress mpg on wt and hp`. */

import type { Field } from "../../column/field.ts";
import type { RegressionSpec } from "../../request/regression-spec.ts";
import type { Intent } from "../intent.ts";
import { numeric } from "../reader.ts";
import { either, list, lookup, map, type Parser, sequence } from "./parser.ts";
import { RUN } from "./comparisons.ts";
import { field } from "./fields.ts";

type Model = Pick<RegressionSpec, "type" | "family">;

const model = lookup<Model>({
  "regress|linear? regression|linear model|ols regression?|lm|predict|model": { type: "REG_OLS" },
  "logistic regression|logit": { type: "REG_GLM", family: "binomial" },
  "poisson regression": { type: "REG_GLM", family: "poisson" },
});

const predictors = list(field, ",|,? and|+");

export const regression: Parser<Intent[]> = map(
  either(
    map(
      sequence(field, "~", predictors),
      (fields): [Model, Field, Field[]] => [{ type: "REG_OLS" }, ...fields],
    ),
    sequence(
      RUN,
      model,
      "[of|for|predicting|:]",
      field,
      "on|against|from|using|~|as a function of",
      predictors,
    ),
  ),
  ([kind, target, predictors]) => {
    if (kind.family !== "binomial") numeric(target, "this regression");
    return [{
      regression: { ...kind, target: target.name, predictors: predictors.map(({ name }) => name) },
    }];
  },
);
