import type { CodeEntry } from "./code-entry.ts";

/** Codes of managed imports and the MCP server. */
export type AgentCode =
  | "PULSE_IMPORT_HANDLE_EXISTS"
  | "PULSE_IMPORT_HANDLE_UNKNOWN"
  | "PULSE_IMPORT_SOURCE_CHANGED"
  | "PULSE_IMPORT_SOURCE_FORBIDDEN"
  | "PULSE_IMPORT_SOURCE_MISSING"
  | "PULSE_OUTPUT_EXISTS"
  | "PULSE_OUTPUT_FORBIDDEN"
  | "PULSE_RESULT_TRUNCATED";

export const AGENT_CODES: Readonly<Record<AgentCode, CodeEntry>> = {
  PULSE_IMPORT_HANDLE_EXISTS: {
    message: "The handle belongs to another import, or to a file that is no managed import.",
    action: "FIX_INPUT",
    hint: "Choose another handle, or replace the import with --overwrite.",
  },
  PULSE_IMPORT_HANDLE_UNKNOWN: {
    message: "No managed import has the handle. It may have expired.",
    action: "FIX_INPUT",
    hint: "`pulse import list` lists the handles.",
  },
  PULSE_IMPORT_SOURCE_CHANGED: {
    message: "The source of a managed import has changed since it was imported.",
    action: "RETRY",
    hint: "Run `pulse import auto` on the source, or read the source itself.",
  },
  PULSE_IMPORT_SOURCE_FORBIDDEN: {
    message: "A path leads outside the data directory and the import jail.",
    action: "FIX_INPUT",
    hint: "Have the file copied into the data directory, and name it there.",
  },
  PULSE_IMPORT_SOURCE_MISSING: {
    message: "The source of a managed import cannot be found.",
    action: "FIX_INPUT",
    hint: "Check the path. A relative one starts in the data directory.",
  },
  PULSE_OUTPUT_EXISTS: {
    message: "The output exists, and the MCP server replaces no file.",
    action: "FIX_INPUT",
    hint: "Choose a name that no file has.",
  },
  PULSE_OUTPUT_FORBIDDEN: {
    message: "The MCP server may not write there.",
    action: "FIX_INPUT",
    hint: "Name a new file inside the data directory, outside the folder of managed imports.",
  },
  PULSE_RESULT_TRUNCATED: {
    message: "A tool's result was cut to its cap of rows or characters.",
    action: "FIX_REQUEST",
    hint: "Ask for less, raise the tool's `limit` or `max_chars`, or use pulse_export.",
  },
};
