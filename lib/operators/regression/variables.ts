import type { Kind } from "../../column/field-type.ts";
import { type Field, NUMERIC_KINDS, ORDERED_KINDS } from "../../column/field.ts";
import { grouped, quote } from "../../errors/wording.ts";
import type { RegressionSpec } from "../../request/regression-spec.ts";
import type { Scope } from "../scope.ts";

/** The work on each row grows with the square of this. */
const MAX_COEFFICIENTS = 1000;

/** The fields of a model. */
export interface Variables {
  /** The predictors, then the target. */
  readonly fields: readonly Field[];
  readonly scope: Scope;
}

export function bindVariables(
  { target, predictors }: RegressionSpec,
  scope: Scope,
  targetKinds: readonly Kind[] = NUMERIC_KINDS,
): Variables {
  const targetField = scope.at("target").field(target, targetKinds);
  if (predictors.length === 0) throw scope.at("predictors").error("needs at least one field");
  checkWidth(scope, predictors.length + 1);
  const fields = predictors.map((name, index) => {
    const place = scope.at("predictors", index), field = place.field(name, ORDERED_KINDS);
    const refuse = (problem: string) =>
      place.error(
        `field ${quote(name)} ${problem}`,
        name === target ? "PROCESSING_CONFIG" : "PROCESSING_REGRESSION_RANK_DEFICIENT",
        { field: name },
        "Remove it from `predictors`.",
      );
    if (name === target) throw refuse("is the target, so it cannot be a predictor");
    if (predictors.indexOf(name) < index) throw refuse("is listed twice");
    return field;
  });
  return { fields: [...fields, targetField], scope };
}

/** `widest` is the text predictor with the most levels. */
export function checkWidth(scope: Scope, coefficients: number, widest?: Field): void {
  if (coefficients <= MAX_COEFFICIENTS) return;
  const cause = widest ? `with a dummy for each level of field ${quote(widest.name)}, ` : "";
  throw scope.at("predictors").error(
    `${cause}the model has more than the limit of ${grouped(MAX_COEFFICIENTS)} coefficients`,
    "PROCESSING_REGRESSION_TOO_WIDE",
    { field: widest?.name, limit: MAX_COEFFICIENTS },
    widest ? undefined : "Use fewer predictors.",
  );
}
