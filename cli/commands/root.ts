import type { CommandGroup } from "../command.ts";
import { TRANSFER_COMMANDS } from "./transfer.ts";

export const ROOT: CommandGroup = {
  name: "pulse",
  description: "Import tables into .pulse files, and answer JSON requests over them.",
  commands: [...TRANSFER_COMMANDS],
};
