import type { CodeEntry } from "./code-entry.ts";

/** Codes of questions. */
export type AskCode = never;

export const ASK_CODES: Readonly<Record<AskCode, CodeEntry>> = {};
