import type { Command, CommandGroup } from "../command.ts";

export const MANAGED_IMPORT_COMMANDS: readonly (Command | CommandGroup)[] = [];
