import type { MCP_TOOLS } from "../catalog/mcp-tools.ts";
import type { Diagnostic } from "../errors/diagnostic.ts";
import type { Pulse } from "../pulse.ts";
import type { CallOptions } from "../threads/runner.ts";
import type { Arguments, ArgumentValues } from "./arguments.ts";
import type { Caps, Page } from "./shorten.ts";
import type { Workspace } from "./workspace.ts";

export type ToolName = (typeof MCP_TOOLS)[number]["name"];

/** What one call of a tool works with. */
export interface Invocation<A extends Arguments = Arguments> {
  readonly args: ArgumentValues<A>;
  /** Jailed. It writes managed imports, and nothing else. */
  readonly pulse: Pulse;
  readonly call: CallOptions;
  readonly caps: Caps;
  readonly workspace: Workspace;
}

/** What a tool found. */
export interface Outcome {
  readonly data: unknown;
  readonly warnings?: readonly Diagnostic[];
  readonly errors?: readonly Diagnostic[];
  /** The lists in `data` that count as its rows. */
  readonly pages?: readonly Page[];
  /** The table whose schema the agent has just seen. */
  readonly opened?: OpenedTable;
}

export interface OpenedTable {
  readonly path: string;
  readonly fields: readonly string[];
}

export interface Tool<A extends Arguments = Arguments> {
  readonly title: string;
  /** What an agent needs beyond the line in the manifest. */
  readonly details?: string;
  /** `caches` may add a managed import; `adds` makes a new file; `removes` can lose something. */
  readonly effect: "reads" | "caches" | "adds" | "removes";
  /** Every tool also takes `limit` and `max_chars`. */
  readonly args: A;
  /** Arguments that work, for an error that has no better advice. */
  readonly example?: object;
  /** Its results are small, so its schema does not name those two. */
  readonly brief?: true;
  run(invocation: Invocation<A>): Promise<Outcome>;
}

export function defineTool<const A extends Arguments>(tool: Tool<A>): Tool {
  return tool as unknown as Tool;
}

/** The outcome of a call to the library. */
export function outcomeOf({ warnings, ...data }: { readonly warnings: Diagnostic[] }): Outcome {
  return { data, warnings };
}
