/** Selection and resampling, over any model. */

import { counted, grouped, listed, quote } from "../../../errors/wording.ts";
import type { Checkpoint } from "../../../stats/checkpoint.ts";
import { firstRows, inChunks, valueAt } from "../../../stats/linear/sample.ts";
import type { Refit } from "../../../stats/models/bootstrap.ts";
import { type Inference, waldInference } from "../../../stats/models/inference.ts";
import { type Score, selectTerms } from "../../../stats/models/selection.ts";
import { type Design, fieldsOf, withFields } from "../design.ts";
import type { Figures, FitContext } from "../model.ts";
import type { Modifiers, Resampling } from "../settings.ts";
import { checkRows, describe } from "./checks.ts";

const FEWEST_ROWS = 3;
const MOST_ROWS_OF_A_RARE_VALUE = 10;

/** The design with the predictors that the selection keeps. Text stays or goes as a whole. */
export async function selected(
  design: Design,
  { selection }: Modifiers,
  checkpoint: Checkpoint,
  score: (candidate: Design) => Score | Promise<Score>,
): Promise<Design> {
  if (selection === undefined) return design;
  const cost = selection.criterion === "aic" ? 2 : Math.log(design.reduction.rows);
  const kept = await selectTerms(
    fieldsOf(design.predictors),
    selection.direction,
    cost,
    async (fields) => {
      await checkpoint();
      return await score(withFields(design, fields));
    },
  );
  return withFields(design, kept);
}

export function modifierFigures(
  { predictors }: Design,
  { resampling, selection }: Modifiers,
): Partial<Figures> {
  return {
    ...(resampling && { resample: resampling.method }),
    ...(selection && {
      selection: selection.direction,
      criterion: selection.criterion,
      selected_features: fieldsOf(predictors),
    }),
  };
}

export interface Resampler {
  readonly refit: Refit;
  jackknife(): Promise<Float64Array | undefined>;
}

export async function resampled(
  design: Design,
  coefficients: Float64Array,
  resampling: Resampling,
  resampler: Resampler,
  { scope, warn, checkpoint }: FitContext,
): Promise<Inference> {
  const place = scope.at("resample"), code = "PROCESSING_REGRESSION_RESAMPLE_FAILED";
  const { reduction: { rows }, target } = design, details = { field: target.field };
  const model = `the model of ${describe(target)}`;
  const fewest = Math.max(FEWEST_ROWS, coefficients.length + 1);
  checkRows(design, fewest, `the ${resampling.method}`, place);
  if (resampling.method === "jackknife") {
    const errors = await resampler.jackknife();
    if (errors !== undefined) return waldInference(coefficients, errors, Infinity);
    const message = `${model} cannot be fitted without one of its rows`;
    throw place.error(message + await rareValues(design, checkpoint), code, details);
  }
  const { bootstrap, percentileInference } = await import("../../../stats/models/bootstrap.ts");
  const { samples, seed } = resampling;
  const replicates = await bootstrap(rows, samples, seed, resampler.refit);
  const failed = samples - replicates.length;
  if (failed > 0) {
    const message = `${model} cannot be fitted to ${grouped(failed)} of ` +
      counted(samples, "bootstrap sample") + await rareValues(design, checkpoint);
    if (failed >= samples / 2) throw place.error(message, code, { ...details, failed });
    warn(place.diagnostic(`${message}; they are left out`, code, { ...details, failed }));
  }
  return percentileInference(replicates);
}

/** The usual cause of a failure: a predictor that is the same in all but a few rows. */
async function rareValues(design: Design, checkpoint: Checkpoint): Promise<string> {
  const { reduction: { rows, origin }, predictors } = design, rare: string[] = [];
  for (const [j, { name }] of predictors.entries()) {
    let others = 0;
    await inChunks(firstRows(rows), checkpoint, (chunk) => {
      for (const row of chunk) others += +(valueAt(design.sample![j], row) !== origin[j + 1]);
    });
    const few = Math.min(MOST_ROWS_OF_A_RARE_VALUE, rows / 4);
    if (others <= few) rare.push(`${quote(name)} rests on ${counted(others, "row")}`);
  }
  return rare.length ? ` (${listed(rare, "and", 5)})` : "";
}
