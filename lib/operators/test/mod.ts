/** Statistical tests. Each runs on the rows of the source or, as a post-test, on the result's. */

import type { TestResult, TestSpec } from "../../request/test-spec.ts";
import type { Analysis } from "../bound.ts";
import { findOperator } from "../operator.ts";
import type { Scope } from "../scope.ts";
import { ANOVA_F, ANOVA_WELCH } from "./anova.ts";
import { BROWN_FORSYTHE } from "./brown-forsythe.ts";
import type { ResolvedAggregation, TestEntry, TestOperator } from "./define.ts";
import { CHISQ, FISHER_EXACT } from "./independence.ts";
import { PAIRED_T } from "./paired-t.ts";
import { PEARSON_R } from "./pearson.ts";
import { PROP_Z } from "./proportions.ts";
import { KENDALL_TAU, SPEARMAN_R } from "./rank-correlation.ts";
import { KRUSKAL_WALLIS, KS, MANN_WHITNEY_U } from "./rank-groups.ts";
import { ANOVA_RM } from "./repeated-measures.ts";
import { SHAPIRO_WILK } from "./shapiro-wilk.ts";
import { WILCOXON_SR } from "./signed-rank.ts";
import { T, WELCH } from "./t-tests.ts";
import { TREND } from "./trend.ts";
import { TUKEY_HSD } from "./tukey.ts";

export { adjustPValues } from "./multiplicity.ts";

export const TESTS: readonly TestOperator[] = [
  ANOVA_F,
  ANOVA_RM,
  ANOVA_WELCH,
  BROWN_FORSYTHE,
  CHISQ,
  FISHER_EXACT,
  KENDALL_TAU,
  KRUSKAL_WALLIS,
  KS,
  MANN_WHITNEY_U,
  PAIRED_T,
  PEARSON_R,
  PROP_Z,
  SHAPIRO_WILK,
  SPEARMAN_R,
  T,
  TREND,
  TUKEY_HSD,
  WELCH,
  WILCOXON_SR,
];

export function bindTest(entry: TestEntry, scope: Scope): Analysis<TestResult> {
  return findOperator(TESTS, entry.type, scope, "PULSE_TEST_UNKNOWN_TYPE").bind(entry, scope);
}

/** `aggregations` tell a test from group summaries what its columns hold. */
export function bindPostTest(
  spec: TestSpec,
  scope: Scope,
  aggregations: readonly ResolvedAggregation[],
): Analysis<TestResult> {
  return bindTest({ ...spec, aggregations }, scope);
}
