import type { Multiplicity, TestResult } from "../../request/test-spec.ts";
import { benjaminiHochberg, bonferroni, holm } from "../../stats/hypothesis/adjust.ts";

const CORRECTIONS = { bonferroni, holm, bh: benjaminiHochberg };

/** The results of one family of tests, each with its `p_adjusted`. */
export function adjustPValues(
  results: readonly TestResult[],
  multiplicity: Multiplicity,
): TestResult[] {
  const adjusted = CORRECTIONS[multiplicity.method](results.map((result) => result.p_value));
  return results.map((result, index) => ({ ...result, p_adjusted: adjusted[index] }));
}
