import type { Checkpoint } from "../../../stats/checkpoint.ts";
import { reduce } from "../../../stats/linear/reducer.ts";
import { coefficientsOf, type Reduction } from "../../../stats/linear/reduction.ts";
import { fitElasticNet, type Penalty } from "../../../stats/models/elastic-net.ts";
import { waldInference } from "../../../stats/models/inference.ts";
import type { Stopping } from "../../../stats/models/irls.ts";
import { jackknifeReductions } from "../../../stats/models/jackknife.ts";
import { activeColumns, type Shrinkage, shrinkageOf } from "../../../stats/models/ridge.ts";
import type { Design } from "../design.ts";
import type { Figures, Fit, FitContext } from "../model.ts";
import type { Modifiers } from "../settings.ts";
import { checkDesign, describe, notConverged, warnOfPerfectFit } from "./checks.ts";
import {
  coefficientFigures,
  criteria,
  normalMisfit,
  orNull,
  residualSquares,
  shareExplained,
} from "./figures.ts";
import { modifierFigures, resampled, type Resampler, selected } from "./modifiers.ts";

export interface PenaltySettings extends Penalty, Stopping {
  readonly echo: Pick<Figures, "penalty" | "alpha" | "l1_ratio">;
}

interface Solution extends Shrinkage {
  readonly beta: Float64Array;
  readonly iterations?: number;
  readonly rss: number;
}

export async function fitPenalised(
  whole: Design,
  settings: PenaltySettings,
  modifiers: Modifiers,
  context: FitContext,
): Promise<Fit> {
  const { scope, warn, checkpoint } = context, { rows } = whole.reduction;
  checkDesign(whole, true, context);
  const design = await selected(whole, modifiers, checkpoint, async (candidate) => {
    const { rss, effectiveSize } = await solve(candidate, settings, context);
    return { misfit: normalMisfit(rss, rows), size: effectiveSize };
  });
  const { beta, iterations, rss, unitErrors, effectiveSize } = await solve(
    design,
    settings,
    context,
  );
  return {
    design,
    beta,
    async figures() {
      const { resampling } = modifiers, { target } = design;
      const df = rows - activeColumns(beta).length, sigma = Math.sqrt(rss / (df || NaN));
      const coefficients = coefficientsOf(beta, design.reduction.origin);
      if (!(sigma > 0)) warnOfPerfectFit(design, context);
      const resampler = resamplerOf(design, settings, beta, checkpoint);
      const inference = resampling && rss > 0
        ? await resampled(design, coefficients, resampling, resampler, context)
        : waldInference(coefficients, unitErrors.map((error) => sigma * error), df);
      if (settings.l1 > 0 && !resampling) {
        warn(scope.diagnostic(
          `the standard errors for ${describe(target)} treat the predictors kept as given`,
          "PROCESSING_REGRESSION_APPROXIMATE_SE",
          { field: target.field },
        ));
      }
      const pValues = inference.pValues.map((p, j) => j > 0 && beta[j] === 0 ? NaN : p);
      return {
        ...settings.echo,
        ...modifierFigures(design, modifiers),
        ...coefficientFigures(design, coefficients, { ...inference, pValues }),
        ...shareExplained(design, beta, rss, df),
        residual_std_err: orNull(sigma),
        ...criteria(normalMisfit(rss, rows), effectiveSize + 1, rows),
        ...(iterations !== undefined && { converged_iters: iterations }),
      };
    },
  };
}

async function solve(
  design: Design,
  settings: PenaltySettings,
  { scope, checkpoint }: FitContext,
): Promise<Solution> {
  const { reduction } = design;
  const fit = await fitElasticNet(reduction, settings, settings, checkpoint);
  if (fit.failure === "unfinished") throw notConverged(design, settings.maxIterations, scope);
  if (fit.failure === "singular") {
    const regressor = design.predictors[fit.column - 1];
    throw scope.at("alpha").error(
      `is too small to tell ${describe(regressor)} from the predictors it is collinear with`,
      "PROCESSING_REGRESSION_SINGULAR_GRAM",
      { field: regressor.field },
    );
  }
  const shrinkage = shrinkageOf(reduction, fit.beta, settings.l2 * reduction.rows);
  return { ...fit, ...shrinkage, rss: residualSquares(design, fit.beta) };
}

function resamplerOf(
  { sample, reduction }: Design,
  settings: PenaltySettings,
  beta: Float64Array,
  checkpoint: Checkpoint,
): Resampler {
  const fit = async (rows: Reduction): Promise<Float64Array | undefined> => {
    await checkpoint();
    const fit = await fitElasticNet(rows, settings, settings, checkpoint, beta);
    return fit.failure ? undefined : coefficientsOf(fit.beta, rows.origin);
  };
  return {
    refit: async (rows) => fit(await reduce(sample!, rows, checkpoint, reduction.origin)),
    jackknife: () => jackknifeReductions(sample!, reduction, fit),
  };
}
