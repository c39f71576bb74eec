import { pulseError } from "@pulse/lib/internal";
import { type Command, defineCommand } from "../command.ts";
import { NO_DEFAULTS_FLAG } from "./shared-flags.ts";

const MCP: Command = defineCommand({
  name: "mcp",
  description: "Serve the Model Context Protocol on standard input and output.",
  example: "pulse mcp --data-dir ~/tables",
  server: true,
  flags: {
    dataDir: {
      type: "text",
      value: "path",
      description: "the folder that tools read and write (default: PULSE_DATA_DIR)",
    },
    importRoot: {
      type: "text",
      value: "path",
      description: "a second folder that tools may read (default: the working directory)",
    },
    readOnly: { type: "switch", description: "leave out the tools that write" },
    bindOnOpen: {
      type: "switch",
      description: "name the last table's fields in the schemas of tools (default: true)",
    },
    timeout: {
      type: "count",
      value: "seconds",
      description: "the time that one call may take; 0 is no limit (default: 300)",
    },
    noDefaults: NO_DEFAULTS_FLAG,
  },
  async run({ flags, settings, call: { signal } }) {
    const { dataDir, readOnly, importRoot: importSourceJailRoot, timeout: timeoutSeconds } = flags;
    if (flags.json) {
      throw pulseError(
        "CLI_INPUT",
        "--json would mix an envelope into the protocol",
        {},
        "Leave it out.",
      );
    }
    const { serveMcp } = await import("@pulse/lib/mcp");
    const bindOnOpen = flags.bindOnOpen !== false;
    await serveMcp({
      ...settings,
      dataDir,
      readOnly,
      importSourceJailRoot,
      timeoutSeconds,
      bindOnOpen,
      signal,
    });
    return { data: null, warnings: [] };
  },
});

export const MCP_COMMANDS: readonly Command[] = [MCP];
