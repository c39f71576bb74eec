import { listed, quote } from "../../../errors/wording.ts";
import { spreadOf, widthOf } from "../../../stats/linear/reduction.ts";
import type { FamilyName } from "../../../stats/models/families.ts";
import { type Design, fieldsOf } from "../design.ts";
import type { FitContext } from "../model.ts";
import { describe } from "./checks.ts";

const NOTICEABLE_PART = 0.05;

const DOMAINS: Readonly<Record<FamilyName, { words: string; has(y: number): boolean }>> = {
  binomial: { words: "from 0 to 1", has: (y) => y >= 0 && y <= 1 },
  poisson: { words: "0 or more", has: (y) => y >= 0 },
  gamma: { words: "above 0", has: (y) => y > 0 },
};

/** Returns whether the target has a likelihood, which fractional counts do not. */
export function checkTarget(design: Design, family: FamilyName, context: FitContext): boolean {
  const { reduction, target } = design, y = design.sample!.at(-1)!.values;
  const place = context.scope.at("target"), domain = DOMAINS[family];
  const code = "PROCESSING_REGRESSION_INVALID_VALUE", details = { field: target.field };
  const stray = y.find((value) => !domain.has(value));
  if (stray !== undefined) {
    throw place.error(
      `${describe(target)} has the value ${stray}, but a ${family} target is ${domain.words}`,
      code,
      { ...details, value: stray },
      "Filter out the value, recode the field with ATTR_FORMULA, or choose another family.",
    );
  }
  const atBound = y[0] === 0 || (y[0] === 1 && family === "binomial");
  if (atBound && spreadOf(reduction, widthOf(reduction)) === 0) {
    const message = `${describe(target)} is ${y[0]} in every row used, so no finite model fits`;
    throw place.error(message, code, details, "Loosen the filters, or choose another target.");
  }
  const fraction = family === "gamma" ? undefined : y.find((value) => !Number.isInteger(value));
  if (fraction === undefined) return true;
  context.warn(place.diagnostic(
    `${describe(target)} has the value ${fraction}, which is no ${family} count, ` +
      "so aic and bic are null and the standard errors may be off",
    code,
    { ...details, value: fraction },
    "Use whole numbers, or set `resample` for standard errors that do not rest on the family.",
  ));
  return false;
}

/** `direction` is the one in which the coefficients grow without bound. */
export function warnOfSeparation(
  design: Design,
  direction: Float64Array,
  context: FitContext,
): void {
  const { reduction, predictors, target } = design;
  const parts = predictors.map((_, j) => Math.abs(direction[j + 1]) * spreadOf(reduction, j + 1));
  const least = NOTICEABLE_PART * Math.max(...parts);
  const causes = predictors.filter((_, j) => parts[j] >= least);
  context.warn(context.scope.diagnostic(
    `separation: ${describe(target)} is predicted perfectly in some or all rows by ` +
      `${listed(causes.map(({ name }) => quote(name)), "and")}, so the best fit is at infinity`,
    "PROCESSING_REGRESSION_SEPARATION",
    { field: target.field, predictors: fieldsOf(causes) },
  ));
}
