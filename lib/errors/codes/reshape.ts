import type { CodeEntry } from "./code-entry.ts";

/** Codes of joins, melt and pivot. */
export type ReshapeCode = never;

export const RESHAPE_CODES: Readonly<Record<ReshapeCode, CodeEntry>> = {};
