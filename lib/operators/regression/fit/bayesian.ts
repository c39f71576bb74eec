import { fitsPerfectly } from "../../../stats/linear/dependence.ts";
import {
  coefficientsOf,
  spreadOf,
  standardErrors,
  widthOf,
} from "../../../stats/linear/reduction.ts";
import { posteriorOf, type Prior } from "../../../stats/models/bayes.ts";
import { waldInference } from "../../../stats/models/inference.ts";
import type { Design } from "../design.ts";
import type { Fit, FitContext } from "../model.ts";
import { checkDesign, warnOfPerfectFit } from "./checks.ts";
import {
  estimateFigures,
  intervalsOf,
  orNull,
  residualSquares,
  shareExplained,
} from "./figures.ts";

export function fitBayesian(design: Design, prior: Prior, level: number, context: FitContext): Fit {
  checkDesign(design, prior.precision > 0, context);
  const { reduction, sigma, df } = posteriorOf(design.reduction, prior);
  const width = widthOf(reduction), beta = reduction.triangle.regress(width);
  return {
    design,
    beta,
    figures() {
      const constant = spreadOf(design.reduction, width) === 0, { rows } = reduction;
      if (constant || rows === width || fitsPerfectly(reduction)) warnOfPerfectFit(design, context);
      const means = coefficientsOf(beta, reduction.origin);
      const inference = waldInference(means, standardErrors(reduction, sigma), df, (1 - level) / 2);
      return {
        prior: "nig",
        ...estimateFigures(design, means, inference),
        credible_intervals: intervalsOf(design, inference),
        ...shareExplained(design, beta, residualSquares(design, beta), rows - width),
        residual_std_err: orNull(sigma),
      };
    },
  };
}
