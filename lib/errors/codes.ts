import type { CodeEntry } from "./codes/code-entry.ts";
import { CORE_CODES, type CoreCode } from "./codes/core.ts";
import { INGEST_CODES, type IngestCode } from "./codes/ingest.ts";

/** Every code that an error or a warning can carry. */
export type ErrorCode = CoreCode | IngestCode;

/** The one table of codes, each with its meaning and its fixup. */
export const ERROR_CODES: Readonly<Record<ErrorCode, CodeEntry>> = {
  ...CORE_CODES,
  ...INGEST_CODES,
};
