import type { Flags } from "../command.ts";

export const REQUEST_FLAG = {
  type: "text",
  short: "r",
  value: "path",
  required: true,
  description: "the request as a JSON file, or - for standard input",
} as const satisfies Flags[string];

export const COHORT_FLAG = {
  type: "text",
  short: "i",
  value: "path",
  required: true,
  description: "a .pulse file, any importable file, or a glob of them",
} as const satisfies Flags[string];

/** `run.ts` passes it to the `Pulse`. */
export const NO_DEFAULTS_FLAG = {
  type: "switch",
  description: "require a type on every aggregation and grouper",
} as const satisfies Flags[string];
