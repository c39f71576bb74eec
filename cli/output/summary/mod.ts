/** The parts of a response that are not rows. */

import type { ResponseSummary, Row, Value } from "@pulse/lib";
import { counted, escapeLine } from "@pulse/lib/internal";
import type { Screen } from "../text/screen.ts";
import { regressionLines, termsOf } from "./regression.ts";
import { testLines } from "./test.ts";

type Summary = Partial<ResponseSummary>;

/** A block of lines for each test, each model, and the files written. */
export function summaryBlocks(screen: Screen, summary: Summary): string[][] {
  const { tests = [], post_tests = [], regressions = [], outputs = [] } = summary;
  return [
    ...[...tests, ...post_tests].map((test) => testLines(screen, test)),
    ...regressions.map((fit) => regressionLines(screen, fit)),
    outputs.map(({ rows, filename }) => `Wrote ${counted(rows, "row")} to ${escapeLine(filename)}`),
  ].filter((lines) => lines.length > 0);
}

/** A flat row for each test and for each coefficient, without the columns that none of them has. */
export function statisticRows({ tests = [], post_tests = [], regressions = [] }: Summary): Row[] {
  const found: Record<string, unknown>[] = [
    ...[...tests, ...post_tests].map((test) => ({ ...test.details, ...test, name: test.label })),
    ...regressions.flatMap((fit) =>
      termsOf(fit).map((term) => {
        const [ci_low, ci_high] = (fit.confidence_intervals ?? fit.credible_intervals)?.[term] ??
          [];
        const estimate = fit.coefficients[term], std_error = fit.std_errors[term];
        const { name, type } = fit, p_value = fit.p_values?.[term];
        return { name, type, term, estimate, std_error, p_value, ci_low, ci_high };
      })
    ),
  ];
  const names = FLAT_KEYS.filter((key) => found.some((row) => row[key] !== undefined));
  return found.map((row) =>
    Object.fromEntries(names.map((key) => [key, row[key] as Value ?? null]))
  );
}

const FLAT_KEYS = [
  ...["name", "type", "variant", "term", "estimate", "std_error", "statistic", "df"],
  ...["p_value", "p_adjusted", "ci_low", "ci_high"],
];
