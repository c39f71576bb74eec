import { grouped } from "../../../errors/wording.ts";
import { findDependence } from "../../../stats/linear/dependence.ts";
import { coefficientsOf, standardErrors } from "../../../stats/linear/reduction.ts";
import { firstRows } from "../../../stats/linear/sample.ts";
import { FAMILIES, type FamilyName, type LinkName, LINKS } from "../../../stats/models/families.ts";
import { fitGlm, type GlmFit, nullDeviance } from "../../../stats/models/glm.ts";
import { waldInference } from "../../../stats/models/inference.ts";
import { Irls, type Stopping } from "../../../stats/models/irls.ts";
import { jackknifeByRefits } from "../../../stats/models/jackknife.ts";
import type { Design } from "../design.ts";
import type { Fit, FitContext } from "../model.ts";
import type { Modifiers } from "../settings.ts";
import { checkDesign, describe, notConverged, warnOfPerfectFit } from "./checks.ts";
import { coefficientFigures, criteria, orNull } from "./figures.ts";
import { checkTarget, warnOfSeparation } from "./glm-checks.ts";
import { modifierFigures, resampled, type Resampler, selected } from "./modifiers.ts";

/** The jackknife fits the model once for each row, so its time grows with their square. */
const MAX_JACKKNIFE_ROWS = 20_000;
/** The square of a relative error that is only rounding. */
const NO_DISPERSION = 1e-26;

interface GlmSettings extends Stopping {
  readonly family: FamilyName;
  readonly link: LinkName;
}

export async function fitGeneralised(
  whole: Design,
  settings: GlmSettings,
  modifiers: Modifiers,
  context: FitContext,
): Promise<Fit> {
  const family = FAMILIES[settings.family], { rows } = whole.reduction, { resampling } = modifiers;
  checkDesign(whole, false, context);
  const hasLikelihood = checkTarget(whole, settings.family, context);
  if (resampling?.method === "jackknife") checkJackknifeSize(whole, context);
  const design = await selected(whole, modifiers, context.checkpoint, async (candidate) => {
    const [{ y }, { beta, deviance, dispersion }] = await solve(candidate, settings, context);
    if (!family.dispersed) return { misfit: deviance, size: beta.length };
    const scaled = { deviance, dispersion: Math.max(dispersion, NO_DISPERSION) };
    return { misfit: family.misfit(y, deviance), size: beta.length, scaled };
  });
  const [irls, fit] = await solve(design, settings, context), { beta, deviance } = fit;
  if (fit.separation) warnOfSeparation(design, fit.separation, context);
  return {
    design,
    beta,
    async figures() {
      const exact = family.dispersed && !(deviance / rows > NO_DISPERSION && rows > beta.length);
      const dispersion = exact ? 0 * fit.dispersion : fit.dispersion;
      const baseline = nullDeviance(irls.problem);
      if (exact || baseline === 0) warnOfPerfectFit(design, context);
      const coefficients = coefficientsOf(beta, fit.reduction.origin);
      const errors = standardErrors(fit.reduction, Math.sqrt(dispersion));
      let inference = waldInference(coefficients, errors, Infinity);
      if (resampling && fit.separation) {
        // Every sample of separated rows is separated too.
        inference = waldInference(coefficients, errors.fill(NaN), Infinity);
      } else if (resampling && !exact) {
        const resampler = resamplerOf(design, irls, beta, settings);
        inference = await resampled(design, coefficients, resampling, resampler, context);
      } else if (family.dispersed) {
        // R tests by t here, though the intervals of `confint.default` stay normal.
        const { pValues } = waldInference(coefficients, errors, rows - beta.length);
        inference = { ...inference, pValues };
      }
      const explained = beta.length > 1 ? Math.max(0, 1 - deviance / baseline) : 0;
      const misfit = hasLikelihood && !exact ? family.misfit(irls.y, deviance) : NaN;
      return {
        family: settings.family,
        link: settings.link,
        ...(design.success !== undefined && { success: design.success }),
        ...modifierFigures(design, modifiers),
        ...coefficientFigures(design, coefficients, inference),
        deviance,
        null_deviance: baseline,
        pseudo_r2: baseline === 0 ? null : explained,
        dispersion: orNull(dispersion),
        ...criteria(misfit, beta.length + +family.dispersed, rows),
        converged_iters: fit.iterations,
      };
    },
  };
}

async function solve(
  design: Design,
  settings: GlmSettings,
  { scope, checkpoint }: FitContext,
): Promise<[Irls, GlmFit]> {
  const { origin, rows } = design.reduction;
  const irls = new Irls({
    sample: design.sample!,
    origin: origin.with(-1, 0),
    family: FAMILIES[settings.family],
    link: LINKS[settings.link],
  }, checkpoint);
  const fit = await fitGlm(irls, firstRows(rows), settings);
  if (fit === undefined) throw notConverged(design, settings.maxIterations, scope);
  return [irls, fit];
}

function resamplerOf(
  design: Design,
  irls: Irls,
  beta: Float64Array,
  stopping: Stopping,
): Resampler {
  const refit = async (rows: Int32Array): Promise<Float64Array | undefined> => {
    const fit = await fitGlm(irls, rows, stopping, beta);
    if (fit === undefined || fit.separation || findDependence(fit.reduction)?.exact) return;
    return coefficientsOf(fit.beta, fit.reduction.origin);
  };
  return { refit, jackknife: () => jackknifeByRefits(design.reduction, refit) };
}

function checkJackknifeSize({ reduction: { rows }, target }: Design, { scope }: FitContext): void {
  if (rows <= MAX_JACKKNIFE_ROWS) return;
  throw scope.at("resample").error(
    `the jackknife would fit the model of ${describe(target)} ${grouped(rows)} times, ` +
      `more than the limit of ${grouped(MAX_JACKKNIFE_ROWS)}`,
    "SERVICE_RESOURCE",
    { field: target.field, limit: MAX_JACKKNIFE_ROWS },
    'Set `resample` to "bootstrap".',
  );
}
