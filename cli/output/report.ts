import type { Diagnostic } from "@pulse/lib";
import type { Outcome } from "../command.ts";
import { escapeLine } from "./escape.ts";
import { jsonPieces } from "./json.ts";
import { print, printToStderr } from "./streams.ts";

const ENVELOPE_VERSION = "1.0";

function* jsonText(value: unknown): Generator<string> {
  yield* jsonPieces(value);
  yield "\n";
}

function* plainText(lines: Iterable<string>): Generator<string> {
  for (const line of lines) yield `${escapeLine(line)}\n`;
}

function describe(level: string, { code, message, fixup }: Diagnostic): string {
  return `${level} [${code}]: ${escapeLine(message)}\n  ${escapeLine(fixup.hint)}\n`;
}

/** Prints an outcome as one envelope, or as text with its problems on standard error. */
export async function report(outcome: Outcome, json: boolean): Promise<void> {
  const { data, lines, warnings, errors = [] } = outcome;
  if (json) {
    const envelope = { format_version: ENVELOPE_VERSION, data, errors, warnings };
    return await print(jsonText(outcome.document ?? envelope));
  }
  if (lines !== undefined) await print(plainText(lines));
  else if (data !== null) await print(jsonText(data));
  await printToStderr(
    warnings.map((warning) => describe("Warning", warning)).join("") +
      errors.map((error) => describe("Error", error)).join(""),
  );
}
