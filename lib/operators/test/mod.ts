import type { Params } from "../../request/common-specs.ts";
import type { TestResult, TestSpec } from "../../request/test-spec.ts";
import type { Analysis } from "../bound.ts";
import { findOperator, type Operator } from "../operator.ts";
import type { Scope } from "../scope.ts";

export { adjustPValues } from "./multiplicity.ts";

/** The aggregation that made a column of the result. */
export interface ResolvedAggregation {
  readonly type: string;
  readonly field?: string;
  readonly label: string;
  readonly params?: Params;
}

export const TESTS: readonly Operator<TestSpec, Analysis<TestResult>>[] = [];

export function bindTest(spec: TestSpec, scope: Scope): Analysis<TestResult> {
  return findOperator(TESTS, spec.type, scope, "PULSE_TEST_UNKNOWN_TYPE").bind(spec, scope);
}

export function bindPostTest(
  spec: TestSpec,
  scope: Scope,
  _aggregations: readonly ResolvedAggregation[],
): Analysis<TestResult> {
  return bindTest(spec, scope);
}
