import type { CodeEntry } from "./code-entry.ts";

/** Codes of import and export. */
export type IngestCode =
  | "PULSE_IMPORT_CATEGORICAL_OVERFLOW"
  | "PULSE_IMPORT_DESCRIPTION_TOO_LONG"
  | "PULSE_IMPORT_ROW_ERROR";

export const INGEST_CODES: Readonly<Record<IngestCode, CodeEntry>> = {
  PULSE_IMPORT_CATEGORICAL_OVERFLOW: {
    message: "A text field has more distinct values than its type holds.",
    action: "REQUIRES_RESCHEMA",
    hint: "Use a wider categorical type, or leave the field out of the schema file.",
  },
  PULSE_IMPORT_DESCRIPTION_TOO_LONG: {
    message: "A field's description is longer than 1,000 bytes.",
    action: "REQUIRES_RESCHEMA",
    hint: "Shorten the description.",
  },
  PULSE_IMPORT_ROW_ERROR: {
    message: "A row of the source cannot be imported.",
    action: "FIX_INPUT",
    hint: "Mend the line named, or pass --on-error skip to leave such lines out.",
  },
};
