import type { Command, CommandGroup } from "../command.ts";

export const CATALOG_COMMANDS: readonly (Command | CommandGroup)[] = [];
export const ROOT_COMMAND: Command | undefined = undefined;
