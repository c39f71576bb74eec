import { pulseError } from "@pulse/lib/internal";

export const OUTPUT_FORMATS = ["table", "json", "ndjson", "csv", "markdown"] as const;

export type OutputFormat = typeof OUTPUT_FORMATS[number];

/** How an outcome is printed. */
export interface Display {
  readonly envelope: boolean;
  /** Absent if nothing was chosen and no person is looking: the command's plain form then holds. */
  readonly format?: OutputFormat;
  /** `--stream` prints nothing but rows. */
  readonly rowsOnly?: boolean;
  /** The most rows of a table. */
  readonly maxRows: number;
}

interface DisplayFlags {
  readonly json?: boolean;
  readonly stream?: boolean;
  readonly format?: OutputFormat;
  readonly maxRows?: number;
}

const ROWS_ON_A_TERMINAL = 40;

export function plainDisplay(envelope: boolean): Display {
  return { envelope, maxRows: Infinity };
}

/** The display of a command that takes `--format`. */
export function chooseDisplay(flags: DisplayFlags, terminal: boolean): Display {
  const { json = false, stream = false, format: named, maxRows } = flags;
  if (json && stream) refuse("--stream prints one row a line, and --json one envelope");
  if (json && named && named !== "json") refuse(`--json prints an envelope, not --format ${named}`);
  if (stream && named && named !== "ndjson") {
    refuse(`--stream prints NDJSON, not --format ${named}`);
  }
  const tabulated = !json && (terminal || maxRows !== undefined);
  const format = stream ? "ndjson" : named ?? (tabulated ? "table" : undefined);
  if (maxRows !== undefined && format !== "table") {
    const hint = "Leave it out, and set a `limit` in the request.";
    throw pulseError("CLI_INPUT", "--max-rows applies only to --format table", {}, hint);
  }
  if (json) return plainDisplay(true);
  const cap = maxRows ?? (terminal ? ROWS_ON_A_TERMINAL : 0);
  return { envelope: false, format, rowsOnly: stream, maxRows: cap || Infinity };
}

function refuse(message: string): never {
  throw pulseError("CLI_INPUT", message, {}, "Leave out one of them.");
}
