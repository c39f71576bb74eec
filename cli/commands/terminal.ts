import type { Command, CommandGroup } from "../command.ts";

export const TERMINAL_COMMANDS: readonly (Command | CommandGroup)[] = [];
