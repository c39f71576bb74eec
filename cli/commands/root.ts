import type { CommandGroup } from "../command.ts";
import { API } from "./api/mod.ts";
import { COHORT } from "./cohort/mod.ts";
import { TRANSFER_COMMANDS } from "./transfer.ts";

export const ROOT: CommandGroup = {
  name: "pulse",
  description: "Import tables into .pulse files, and answer JSON requests over them.",
  commands: [...TRANSFER_COMMANDS, COHORT, API],
};
