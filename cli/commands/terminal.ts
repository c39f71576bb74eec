import type { Command, CommandGroup } from "../command.ts";
import { COMPLETIONS } from "./completions.ts";
import { DESCRIBE } from "./describe.ts";

export const TERMINAL_COMMANDS: readonly (Command | CommandGroup)[] = [DESCRIBE, COMPLETIONS];
