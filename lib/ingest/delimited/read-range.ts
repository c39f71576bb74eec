import type { RowProblem } from "../../formats/delimited/cells.ts";
import type { Dialect } from "../../formats/delimited/dialect.ts";
import { type Oddities, RangeReader } from "../../formats/delimited/range-reader.ts";
import type { ReadableFile, SharedFile, WritableFile } from "../../storage/file-system.ts";
import { openShared, openSharedForWriting } from "../../storage/shared-file.ts";
import type { Pace } from "../../threads/job.ts";
import { Arena } from "../../wasm/arena.ts";
import type { ColumnPlan } from "../infer/column-plan.ts";
import { type TablePart, TableReader } from "../infer/table-reader.ts";
import type { Conventions } from "../readings/styles.ts";
import { MOST_ROW_ERRORS } from "../row-errors.ts";

/** What all ranges of one pass have in common. */
export interface RangeSettings {
  readonly dialect: Dialect;
  readonly plans: readonly ColumnPlan[];
  readonly conventions: Conventions;
  readonly skipErrors: boolean;
  readonly blockRows: number;
  readonly mostRows: number;
}

/** Lines count from 0 at the start of the range. */
export interface RangePart extends TablePart {
  /** Where the first row after the range starts. */
  readonly end: number;
  readonly lines: number;
  /** The rows up to `end`, with any that a sample had no room for. */
  readonly rowsSplit: number;
  readonly oddities: Oddities;
  /** The first of them, by line. Unless errors are skipped, one ends the reading. */
  readonly problems: readonly RowProblem[];
  readonly problemCount: number;
}

export interface RangeBrief {
  readonly settings: RangeSettings;
  readonly cuts: readonly number[];
  readonly source: SharedFile;
  readonly spills: readonly SharedFile[];
}

const LONGEST_VALUE_KEPT = 256;

/** Splits, reads and spills the rows that start in one range. */
export async function readRange(
  { dialect, plans, conventions, skipErrors, blockRows, mostRows }: RangeSettings,
  range: readonly [number, number],
  source: ReadableFile,
  spill: WritableFile,
  pace: Pace,
): Promise<RangePart> {
  const problems: RowProblem[] = [];
  let problemCount = 0, rowsSplit = 0, listIsFull = false, position = range[0];
  const reject = (problem: RowProblem): void => {
    problemCount++;
    if (listIsFull) return;
    problems.push({ ...problem, value: problem.value.slice(0, LONGEST_VALUE_KEPT) });
  };
  using arena = new Arena();
  const table = new TableReader(spill, conventions, reject, arena);
  for (const plan of plans) table.addColumn(plan);
  const reader = new RangeReader(
    source,
    dialect,
    range,
    Math.min(blockRows, mostRows),
    reject,
    arena,
  );
  for (const block of reader.blocks()) {
    table.read({ ...block, rows: Math.min(block.rows, mostRows - table.rows) });
    rowsSplit += block.rows;
    listIsFull = problemCount >= MOST_ROW_ERRORS;
    if ((problemCount > 0 && !skipErrors) || table.rows === mostRows) break;
    pace.advance(reader.position - position);
    position = reader.position;
    await pace.checkpoint();
  }
  const { position: end, lines, oddities } = reader;
  problems.sort((a, b) => a.line - b.line);
  return {
    ...table.finish(range[0] === dialect.start),
    end,
    lines,
    rowsSplit,
    oddities,
    problems,
    problemCount,
  };
}

export async function readRangeTask(
  { settings, cuts, source, spills }: RangeBrief,
  share: number,
  pace: Pace,
): Promise<RangePart> {
  using open = new DisposableStack();
  const file = open.adopt(openShared(source), (file) => file.close());
  const spill = open.adopt(openSharedForWriting(spills[share]), (file) => file.close());
  const part = await readRange(settings, [cuts[share], cuts[share + 1]], file, spill, pace);
  return { ...part, columns: part.columns.map((column) => ({ ...column, dictionary: undefined })) };
}
