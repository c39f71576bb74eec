import { toPulseError } from "../errors/pulse-error.ts";
import { Pulse } from "../pulse.ts";
import type { CallOptions } from "../threads/runner.ts";
import { advise } from "./advice.ts";
import { type Arguments, readArguments } from "./arguments.ts";
import { capsOf, DEFAULT_CAPS, envelopeOf } from "./envelope.ts";
import type { Caps } from "./shorten.ts";
import type { Invocation, OpenedTable, Outcome, ToolName } from "./tool.ts";
import { TOOLS } from "./tools/mod.ts";
import type { Workspace } from "./workspace.ts";

export const CAP_ARGUMENTS: Arguments = {
  limit: { type: "count", description: "The most rows to return. Default 100." },
  max_chars: {
    type: "count",
    description: "The most characters. Default 20000, more with `limit`.",
  },
};

/** A tool's result, ready to be sent. */
export interface Answer {
  /** The JSON of its envelope. */
  readonly text: string;
  readonly opened?: OpenedTable;
}

/** Runs a tool on this thread. A failure is part of the answer. */
export async function callTool(
  name: ToolName,
  given: object,
  workspace: Workspace,
  call: CallOptions,
): Promise<Answer> {
  const tool = TOOLS[name];
  let caps = DEFAULT_CAPS, outcome: Outcome;
  try {
    const { limit, max_chars, ...args } = readArguments({ ...tool.args, ...CAP_ARGUMENTS }, given);
    caps = capsOf(limit as number | undefined, max_chars as number | undefined);
    const pulse = new Pulse(workspace.settings());
    outcome = await tool.run({ args, pulse, call, caps, workspace } as Invocation);
  } catch (error) {
    outcome = { data: null, errors: toPulseError(error).diagnostics };
  }
  return await answerOf(name, outcome, workspace, caps);
}

export async function answerOf(
  name: ToolName,
  outcome: Outcome,
  workspace: Workspace,
  caps: Caps = DEFAULT_CAPS,
): Promise<Answer> {
  const errors = await advise(outcome.errors ?? [], TOOLS[name], workspace);
  const warnings = await advise(outcome.warnings ?? [], TOOLS[name], workspace);
  const envelope = envelopeOf({ ...outcome, errors, warnings }, caps);
  return { text: JSON.stringify(envelope), opened: outcome.opened };
}
