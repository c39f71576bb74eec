import type { CodeEntry } from "./code-entry.ts";

/** Codes of regressions. */
export type RegressionCode =
  | "PROCESSING_REGRESSION_APPROXIMATE_SE"
  | "PROCESSING_REGRESSION_ILL_CONDITIONED"
  | "PROCESSING_REGRESSION_INSUFFICIENT_DATA"
  | "PROCESSING_REGRESSION_INVALID_FAMILY"
  | "PROCESSING_REGRESSION_INVALID_LINK"
  | "PROCESSING_REGRESSION_INVALID_VALUE"
  | "PROCESSING_REGRESSION_NO_CONVERGE"
  | "PROCESSING_REGRESSION_NOT_IMPLEMENTED"
  | "PROCESSING_REGRESSION_PERFECT_FIT"
  | "PROCESSING_REGRESSION_RANK_DEFICIENT"
  | "PROCESSING_REGRESSION_REGULARIZED_SELECTION"
  | "PROCESSING_REGRESSION_RESAMPLE_FAILED"
  | "PROCESSING_REGRESSION_SEPARATION"
  | "PROCESSING_REGRESSION_SINGULAR_GRAM"
  | "PROCESSING_REGRESSION_TOO_WIDE";

export const REGRESSION_CODES: Readonly<Record<RegressionCode, CodeEntry>> = {
  PROCESSING_REGRESSION_APPROXIMATE_SE: {
    message: "The standard errors of a lasso or elastic net ignore that it chose its predictors.",
    action: "FIX_REQUEST",
    hint: 'Set `resample` to "bootstrap" for errors that allow for the choice.',
  },
  PROCESSING_REGRESSION_ILL_CONDITIONED: {
    message: "A predictor is nearly constant or nearly a combination of others, " +
      "so the coefficients depend on the last digits of the data.",
    action: "REPLACE_FIELD",
    hint: "Remove the predictor, or centre it before taking powers (ATTR_ZSCORE does).",
  },
  PROCESSING_REGRESSION_INSUFFICIENT_DATA: {
    message: "There are fewer complete rows than the model has coefficients.",
    action: "FIX_REQUEST",
    hint: "Loosen the filters, or remove predictors that have many nulls or many levels.",
  },
  PROCESSING_REGRESSION_INVALID_FAMILY: {
    message: "REG_GLM needs a family that it knows.",
    action: "FIX_REQUEST",
    hint: 'Set `family` to "binomial", "poisson" or "gamma".',
  },
  PROCESSING_REGRESSION_INVALID_LINK: {
    message: "The link does not go with the family.",
    action: "FIX_REQUEST",
    hint: "Use logit or probit for binomial, log for poisson, and inverse or log for gamma.",
  },
  PROCESSING_REGRESSION_INVALID_VALUE: {
    message: "A field has a value that the model cannot take.",
    action: "FIX_REQUEST",
    hint: "Filter out the value, or rescale the field with ATTR_FORMULA.",
  },
  PROCESSING_REGRESSION_NO_CONVERGE: {
    message: "An iterative fit did not settle within `max_iters`.",
    action: "FIX_REQUEST",
    hint: "Raise `max_iters` or `tol`, or remove predictors that are nearly collinear.",
  },
  PROCESSING_REGRESSION_NOT_IMPLEMENTED: {
    message: "Reserved: no model raises it.",
    action: "REPLACE_OPERATOR",
    hint: "Use REG_OLS, REG_GLM or REG_BAYES_LINEAR.",
  },
  PROCESSING_REGRESSION_PERFECT_FIT: {
    message: "The model leaves no residual, so its p-values and criteria are null.",
    action: "REPLACE_FIELD",
    hint: "Check that the target varies, that no predictor was computed from it, " +
      "and that there are more rows than coefficients.",
  },
  PROCESSING_REGRESSION_RANK_DEFICIENT: {
    message: "A predictor is constant or a combination of others, so the data cannot tell its " +
      "effect from theirs. With a penalty or a prior this is a warning.",
    action: "REPLACE_FIELD",
    hint: "Remove the predictor named.",
  },
  PROCESSING_REGRESSION_REGULARIZED_SELECTION: {
    message: "A penalty and a selection both restrain the model, which is seldom meant.",
    action: "REMOVE_PARAM",
    hint: "Remove `penalty` or `selection`.",
  },
  PROCESSING_REGRESSION_RESAMPLE_FAILED: {
    message: "The model cannot be fitted to some of the resampled sets of rows.",
    action: "FIX_REQUEST",
    hint: "Merge or filter out rare levels, use fewer predictors, or remove `resample`.",
  },
  PROCESSING_REGRESSION_SEPARATION: {
    message: "Predictors decide the target in some rows, so their best coefficients are infinite.",
    action: "REPLACE_FIELD",
    hint: "Do not rely on the coefficients named. Remove the predictor, or merge its rare levels.",
  },
  PROCESSING_REGRESSION_SINGULAR_GRAM: {
    message: "The predictors are collinear, and the penalty is too weak to settle the fit.",
    action: "FIX_REQUEST",
    hint: "Raise `alpha`, or remove the predictor named.",
  },
  PROCESSING_REGRESSION_TOO_WIDE: {
    message: "The model would have more coefficients than the limit.",
    action: "REPLACE_FIELD",
    hint: "Remove the text predictor with the most levels, or merge its rare levels.",
  },
};
