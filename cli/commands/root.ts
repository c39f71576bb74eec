import type { CommandGroup } from "../command.ts";
import { API } from "./api/mod.ts";
import { ASK_COMMANDS } from "./ask.ts";
import { CATALOG_COMMANDS, ROOT_COMMAND } from "./catalog.ts";
import { COHORT } from "./cohort/mod.ts";
import { MCP_COMMANDS } from "./mcp.ts";
import { SYNTH_COMMANDS } from "./synth.ts";
import { TERMINAL_COMMANDS } from "./terminal.ts";
import { TRANSFER_COMMANDS } from "./transfer.ts";

export const ROOT: CommandGroup = {
  name: "pulse",
  description: "Import tables into .pulse files, and answer JSON requests over them.",
  main: ROOT_COMMAND,
  commands: [
    ...ASK_COMMANDS,
    ...TERMINAL_COMMANDS,
    ...TRANSFER_COMMANDS,
    COHORT,
    API,
    ...SYNTH_COMMANDS,
    ...MCP_COMMANDS,
    ...CATALOG_COMMANDS,
  ],
};
