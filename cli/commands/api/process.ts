import type { Request } from "@pulse/lib";
import { type Command, defineCommand } from "../../command.ts";
import { readJsonFile } from "../../json-file.ts";
import { printRows, refuseEnvelope, unprinted } from "../../output/ndjson.ts";
import { NO_DEFAULTS_FLAG, REQUEST_FLAG } from "../shared-flags.ts";

export const PROCESS: Command = defineCommand({
  name: "process",
  description: "Answer a request.",
  example: "pulse api process --request totals.json",
  flags: {
    request: REQUEST_FLAG,
    stream: { type: "switch", description: "print rows as they come, one JSON object a line" },
    noDefaults: NO_DEFAULTS_FLAG,
  },
  async run({ flags, pulse, call }) {
    const request = await readJsonFile(flags.request) as Request;
    if (!flags.stream) {
      const { warnings, ...data } = await pulse.process(request, call);
      return { data, warnings };
    }
    refuseEnvelope(flags.json);
    const rows = pulse.processStream(request, call);
    await printRows(rows);
    const summary = await rows.summary;
    return { data: null, warnings: [...summary.warnings, ...unprinted(summary)] };
  },
});
