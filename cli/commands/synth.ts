import type { Command, CommandGroup } from "../command.ts";

export const SYNTH_COMMANDS: readonly (Command | CommandGroup)[] = [];
