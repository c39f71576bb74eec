import { type Diagnostic, diagnostic } from "../../errors/diagnostic.ts";
import { PulseError } from "../../errors/pulse-error.ts";
import { counted, grouped } from "../../errors/wording.ts";
import type { Oddity } from "../../formats/delimited/range-reader.ts";
import type { ReadableFile, WritableFile } from "../../storage/file-system.ts";
import type { Runner } from "../../threads/runner.ts";
import type { ReadPiece } from "../infer/evidence.ts";
import { MOST_ROW_ERRORS, rowError, type Skipped } from "../row-errors.ts";
import { type RangePart, type RangeSettings, readRange } from "./read-range.ts";

export type RangePiece = RangePart & ReadPiece;

/** Reads each range on a thread of its own. Stops after one that has a problem it may not skip. */
export async function readRanges(
  settings: RangeSettings,
  cuts: number[],
  file: ReadableFile,
  spills: readonly WritableFile[],
  runner: Runner,
): Promise<RangePiece[]> {
  const { dialect, skipErrors } = settings, total = dialect.end - dialect.start;
  const source = file.share?.(), sharedSpills = spills.map((spill) => spill.share?.());
  const shared = source !== undefined &&
    sharedSpills.every((spill) => spill && "identity" in spill);
  const parts = await runner.run({
    task: "read range",
    brief: shared ? { settings, cuts, source, spills: sharedSpills } : undefined,
    shares: spills.length,
    threads: spills.length,
    stage: "read",
    total,
    runHere: (share, pace) =>
      readRange(settings, [cuts[share], cuts[share + 1]], file, spills[share], pace),
  });
  const pieces: RangePiece[] = [];
  let { firstLine, start } = dialect;
  for (const [share, spill] of spills.entries()) {
    let part = parts[share];
    if (start !== cuts[share]) {
      // The cut fell inside quotes. It is mended for later passes too.
      const range = [cuts[share] = start, cuts[share + 1]] as const;
      const pace = runner.pace("read", Math.max(0, range[1] - start));
      part = await readRange(settings, range, file, spill, pace);
    }
    pieces.push({ ...part, spill, firstLine });
    if (part.problemCount > 0 && !skipErrors) break;
    firstLine += part.lines;
    start = part.end;
  }
  return pieces;
}

/** Throws the first problem of the pieces, unless such rows are skipped. */
export function skippedRows(
  pieces: readonly RangePiece[],
  { plans, skipErrors }: RangeSettings,
  source: string,
): Skipped {
  const names = plans.map(({ name }) => name);
  const first = pieces
    .flatMap(({ problems, firstLine }) => problems.map((p) => ({ ...p, line: firstLine + p.line })))
    .slice(0, skipErrors ? MOST_ROW_ERRORS : 1).map((problem) => rowError(source, names, problem));
  if (first.length > 0 && !skipErrors) throw new PulseError(first[0]);
  return { count: pieces.reduce((sum, piece) => sum + piece.problemCount, 0), first };
}

const ODDITIES: Readonly<Record<Oddity, string>> = {
  "short": "with too few cells, padded with nulls",
  "delimiters only": "of nothing but delimiters, skipped as blank",
  "stray quote": "with text after a closing quote, where the cell keeps its quotes",
};

export function* oddityWarnings(pieces: readonly RangePiece[]): Generator<Diagnostic> {
  for (const oddity of Object.keys(ODDITIES) as Oddity[]) {
    const odd = pieces.filter(({ oddities }) => oddities[oddity]);
    if (odd.length === 0) continue;
    const count = odd.reduce((sum, { oddities }) => sum + oddities[oddity]!.count, 0);
    const line = odd[0].firstLine + odd[0].oddities[oddity]!.line;
    const message = `${counted(count, "row")} ${ODDITIES[oddity]}; ` +
      `the first is on line ${grouped(line)}`;
    yield diagnostic("PULSE_IMPORT_IRREGULAR_ROWS", message, { count, line });
  }
}
