import type { Diagnostic, ResponseSummary, Row } from "@pulse/lib";
import { diagnostic, pulseError } from "@pulse/lib/internal";
import { escapeJson } from "./escape.ts";
import { print } from "./streams.ts";

const CHUNK_CHARACTERS = 1 << 16;

export function refuseEnvelope(json: boolean | undefined): void {
  if (!json) return;
  const message = "--stream prints one row a line, and --json one envelope";
  throw pulseError("CLI_INPUT", message, {}, "Leave out one of them.");
}

/** Prints one line of JSON for each row, no faster than standard output takes them. */
export async function printRows(
  rows: AsyncIterable<Row> | Iterable<Row>,
  wrap: (row: Row) => unknown = (row) => row,
): Promise<void> {
  let pending = "";
  const flush = (): Promise<void> => {
    const text = escapeJson(pending);
    pending = "";
    return print([text]);
  };
  for await (const row of rows) {
    pending += `${JSON.stringify(wrap(row))}\n`;
    if (pending.length >= CHUNK_CHARACTERS) await flush();
  }
  await flush();
}

/** A warning if the response has results that are not rows. */
export function unprinted({ tests, post_tests, regressions }: ResponseSummary): Diagnostic[] {
  if (![tests, post_tests, regressions].some((results) => results?.length)) return [];
  const message = "--stream prints rows only, and not the results of tests and regressions";
  return [diagnostic("PROCESSING_CONFIG", message, {}, "Run it without --stream to see them.")];
}
