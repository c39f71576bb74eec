import type { Diagnostic } from "@pulse/lib";
import { escapeJson, escapeLine } from "@pulse/lib/internal";
import type { Outcome } from "../command.ts";
import type { Display } from "./display.ts";
import { jsonPieces } from "./json.ts";
import { print, printLines, printToStderr } from "./streams.ts";
import { terminalColumns, wrap } from "./text/screen.ts";

const ENVELOPE_VERSION = "1.0";

function* jsonText(value: unknown, { compact }: Outcome): Generator<string> {
  yield* compact ? [escapeJson(JSON.stringify(value))] : jsonPieces(value);
  yield "\n";
}

function describe(level: string, { code, message, fixup }: Diagnostic): string {
  const columns = Deno.stderr.isTerminal() ? terminalColumns() : Infinity;
  const fitted = (text: string): string =>
    wrap({ columns, widthOf: ({ length }) => length }, escapeLine(text).split(" "), "  ").join(
      "\n",
    );
  return `${fitted(`${level} [${code}]: ${message}`)}\n${fitted(`  ${fixup.hint}`)}\n`;
}

/** Prints an outcome as one envelope, or as text with its problems on standard error. */
export async function report(outcome: Outcome, display: Display): Promise<void> {
  const { data, warnings, errors = [] } = outcome;
  if (display.envelope) {
    const envelope = { format_version: ENVELOPE_VERSION, data, errors, warnings };
    return await print(jsonText(outcome.document ?? envelope, outcome));
  }
  const later = await printResult(outcome, display);
  printToStderr(
    [...warnings, ...later].map((warning) => describe("Warning", warning)).join("") +
      errors.map((error) => describe("Error", error)).join(""),
  );
}

/** Returns the warnings that printing gave rise to. */
async function printResult(outcome: Outcome, display: Display): Promise<Diagnostic[]> {
  const { data, lines, layout, response, preface = [] } = outcome, { format = "table" } = display;
  if (layout && format === "table") await printLines(await layout());
  else if (response && display.format && format !== "json") {
    const { ResultPrinter } = await import("./result-printer.ts");
    const printer = new ResultPrinter(display), intro = preface.map(escapeLine);
    if (format !== "table") printToStderr(intro.map((line) => `${line}\n`).join(""));
    else if (intro.length > 0) await printLines(intro.at(-1) === "" ? intro : [...intro, ""]);
    await printer.response(response, outcome.columns);
    return printer.warnings;
  } else if (lines && format !== "json") await printLines(Iterator.from(lines).map(escapeLine));
  else if (data !== null) await print(jsonText(data, outcome));
  return [];
}
