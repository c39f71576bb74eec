import type { Command, CommandGroup } from "../command.ts";

export const ASK_COMMANDS: readonly (Command | CommandGroup)[] = [];
export const API_ASK_COMMANDS: readonly Command[] = [];
