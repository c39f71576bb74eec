import type { ComposedRequest, Diagnostic, Response } from "@pulse/lib";
import { inSlot } from "@pulse/lib/internal";
import { printsAsItGoes } from "../../answer.ts";
import { type Command, defineCommand } from "../../command.ts";
import { readJsonFile } from "../../json-file.ts";
import type { Display } from "../../output/display.ts";
import { printRows, unprinted } from "../../output/ndjson.ts";
import { printLines } from "../../output/streams.ts";
import { NO_DEFAULTS_FLAG, REQUEST_FLAG } from "../shared-flags.ts";

export const COMPOSE: Command = defineCommand({
  name: "compose",
  description: 'Answer a batch of requests, given as {"requests": [...]}.',
  example: "pulse api compose --request batch.json --parallel 4 --json",
  tabular: true,
  // The results of a batch do not share a header, so they make no CSV.
  formats: ["table", "json", "ndjson", "markdown"],
  flags: {
    request: REQUEST_FLAG,
    stream: { type: "switch", description: 'print {"index", "row"} for each row, one a line' },
    parallel: {
      type: "count",
      value: "n",
      description: "requests to run at once; 0 is one for each core (default: 1)",
    },
    noFailFast: { type: "switch", description: "go on after a request fails, and give it null" },
    timeout: { type: "count", value: "seconds", description: "the time that one request may take" },
    noDefaults: NO_DEFAULTS_FLAG,
  },
  async run(invocation) {
    const { flags, pulse, call, display } = invocation;
    const batch = await readJsonFile(flags.request) as ComposedRequest;
    const { responses, errors, warnings } = await pulse.composeParallel(batch, {
      ...call,
      maxWorkers: flags.parallel ?? 1,
      failFast: !flags.noFailFast,
      perRequestTimeout: (flags.timeout ?? 0) * 1000,
    });
    if (!printsAsItGoes(invocation)) return { data: responses, errors, warnings };
    for (const [index, response] of responses.entries()) {
      const found = await printSlot(index, response, display);
      warnings.push(...found.map((warning) => inSlot(warning, index)));
    }
    return { data: null, errors, warnings };
  },
});

async function printSlot(
  index: number,
  response: Response | null,
  display: Display,
): Promise<Diagnostic[]> {
  if (display.format === "ndjson") {
    await printRows((response?.data ?? []).values().map((row) => ({ index, row })));
    return unprinted(response ?? {});
  }
  const { ResultPrinter } = await import("../../output/result-printer.ts");
  const printer = new ResultPrinter(display), heading = display.format === "markdown" ? "## " : "";
  await printLines([...index > 0 ? [""] : [], `${heading}Request ${index}`, ""]);
  await (response ? printer.response(response) : printLines(["Failed."]));
  return printer.warnings;
}
