/** The flags that say how a foreign format is read and written. */

import type { FormatName, ReadOptions, WriteOptions } from "@pulse/lib";
import { FORMAT_NAMES, FORMATS } from "@pulse/lib/internal";
import type { Flag, Flags } from "../command.ts";

export const SCHEMA_FLAG = {
  type: "text",
  value: "path",
  description: "a JSON file that sets column types",
} as const satisfies Flag;

/** For commands that read every row. */
export const IDLE_SAMPLE_FLAG = {
  type: "count",
  value: "n",
  description: "has no effect: all rows decide types",
} as const satisfies Flag;

export const PREDICT_SAMPLE_FLAG = {
  type: "count",
  value: "n",
  description: "rows to look at (default: all)",
} as const satisfies Flag;

const READ_FLAGS: Readonly<Record<keyof ReadOptions, Flag>> = {
  encoding: {
    type: "text",
    value: "name",
    description: "the text's encoding, such as windows-1250 (default: detected)",
  },
  delimiter: {
    type: "text",
    value: "char",
    description: "one character, or tab (default: detected)",
  },
  skipRows: {
    type: "count",
    value: "n",
    description: "lines to pass over before the header (default: detected)",
  },
  noHeader: { type: "switch", description: "the first row holds values, not names" },
  decimal: {
    type: "text",
    value: "mark",
    choices: [".", ","],
    description: "the decimal mark (default: detected)",
  },
  dateFormat: {
    type: "text",
    value: "codes",
    description: "how dates are spelt, in strftime codes such as %d/%m/%Y",
  },
  nulls: {
    type: "list",
    value: "text",
    description: "a spelling of null; repeat it for more (default: NA, N/A, NULL, NaN, #N/A)",
  },
  sheet: {
    type: "text",
    value: "name",
    description: "a sheet's name, or its number from 1 (default: the first with data)",
  },
  range: { type: "text", value: "cells", description: "the table with its header, such as A5:F15" },
  section: {
    type: "text",
    value: "n",
    description: "a section's number from 1, or its pulse's prompt (default: the first)",
  },
  onError: {
    type: "text",
    value: "action",
    choices: ["fail", "skip"],
    description: "what to do with a row that cannot be imported (default: fail)",
  },
};

const WRITE_FLAGS: Readonly<Record<keyof WriteOptions, Flag>> = {
  delimiter: { type: "text", value: "char", description: "one character, or tab" },
  prompt: { type: "text", value: "text", description: "the pulse's prompt (default: table)" },
  escapeFormulas: {
    type: "switch",
    description: "put ' before text that a spreadsheet would run as a formula",
  },
};

/** `--null` is given once for each spelling. */
function flagKey(option: string): string {
  return option === "nulls" ? "null" : option;
}

/** The flags that any of `formats` heeds. */
export function readFlags(formats: readonly FormatName[] = FORMAT_NAMES): Flags {
  const options = formats.flatMap((format) => FORMATS[format].readOptions);
  return Object.fromEntries(options.map((option) => [flagKey(option), READ_FLAGS[option]]));
}

export function writeFlags(formats: readonly FormatName[] = FORMAT_NAMES): Flags {
  const options = formats.flatMap((format) => FORMATS[format].writeOptions);
  return Object.fromEntries(options.map((option) => [option, WRITE_FLAGS[option]]));
}

export function readOptionsOf(flags: Readonly<Record<string, unknown>>): ReadOptions {
  return Object.fromEntries(Object.keys(READ_FLAGS).map((key) => [key, flags[flagKey(key)]]));
}

export function writeOptionsOf(flags: Readonly<Record<string, unknown>>): WriteOptions {
  return Object.fromEntries(Object.keys(WRITE_FLAGS).map((key) => [key, flags[key]]));
}
