import type { ComposedRequest } from "@pulse/lib";
import { inSlot } from "@pulse/lib/internal";
import { type Command, defineCommand } from "../../command.ts";
import { readJsonFile } from "../../json-file.ts";
import { printRows, refuseEnvelope, unprinted } from "../../output/ndjson.ts";
import { NO_DEFAULTS_FLAG, REQUEST_FLAG } from "../shared-flags.ts";

export const COMPOSE: Command = defineCommand({
  name: "compose",
  description: 'Answer a batch of requests, given as {"requests": [...]}.',
  example: "pulse api compose --request batch.json --parallel 4 --json",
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
  async run({ flags, pulse, call }) {
    if (flags.stream) refuseEnvelope(flags.json);
    const batch = await readJsonFile(flags.request) as ComposedRequest;
    const { responses, errors, warnings } = await pulse.composeParallel(batch, {
      ...call,
      maxWorkers: flags.parallel ?? 1,
      failFast: !flags.noFailFast,
      perRequestTimeout: (flags.timeout ?? 0) * 1000,
    });
    if (!flags.stream) return { data: responses, errors, warnings };
    for (const [index, response] of responses.entries()) {
      if (response === null) continue;
      await printRows(response.data ?? [], (row) => ({ index, row }));
      warnings.push(...unprinted(response).map((warning) => inSlot(warning, index)));
    }
    return { data: null, errors, warnings };
  },
});
