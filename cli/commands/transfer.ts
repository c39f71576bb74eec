import { FORMAT_NAMES } from "@pulse/lib/internal";
import type { CommandGroup } from "../command.ts";
import { CONVERT } from "./convert.ts";
import { EXPORT_PREDICT, exportCommand } from "./export.ts";
import { IMPORT_PREDICT, importCommand, SCHEMA_TEMPLATE } from "./import.ts";
import { MANAGED_IMPORT_COMMANDS } from "./managed-imports.ts";

/** The commands that move tables between formats. */
export const TRANSFER_COMMANDS: readonly CommandGroup[] = [
  {
    name: "import",
    description: "Write a table of another format as a .pulse file.",
    commands: [
      ...FORMAT_NAMES.map(importCommand),
      IMPORT_PREDICT,
      SCHEMA_TEMPLATE,
      ...MANAGED_IMPORT_COMMANDS,
    ],
  },
  {
    name: "export",
    description: "Write a .pulse file in another format.",
    commands: [...FORMAT_NAMES.map(exportCommand), EXPORT_PREDICT],
  },
  CONVERT,
];
