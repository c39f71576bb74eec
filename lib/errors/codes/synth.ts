import type { CodeEntry } from "./code-entry.ts";

/** Codes of synthetic data and profiles. */
export type SynthCode = never;

export const SYNTH_CODES: Readonly<Record<SynthCode, CodeEntry>> = {};
