import { diagnostic, type Warn } from "../errors/diagnostic.ts";
import { quote } from "../errors/wording.ts";
import { formatOfPath, FORMATS } from "./formats.ts";
import { hasPulseExtension } from "./input-kind.ts";
import type { FormatName } from "./jobs.ts";

type Kind = FormatName | "pulse";

const CODE = "PULSE_EXPORT_EXTENSION_MISMATCH";

/** Formats that commonly go under each other's extensions count as one. */
const FAMILIES: Partial<Record<Kind, Kind>> = {
  tsv: "csv",
  ndjson: "jsonarray",
  responses: "jsonarray",
};

/** Other programs, and Pulse itself, choose their reader by the extension. */
export function warnOfMisleadingName(output: unknown, format: Kind, warn: Warn): void {
  // `.txt` promises only text.
  if (typeof output !== "string" || (isText(format) && /\.txt(\.gz)?$/i.test(output))) return;
  if (format === "pulse" && /\.gz$/i.test(output)) {
    const message = `${quote(output)} is not compressed, since a .pulse file is read in place`;
    const hint = "End the name in .pulse, and compress the file afterwards.";
    return warn(diagnostic(CODE, message, { path: output, format }, hint));
  }
  const named = hasPulseExtension(output) ? "pulse" : formatOfPath(output);
  if (named === undefined || familyOf(named) === familyOf(format)) return;
  const message = `${quote(output)} is written as ${format}, but its extension stands for ${named}`;
  const extension = format === "pulse" ? ".pulse" : FORMATS[format].extensions[0];
  const hint = `End the name in ${extension}, or write it as ${named}.`;
  warn(diagnostic(CODE, message, { path: output, format }, hint));
}

function familyOf(format: Kind): Kind {
  return FAMILIES[format] ?? format;
}

function isText(format: Kind): boolean {
  return format !== "pulse" && !FORMATS[format].binary;
}
