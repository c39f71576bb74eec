import { MAX_WORKERS } from "@pulse/lib/internal";
import type { Command, Flag, Flags } from "./command.ts";
import { OUTPUT_FORMATS } from "./output/display.ts";

/** A flag, with the key of its value and its name on the command line. */
export interface NamedFlag extends Flag {
  readonly key: string;
  readonly long: string;
}

const COMMON_FLAGS: Flags = {
  json: { type: "switch", description: "print one JSON envelope" },
  workers: {
    type: "count",
    value: "n",
    description: `threads to use, 1 to ${MAX_WORKERS} (default: by the size of the input)`,
  },
};

function formatFlags({ formats = OUTPUT_FORMATS }: Command): Flags {
  return {
    format: {
      type: "text",
      value: "name",
      choices: formats,
      description: "how to print the result (default on a terminal: table)",
    },
    maxRows: {
      type: "count",
      value: "n",
      description: "rows of a table to print; 0 is all (default on a terminal: 40)",
    },
  };
}

/** All that a command takes. A group that is no command itself takes only `--help`. */
export function flagsOf(command: Command | undefined, isRoot = false): NamedFlag[] {
  const flags: Flags = {
    ...command && { ...command.flags, ...command.tabular && formatFlags(command), ...COMMON_FLAGS },
    ...isRoot && { version: { type: "switch", short: "V", description: "print the version" } },
    help: { type: "switch", short: "h", description: "print this help" },
  };
  return Object.entries(flags).map(([key, flag]) => (
    { ...flag, key, long: `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}` }
  ));
}
