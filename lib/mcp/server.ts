import {
  INVALID_PARAMS,
  ProtocolError,
  Server,
  type ServerContext,
} from "@modelcontextprotocol/server";
import manifest from "../deno.json" with { type: "json" };
import { didYouMean, nearest } from "../errors/nearest.ts";
import { quote } from "../errors/wording.ts";
import type { CallOptions } from "../threads/runner.ts";
import type { Dispatcher } from "./dispatcher.ts";
import { getPrompt, INSTRUCTIONS, PROMPTS } from "./prompts.ts";
import { listResources, readResource, RESOURCE_TEMPLATES, watchResources } from "./resources.ts";
import { isOffered, listTools } from "./tool-list.ts";
import type { OpenedTable, ToolName } from "./tool.ts";
import { TOOLS } from "./tools/mod.ts";
import type { Workspace } from "./workspace.ts";

const MILLISECONDS_BETWEEN_REPORTS = 500;

/**
 * The server of one connection. It is the SDK's low-level one, because `McpServer` would reject
 * wrong arguments in its own words, with no code and no fixup.
 */
export function createServer(dispatcher: Dispatcher, era: "legacy" | "modern"): Server {
  const { workspace } = dispatcher;
  // From revision 2026-07-28 on, no call may change the list of tools.
  const binds = workspace.bindOnOpen && era === "legacy";
  const server = new Server({ name: "pulse", title: "Pulse", version: manifest.version }, {
    capabilities: { tools: { listChanged: binds }, resources: { listChanged: true }, prompts: {} },
    instructions: INSTRUCTIONS,
  });
  const closed = new AbortController();
  let bound: OpenedTable | undefined, watching: Promise<void> | undefined;
  server.onclose = () => closed.abort();

  server.setRequestHandler(
    "tools/list",
    async () => ({ tools: await listTools(workspace.readOnly, bound) }),
  );
  server.setRequestHandler("tools/call", async ({ params }, context) => {
    const name = offeredTool(params.name, workspace), args = params.arguments ?? {};
    const { text, opened } = await dispatcher.call(name, args, callOptionsOf(context));
    if (binds && opened && JSON.stringify(opened) !== JSON.stringify(bound)) {
      bound = opened;
      await server.sendToolListChanged().catch(() => {});
    }
    // Some hosts show only the text and some only the structure, so each is complete.
    const structuredContent = JSON.parse(text), isError = structuredContent.errors.length > 0;
    return { content: [{ type: "text", text }], structuredContent, isError };
  });

  server.setRequestHandler("resources/list", async ({ params }) => {
    const notify = (): void => void server.sendResourceListChanged().catch(() => {});
    await (watching ??= watchResources(workspace, notify, closed.signal));
    return await listResources(workspace, params?.cursor);
  });
  server.setRequestHandler(
    "resources/templates/list",
    () => ({ resourceTemplates: RESOURCE_TEMPLATES }),
  );
  server.setRequestHandler(
    "resources/read",
    ({ params }, { mcpReq }) => readResource(params.uri, dispatcher, mcpReq.signal),
  );
  server.setRequestHandler("prompts/list", () => ({ prompts: PROMPTS }));
  server.setRequestHandler("prompts/get", ({ params }) => getPrompt(params.name, params.arguments));
  return server;
}

function offeredTool(name: string, { readOnly }: Workspace): ToolName {
  const tool = Object.hasOwn(TOOLS, name) ? TOOLS[name as ToolName] : undefined;
  if (tool && isOffered(tool, readOnly)) return name as ToolName;
  const why = tool ? " in read-only mode" : didYouMean(nearest(name, Object.keys(TOOLS)));
  throw new ProtocolError(INVALID_PARAMS, `There is no tool ${quote(name)}${why}`);
}

function callOptionsOf({ mcpReq }: ServerContext): CallOptions {
  const { signal } = mcpReq, progressToken = mcpReq._meta?.progressToken;
  if (progressToken === undefined) return { signal };
  let progress = 0, last = performance.now();
  return {
    signal,
    onProgress({ stage, done, total }) {
      if (performance.now() - last < MILLISECONDS_BETWEEN_REPORTS) return;
      last = performance.now();
      // Each stage counts from zero, but the protocol's figure may only rise.
      const message = total > 0 ? `${stage}: ${Math.floor(100 * done / total)}%` : stage;
      const params = { progressToken, progress: ++progress, message };
      mcpReq.notify({ method: "notifications/progress", params }).catch(() => {});
    },
  };
}
