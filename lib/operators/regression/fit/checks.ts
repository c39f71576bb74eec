/** What the rows must be like for any model, and how to say that they are not. */

import { tailCount } from "../../../column/column.ts";
import type { Diagnostic } from "../../../errors/diagnostic.ts";
import { PulseError } from "../../../errors/pulse-error.ts";
import { counted, listed, quote } from "../../../errors/wording.ts";
import { type Dependence, findDependence } from "../../../stats/linear/dependence.ts";
import { lengthOf, spreadOf, widthOf } from "../../../stats/linear/reduction.ts";
import type { Scope } from "../../scope.ts";
import { type Design, fieldsOf, type Regressor } from "../design.ts";
import type { FitContext } from "../model.ts";

const SMALLEST_SPREAD = 1e-100;
/** A target that varies by a smaller share of its size has under six digits left to fit. */
const FAINT_TARGET = 1e-10;
const SUBTRACT_OFFSET =
  "If the field truly varies, subtract a typical value from it with ATTR_FORMULA.";

/** `field "age"`, or `"sex[male]" of field "sex"`. */
export function describe({ name, field }: Regressor): string {
  return `${name === field ? "" : `${quote(name)} of `}field ${quote(field)}`;
}

/** A model that is `restrained` by a penalty or a prior has a fit even to collinear predictors. */
export function checkDesign(design: Design, restrained: boolean, context: FitContext): void {
  const { scope, warn } = context;
  // With no rows, text has no levels and so no columns.
  const width = Math.max(widthOf(design.reduction), design.variables.fields.length);
  checkRows(design, width, `a model with ${counted(width, "coefficient")}`, scope);
  checkScales(design, scope);
  warnOfFaintTarget(design, context);
  const dependence = findDependence(design.reduction);
  if (dependence === undefined) return;
  if (restrained && !dependence.exact && dependence.on.length > 0) return;
  const problem = describeDependence(design, dependence, scope);
  if (dependence.exact && !restrained) throw new PulseError(problem);
  warn(problem);
}

export function checkRows(design: Design, fewest: number, subject: string, scope: Scope): void {
  const { reduction: { rows }, dropped, variables, target } = design;
  if (rows >= fewest) return;
  const fields = variables.fields.map(({ name }) => name);
  const nulls = dropped ? ` (${counted(dropped, "more has", "more have")} a null)` : "";
  throw scope.error(
    `${subject} needs at least ${counted(fewest, "row")}, but finds ${rows} with a value in ` +
      `${listed(fields.map(quote), "and")}${nulls}`,
    "PROCESSING_REGRESSION_INSUFFICIENT_DATA",
    { field: target.field, n_obs: rows, n_dropped: dropped, required: fewest },
  );
}

export function warnOfPerfectFit(design: Design, { scope, warn }: FitContext): void {
  const { reduction, target } = design, width = widthOf(reduction);
  const cause = spreadOf(reduction, width) === 0
    ? "is constant"
    : reduction.rows === width
    ? "has no more rows than the model has coefficients"
    : "is fitted exactly";
  warn(scope.diagnostic(
    `${describe(target)} ${cause}, so there is no residual to judge the coefficients by`,
    "PROCESSING_REGRESSION_PERFECT_FIT",
    { field: target.field },
  ));
}

export function notConverged({ target }: Design, maxIterations: number, scope: Scope): PulseError {
  return scope.error(
    `the fit of ${describe(target)} did not converge in ${counted(maxIterations, "iteration")}`,
    "PROCESSING_REGRESSION_NO_CONVERGE",
    { field: target.field, max_iters: maxIterations },
  );
}

/** The squares of tiny differences underflow. The first row of the triangle is made of sums. */
function checkScales({ reduction, predictors, target }: Design, scope: Scope): void {
  [...predictors, target].forEach((regressor, j) => {
    const sum = Math.abs(reduction.triangle.at(0, j + 1));
    const size = Math.max(sum, spreadOf(reduction, j + 1));
    if (size === 0 || size >= SMALLEST_SPREAD) return;
    throw scope.error(
      `${describe(regressor)} varies by less than 1e-100, which is too little for a model`,
      "PROCESSING_REGRESSION_INVALID_VALUE",
      { field: regressor.field },
      "Rescale the field with ATTR_FORMULA.",
    );
  });
}

function warnOfFaintTarget({ reduction, target }: Design, { scope, warn }: FitContext): void {
  const column = widthOf(reduction), spread = spreadOf(reduction, column);
  if (spread === 0 || spread > FAINT_TARGET * lengthOf(reduction, column)) return;
  warn(
    scope.at("target").diagnostic(
      `${describe(target)} is nearly constant in the rows used`,
      "PROCESSING_REGRESSION_ILL_CONDITIONED",
      { field: target.field },
      SUBTRACT_OFFSET,
    ),
  );
}

function describeDependence(design: Design, dependence: Dependence, scope: Scope): Diagnostic {
  const { column, on, exact } = dependence, regressor = design.predictors[column - 1];
  const others = fieldsOf(on.map((j) => design.predictors[j - 1]));
  // Reading may have rounded away the digits in which wide values differ.
  const mayVary = on.length === 0 && (spreadOf(design.reduction, column) > 0 ||
    tailCount(design.variables.fields[regressor.source]) > 0);
  const constant = exact && mayVary ? "constant to 12 digits" : "constant";
  const relation = on.length ? `collinear with ${listed(others.map(quote), "and")}` : constant;
  return scope.at("predictors", regressor.source).diagnostic(
    `${describe(regressor)} is ${exact ? "" : "nearly "}${relation} in the rows used`,
    exact ? "PROCESSING_REGRESSION_RANK_DEFICIENT" : "PROCESSING_REGRESSION_ILL_CONDITIONED",
    { field: regressor.field, collinear_with: others },
    mayVary ? `${SUBTRACT_OFFSET} Otherwise remove it.` : undefined,
  );
}
