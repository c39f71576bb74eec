import type { Command, CommandGroup } from "../command.ts";

export const MCP_COMMANDS: readonly (Command | CommandGroup)[] = [];
