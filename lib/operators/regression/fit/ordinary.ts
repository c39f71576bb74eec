import type { Checkpoint } from "../../../stats/checkpoint.ts";
import { findDependence, fitsPerfectly } from "../../../stats/linear/dependence.ts";
import { reduce } from "../../../stats/linear/reducer.ts";
import {
  coefficientsOf,
  lengthOf,
  standardErrors,
  widthOf,
} from "../../../stats/linear/reduction.ts";
import { waldInference } from "../../../stats/models/inference.ts";
import { jackknifeLeastSquares } from "../../../stats/models/jackknife.ts";
import type { Score } from "../../../stats/models/selection.ts";
import type { Design } from "../design.ts";
import type { Fit, FitContext } from "../model.ts";
import type { Modifiers } from "../settings.ts";
import { checkDesign, warnOfPerfectFit } from "./checks.ts";
import { coefficientFigures, criteria, normalMisfit, orNull, shareExplained } from "./figures.ts";
import { modifierFigures, resampled, type Resampler, selected } from "./modifiers.ts";

/** Far below any residual, so that exact fits tie and the smallest of them wins. */
const EXACT_FIT = 1e-17;

export async function fitOrdinary(
  whole: Design,
  modifiers: Modifiers,
  context: FitContext,
): Promise<Fit> {
  checkDesign(whole, false, context);
  const design = await selected(whole, modifiers, context.checkpoint, score);
  const { reduction } = design, width = widthOf(reduction);
  const beta = reduction.triangle.regress(width);
  return {
    design,
    beta,
    async figures() {
      const { rows, origin } = reduction, { resampling } = modifiers;
      const rss = leastSquares(design), df = rows - width, sigma = Math.sqrt(rss / df);
      const coefficients = coefficientsOf(beta, origin);
      const resampler = resamplerOf(design, coefficients, context.checkpoint);
      if (rss === 0) warnOfPerfectFit(design, context);
      const inference = resampling && (rss > 0 || df === 0)
        ? await resampled(design, coefficients, resampling, resampler, context)
        : waldInference(coefficients, standardErrors(reduction, sigma), df);
      return {
        ...modifierFigures(design, modifiers),
        ...coefficientFigures(design, coefficients, inference),
        ...shareExplained(design, beta, rss, df),
        residual_std_err: orNull(sigma),
        ...criteria(normalMisfit(rss, rows), width + 1, rows),
      };
    },
  };
}

function leastSquares({ reduction }: Design): number {
  const width = widthOf(reduction);
  if (reduction.rows === width || fitsPerfectly(reduction)) return 0;
  return reduction.triangle.at(width, width) ** 2;
}

function score(design: Design): Score {
  const { reduction } = design, size = widthOf(reduction);
  const rss = leastSquares(design) || (EXACT_FIT * lengthOf(reduction, size)) ** 2;
  return { misfit: normalMisfit(rss, reduction.rows), size };
}

function resamplerOf(design: Design, coefficients: Float64Array, check: Checkpoint): Resampler {
  const refit = async (rows: Int32Array): Promise<Float64Array | undefined> => {
    const reduction = await reduce(design.sample!, rows, check, design.reduction.origin);
    if (findDependence(reduction)?.exact) return;
    return coefficientsOf(reduction.triangle.regress(coefficients.length), reduction.origin);
  };
  return {
    refit,
    jackknife: () =>
      jackknifeLeastSquares(design.sample!, design.reduction, coefficients, refit, check),
  };
}
