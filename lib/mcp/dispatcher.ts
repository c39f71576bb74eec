import { pulseError, toPulseError } from "../errors/pulse-error.ts";
import { MAX_JSON_DEPTH } from "../request/json-path.ts";
import type { CallOptions } from "../threads/runner.ts";
import { type Answer, answerOf, callTool } from "./call-tool.ts";
import { Lanes } from "./lanes.ts";
import type { ToolName } from "./tool.ts";
import type { Workspace } from "./workspace.ts";

/**
 * Runs each call on a thread of its own, within the time limit. The engine pauses only between
 * batches, so on the thread that speaks the protocol a large sort would hold up everything.
 */
export class Dispatcher {
  readonly #lanes = new Lanes();
  readonly #running = new Set<Promise<unknown>>();

  constructor(readonly workspace: Workspace) {}

  /** It never fails: a failure is part of the answer. */
  call(name: ToolName, args: object, options: CallOptions): Promise<Answer> {
    const call = this.#run(name, args, options).finally(() => this.#running.delete(call));
    this.#running.add(call);
    return call;
  }

  /** Waits for the calls under way, which have been cancelled, and ends the threads. */
  async close(): Promise<void> {
    await Promise.all(this.#running);
    this.#lanes.close();
  }

  async #run(name: ToolName, args: object, given: CallOptions): Promise<Answer> {
    const { workspace } = this, { timeoutSeconds } = workspace, end = new AbortController();
    const timeOut = (): void => end.abort(new DOMException("", "TimeoutError"));
    const timer = timeoutSeconds > 0 ? setTimeout(timeOut, timeoutSeconds * 1000) : undefined;
    if (given.signal?.aborted) end.abort();
    given.signal?.addEventListener("abort", () => end.abort(), { once: true });
    const options = { ...given, signal: end.signal };
    try {
      refuseDeep(args);
      const lane = await this.#lanes.take(end.signal);
      if (lane === undefined) return await callTool(name, args, workspace, options);
      return await lane.run({ name, args, options: workspace.options }, options)
        .finally(() => this.#lanes.release(lane));
    } catch (error) {
      return await answerOf(
        name,
        { data: null, errors: toPulseError(error).diagnostics },
        workspace,
      );
    } finally {
      clearTimeout(timer);
    }
  }
}

/** A copy for another thread would overflow the stack. The library checks the exact limit. */
function refuseDeep(value: unknown, depth = 0): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > 2 * MAX_JSON_DEPTH) {
    const message = `the arguments are nested more than ${MAX_JSON_DEPTH} levels deep`;
    throw pulseError("SERVICE_VALIDATION", message);
  }
  for (const item of Object.values(value)) refuseDeep(item, depth + 1);
}
