import { toPulseError } from "../errors/pulse-error.ts";
import { Pulse } from "../pulse.ts";
import type { CallOptions } from "../threads/runner.ts";
import { advise } from "./advice.ts";
import { type Arguments, readArguments } from "./arguments.ts";
import { capsOf, DEFAULT_CAPS, type Envelope, envelopeOf } from "./envelope.ts";
import type { Invocation, OpenedTable, Outcome, Tool } from "./tool.ts";
import type { Workspace } from "./workspace.ts";

export const CAP_ARGUMENTS: Arguments = {
  limit: { type: "count", description: "The most rows to return. Default 100." },
  max_chars: {
    type: "count",
    description: "The most characters. Default 20000, more with `limit`.",
  },
};

/** Runs a tool within its time and its caps. A failure is part of the envelope. */
export async function callTool(
  tool: Tool,
  given: object,
  workspace: Workspace,
  options: CallOptions,
): Promise<{ envelope: Envelope; opened?: OpenedTable }> {
  const end = new AbortController(), { timeoutSeconds } = workspace;
  const timeOut = (): void => end.abort(new DOMException("", "TimeoutError"));
  const timer = timeoutSeconds > 0 ? setTimeout(timeOut, timeoutSeconds * 1000) : undefined;
  if (options.signal?.aborted) end.abort();
  options.signal?.addEventListener("abort", () => end.abort(), { once: true });
  let caps = DEFAULT_CAPS, outcome: Outcome;
  try {
    const { limit, max_chars, ...args } = readArguments({ ...tool.args, ...CAP_ARGUMENTS }, given);
    caps = capsOf(limit as number | undefined, max_chars as number | undefined);
    const pulse = new Pulse(workspace.settings()), call = { ...options, signal: end.signal };
    outcome = await tool.run({ args, pulse, call, caps, workspace } as Invocation);
  } catch (error) {
    outcome = { data: null, errors: toPulseError(error).diagnostics };
  } finally {
    clearTimeout(timer);
  }
  const errors = await advise(outcome.errors ?? [], tool, workspace);
  const warnings = await advise(outcome.warnings ?? [], tool, workspace);
  return { envelope: envelopeOf({ ...outcome, errors, warnings }, caps), opened: outcome.opened };
}
