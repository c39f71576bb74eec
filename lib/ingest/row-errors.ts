import { type Diagnostic, diagnostic, type Warn } from "../errors/diagnostic.ts";
import { PulseError } from "../errors/pulse-error.ts";
import { counted, grouped, quote } from "../errors/wording.ts";
import type { RowProblem } from "../formats/delimited/cells.ts";
import type { RowError } from "./jobs.ts";

export const MOST_ROW_ERRORS = 10_000;
const MOST_ROW_WARNINGS = 100;
const LONGEST_VALUE = 200;

/** The rows that a pass left out. */
export interface Skipped {
  readonly count: number;
  /** The first of them, in order, each with a `line` among its details. */
  readonly first: readonly Diagnostic[];
}

/** Collects the rows that are left out, or throws the first one. */
export class SkippedRows implements Skipped {
  count = 0;
  readonly #first: Diagnostic[] = [];

  constructor(readonly allowed: boolean) {}

  get first(): Diagnostic[] {
    return this.#first.toSorted((a, b) => Number(a.details.line) - Number(b.details.line));
  }

  add(problem: Diagnostic): void {
    if (!this.allowed) throw new PulseError(problem);
    if (this.count++ < MOST_ROW_ERRORS) this.#first.push(problem);
  }
}

/** `unit` is `row` for a source that has no lines. */
export function rowError(
  source: string,
  names: readonly string[],
  { line, column, value, cause, advice }: RowProblem,
  unit: "line" | "row" = "line",
): Diagnostic {
  const name = names.at(column), named = name === undefined ? "" : ` (${quote(name)})`;
  const subject = value === "" ? "the cell" : quote(value);
  return diagnostic(
    "PULSE_IMPORT_ROW_ERROR",
    `${source}, ${unit} ${grouped(line)}, column ${column + 1}${named}: ${subject} ${cause}`,
    { line, column: column + 1, field: name, value: value.slice(0, LONGEST_VALUE) },
    advice && `${advice} --on-error skip leaves such rows out.`,
  );
}

/** Warns of the first skipped rows one by one, and of the rest together. */
export function reportSkipped({ count, first }: Skipped, warn: Warn): RowError[] {
  const hint = "Mend the source and import it again to keep such rows.";
  for (const { code, message, details } of first.slice(0, MOST_ROW_WARNINGS)) {
    warn(diagnostic(code, `${message}; the row is skipped`, details, hint));
  }
  if (count > MOST_ROW_WARNINGS) {
    const message = `${counted(count, "row")} are skipped in all; with --json, row_errors lists ` +
      (count > MOST_ROW_ERRORS ? `the first ${grouped(MOST_ROW_ERRORS)}` : "them");
    warn(diagnostic("PULSE_IMPORT_ROW_ERROR", message, { count }, hint));
  }
  return first.map(({ message, details }) => ({ line: details.line as number, message }));
}
