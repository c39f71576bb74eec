import type { CommandGroup } from "../command.ts";

/** The commands that move tables between formats. */
export const TRANSFER_COMMANDS: readonly CommandGroup[] = [];
