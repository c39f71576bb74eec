import type { CodeEntry } from "./code-entry.ts";

/** Codes of managed imports, the catalog and the MCP server. */
export type AgentCode = never;

export const AGENT_CODES: Readonly<Record<AgentCode, CodeEntry>> = {};
