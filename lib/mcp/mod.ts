/**
 * Pulse as a Model Context Protocol server.
 *
 * @module
 */

import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { Host } from "../host.ts";
import { Dispatcher } from "./dispatcher.ts";
import { createServer } from "./server.ts";
import { LineTransport } from "./transport.ts";
import { type McpOptions, Workspace } from "./workspace.ts";

export type { McpOptions } from "./workspace.ts";

const LONGEST_LOG_LINE = 300;

/**
 * Serves on standard input and output, until the input ends or `signal` aborts. It throws a
 * `PulseError` if the settings are wrong, and nothing once it serves.
 */
export async function serveMcp(options: McpOptions = {}): Promise<void> {
  const { signal, log = console.error } = options, workspace = new Workspace(options);
  // A wrong count of workers is told now, and not at every call.
  new Host(workspace.settings());
  const transport = new LineTransport(Deno.stdin.readable, Deno.stdout.writable);
  const dispatcher = new Dispatcher(workspace);
  const server = serveStdio(({ era }) => createServer(dispatcher, era), {
    transport,
    onerror: ({ message }) =>
      log(`pulse mcp: ${JSON.stringify(message.slice(0, LONGEST_LOG_LINE))}`),
  });
  const { dataDir, bindOnOpen, readOnly } = workspace, mode = readOnly ? ", read-only" : "";
  log(`pulse mcp: serving over stdio (data dir: ${dataDir}, bind-on-open: ${bindOnOpen}${mode})`);
  const stop = (): void => void server.close();
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  await transport.closed;
  signal?.removeEventListener("abort", stop);
  await dispatcher.close();
}
