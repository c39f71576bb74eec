import type { CodeEntry } from "./code-entry.ts";

/** Codes of statistical tests. */
export type TestCode =
  | "PULSE_TEST_BALANCED_DESIGN_REQUIRED"
  | "PULSE_TEST_CONTINGENCY_DEGENERATE"
  | "PULSE_TEST_CORRELATION_UNDEFINED"
  | "PULSE_TEST_EXPECTED_COUNT_TOO_LOW"
  | "PULSE_TEST_FIELD2_NOT_NUMERIC"
  | "PULSE_TEST_FIELD_NOT_NUMERIC"
  | "PULSE_TEST_FISHER_R_OR_C_GT_2"
  | "PULSE_TEST_GROUP_EMPTY"
  | "PULSE_TEST_INSUFFICIENT_N"
  | "PULSE_TEST_INVALID_ALPHA"
  | "PULSE_TEST_INVALID_SUMMARY"
  | "PULSE_TEST_PAIRED_LENGTH_MISMATCH"
  | "PULSE_TEST_SHAPIRO_N_BOUND"
  | "PULSE_TEST_SPLIT_GROUPS_LT_2"
  | "PULSE_TEST_SUBJECT_MISSING"
  | "PULSE_TEST_SUCCESS_VALUE_MISSING"
  | "PULSE_TEST_SUMMARY_ASSUMED"
  | "PULSE_TEST_TIES_DOMINATE"
  | "PULSE_TEST_TOO_MANY_GROUPS"
  | "PULSE_TEST_TUKEY_REQUIRES_K_GE_3"
  | "PULSE_TEST_UNKNOWN_TYPE"
  | "PULSE_TEST_VALUE_NOT_FINITE"
  | "PULSE_TEST_VARIANCE_ZERO";

export const TEST_CODES: Readonly<Record<TestCode, CodeEntry>> = {
  PULSE_TEST_BALANCED_DESIGN_REQUIRED: {
    message: "A subject has more than one row for a condition of a repeated-measures test.",
    action: "FIX_REQUEST",
    hint: "Group by subject and condition, average the field, and run the test in post_tests.",
  },
  PULSE_TEST_CONTINGENCY_DEGENERATE: {
    message: "A contingency table has fewer than two rows or columns.",
    action: "REPLACE_FIELD",
    hint: "Use two fields that each have at least two values after filtering.",
  },
  PULSE_TEST_CORRELATION_UNDEFINED: {
    message: "A constant field has no correlation with another.",
    action: "REPLACE_FIELD",
    hint: "Use fields that vary, or loosen the filters.",
  },
  PULSE_TEST_EXPECTED_COUNT_TOO_LOW: {
    message: "An expected count is below 5, so the p-value is only a rough approximation.",
    action: "REPLACE_OPERATOR",
    hint: "Use TEST_FISHER_EXACT for a 2×2 table, or merge rare values.",
  },
  PULSE_TEST_FIELD2_NOT_NUMERIC: {
    message: "The test needs a numeric field2.",
    action: "REPLACE_FIELD",
    hint: "Use a numeric field, or TEST_CHISQ for two categorical ones.",
  },
  PULSE_TEST_FIELD_NOT_NUMERIC: {
    message: "The test needs a numeric field.",
    action: "REPLACE_FIELD",
    hint: "Use a numeric field, or TEST_CHISQ for two categorical ones.",
  },
  PULSE_TEST_FISHER_R_OR_C_GT_2: {
    message: "Fisher's exact test takes a 2×2 table, and this one is larger.",
    action: "REPLACE_OPERATOR",
    hint: "Use TEST_CHISQ, or filter each field to two values.",
  },
  PULSE_TEST_GROUP_EMPTY: {
    message: "A group has rows but no values, and is left out of the test.",
    action: "FIX_INPUT",
    hint: "Fill in the missing values, or filter the group out.",
  },
  PULSE_TEST_INSUFFICIENT_N: {
    message: "There are too few values for the test or, as a warning, for a reliable p-value.",
    action: "FIX_REQUEST",
    hint: "Loosen the filters, or leave out or merge the small groups.",
  },
  PULSE_TEST_INVALID_ALPHA: {
    message: "The significance level is not between 0 and 1.",
    action: "SET_DEFAULT",
    hint: "Use a level such as 0.01, or leave alpha out for 0.05.",
  },
  PULSE_TEST_INVALID_SUMMARY: {
    message: "The result rows are not one count, mean and variance for each group.",
    action: "FIX_REQUEST",
    hint: "Group by split_by alone, with AGG_AVERAGE, AGG_COUNT and AGG_VARIANCE of one field.",
  },
  PULSE_TEST_PAIRED_LENGTH_MISMATCH: {
    message: "Rows that have only one value of a pair are left out of a paired test.",
    action: "FIX_INPUT",
    hint: "Fill in the missing values, or filter those rows out.",
  },
  PULSE_TEST_SHAPIRO_N_BOUND: {
    message: "The Shapiro-Wilk p-value is calibrated for at most 5,000 values.",
    action: "FIX_REQUEST",
    hint: "Test a sample of the rows, or judge the shape by skewness and kurtosis.",
  },
  PULSE_TEST_SPLIT_GROUPS_LT_2: {
    message: "split_by gives fewer than two groups, or more than a two-sample test takes.",
    action: "REPLACE_FIELD",
    hint: "Split by a field that has at least two values after filtering.",
  },
  PULSE_TEST_SUBJECT_MISSING: {
    message: "Subjects that lack a condition are left out of a repeated-measures test.",
    action: "FIX_INPUT",
    hint: "Give every subject a value for every condition, or filter out the rare condition.",
  },
  PULSE_TEST_SUCCESS_VALUE_MISSING: {
    message: "params.success is left out, or no row has that value.",
    action: "FIX_REQUEST",
    hint: "Set params.success to the value of the field that counts as a success.",
  },
  PULSE_TEST_SUMMARY_ASSUMED: {
    message: "The request does not show that a column of group summaries is what the test needs.",
    action: "FIX_REQUEST",
    hint: "Make the summaries with AGG_AVERAGE, AGG_COUNT and AGG_VARIANCE of one field.",
  },
  PULSE_TEST_TIES_DOMINATE: {
    message: "At least half of the values are tied, so the p-value is approximate.",
    action: "REPLACE_OPERATOR",
    hint: "If the field has only a few distinct values, consider TEST_CHISQ.",
  },
  PULSE_TEST_TOO_MANY_GROUPS: {
    message: "The test has more groups or table cells than it can report.",
    action: "REPLACE_FIELD",
    hint: "Use a field with fewer distinct values, or put the values into buckets first.",
  },
  PULSE_TEST_TUKEY_REQUIRES_K_GE_3: {
    message: "Tukey's test needs at least three groups.",
    action: "REPLACE_OPERATOR",
    hint: "Use TEST_T or TEST_WELCH for two groups.",
  },
  PULSE_TEST_UNKNOWN_TYPE: {
    message: "There is no test of this name.",
    action: "REPLACE_OPERATOR",
    hint: "Use one of the tests in the manifest.",
  },
  PULSE_TEST_VALUE_NOT_FINITE: {
    message: "A field has infinite values, or values too large or too small to square.",
    action: "FIX_REQUEST",
    hint: "Filter those rows out, rescale the field, or use a test on ranks.",
  },
  PULSE_TEST_VARIANCE_ZERO: {
    message: "The values do not vary, so the test statistic is undefined.",
    action: "REPLACE_FIELD",
    hint: "Use a field that varies, or loosen the filters.",
  },
};
