import type { Diagnostic, ResponseSummary } from "@pulse/lib";
import { diagnostic, escapeJson } from "@pulse/lib/internal";
import { printLines } from "./streams.ts";

/** Prints one line of JSON for each value. */
export function printRows(rows: Iterable<unknown>): Promise<void> {
  return printLines(Iterator.from(rows).map((row) => escapeJson(JSON.stringify(row))));
}

/** The results of tests and regressions. */
export function statisticsOf(summary: Partial<ResponseSummary>): unknown[] {
  return [summary.tests, summary.post_tests, summary.regressions].flatMap((list) =>
    list ?? [] as unknown[]
  );
}

/** A warning if the response has results that are not rows. */
export function unprinted(summary: Partial<ResponseSummary>): Diagnostic[] {
  if (statisticsOf(summary).length === 0) return [];
  const message = "only rows were printed, and not the results of tests and regressions";
  const hint = "Use --format json, table or markdown to see them.";
  return [diagnostic("PROCESSING_CONFIG", message, {}, hint)];
}
