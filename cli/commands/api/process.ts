import type { Request } from "@pulse/lib";
import { printAnswer, printsAsItGoes } from "../../answer.ts";
import { type Command, defineCommand } from "../../command.ts";
import { readJsonFile } from "../../json-file.ts";
import { NO_DEFAULTS_FLAG, REQUEST_FLAG } from "../shared-flags.ts";

export const PROCESS: Command = defineCommand({
  name: "process",
  description: "Answer a request.",
  example: "pulse api process --request totals.json",
  tabular: true,
  flags: {
    request: REQUEST_FLAG,
    stream: { type: "switch", description: "print rows as they come, one JSON object a line" },
    noDefaults: NO_DEFAULTS_FLAG,
  },
  async run(invocation) {
    const { flags, pulse, call } = invocation;
    const request = await readJsonFile(flags.request) as Request;
    if (printsAsItGoes(invocation)) return await printAnswer(request, invocation);
    const { warnings, ...data } = await pulse.process(request, call);
    return { data, warnings };
  },
});
