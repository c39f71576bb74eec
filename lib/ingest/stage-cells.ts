/** Type inference for the formats that push their cells one by one. */

import { MAX_FIELDS, MAX_TEXT_BYTES } from "../codec/layout.ts";
import { viewOf } from "../column/byte-view.ts";
import type { Diagnostic } from "../errors/diagnostic.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { counted } from "../errors/wording.ts";
import { type CellKind, type CellSink, type CellSource, NUMBER } from "../formats/cell-sink.ts";
import { COMMA, POINT } from "../formats/delimited/ascii.ts";
import { PADDING, type RowProblem, textOf } from "../formats/delimited/cells.ts";
import { ColumnNames } from "../formats/delimited/column-names.ts";
import { tooLong } from "../formats/delimited/range-reader.ts";
import type { WritableFile } from "../storage/file-system.ts";
import type { Pace } from "../threads/job.ts";
import { Arena } from "../wasm/arena.ts";
import type { ColumnPlan } from "./infer/column-plan.ts";
import type { ColumnReader } from "./infer/column-reader.ts";
import { type Pass, readUntilSettled, type Staged } from "./infer/passes.ts";
import { TableReader } from "./infer/table-reader.ts";
import { type Conventions, conventionsOf } from "./readings/styles.ts";
import { rowError, SkippedRows } from "./row-errors.ts";
import type { Reception, Source } from "./source/source.ts";

const BLOCK_ROWS = 1024;
const BLOCK_BYTES = 1 << 20;

/** `unit` is what messages call the numbers that `startRow` is given. */
export async function stageCells(
  source: Reception & Partial<Source>,
  cells: CellSource,
  unit: "line" | "row" = "line",
): Promise<Staged> {
  const { schema, context: { warn } } = source, spill = source.scratch();
  const conventions = { ...conventionsOf(source.options), unit };
  let known: readonly string[] = [], wholeRows: Staged["wholeRows"];
  const read = async (planOf: (name: string) => ColumnPlan): Promise<Pass> => {
    using arena = new Arena();
    const sink = new BlockSink(source, spill, conventions, planOf, unit, arena);
    // A column that comes late must be there from the start, if its nulls are to be checked.
    for (const name of known) sink.open(name);
    await cells(sink, warn);
    known = sink.names;
    wholeRows = sink.wholeRows;
    return sink.finish();
  };
  return { ...await readUntilSettled(read, schema, conventions, warn), wholeRows };
}

/** Gathers cells into the blocks that a `TableReader` takes. */
class BlockSink implements CellSink {
  readonly names: string[] = [];
  wholeRows: Staged["wholeRows"];
  readonly #table: TableReader;
  readonly #skipped: SkippedRows;
  readonly #pace: Pace;
  readonly #namer = new ColumnNames([]);
  readonly #dropped = new Set<number>();
  readonly #readers: ColumnReader[] = [];
  readonly #bounds: Int32Array[] = [];
  readonly #lines: Uint32Array;
  #bytes: Uint8Array;
  #added = 0;
  #length = 0;
  #rows = 0;
  #bytesReported = 0;
  #problem: RowProblem | undefined;

  constructor(
    readonly source: Reception & Partial<Source>,
    readonly spill: WritableFile,
    readonly conventions: Conventions,
    readonly planOf: (name: string) => ColumnPlan,
    readonly unit: "line" | "row",
    readonly arena: Arena,
  ) {
    this.#bytes = arena.take(Uint8Array, 1 << 16);
    const { context, options, file } = source;
    this.#table = new TableReader(spill, conventions, (problem) => this.#reject(problem), arena);
    this.#skipped = new SkippedRows(options.onError === "skip");
    this.#pace = context.runner.pace("read", file?.size ?? 0);
    this.#lines = new Uint32Array(Math.min(BLOCK_ROWS, context.batchRows));
  }

  addColumn(wanted: string): number {
    if (this.#added === MAX_FIELDS) {
      const message = `${this.source.name} has over ${counted(MAX_FIELDS, "column")}`;
      throw pulseError("SERVICE_RESOURCE", message, {}, "Check that its keys are not data.");
    }
    if (this.#added === this.names.length) this.open(this.#namer.next(wanted));
    return this.#added++;
  }

  open(name: string): void {
    const reader = this.#table.addColumn(this.planOf(name));
    reader.kinds = 0;
    this.#readers.push(reader);
    this.#bounds.push(this.arena.take(Int32Array, 2 * this.#lines.length));
    this.names.push(name);
  }

  dropColumn(column: number): void {
    this.#dropped.add(column);
  }

  startRow(line: number): void {
    this.#lines[this.#rows] = line;
  }

  cell(column: number, kind: CellKind, bytes: Uint8Array, start: number, end: number): void {
    if (end - start > MAX_TEXT_BYTES) {
      const line = this.#lines[this.#rows], value = textOf(bytes, start, start + 100);
      this.#problem ??= { line, column, value, cause: tooLong(end - start) };
      return;
    }
    const from = this.#length, to = this.#length += end - start;
    const target = this.#bytes = this.arena.grown(this.#bytes, to + PADDING);
    for (let at = from; at < to; at++) target[at] = bytes[start++];
    if (kind === NUMBER && this.conventions.decimal === ",") {
      for (let at = from; at < to; at++) if (target[at] === POINT) target[at] = COMMA;
    }
    const bounds = this.#bounds[column];
    bounds[2 * this.#rows] = from;
    bounds[2 * this.#rows + 1] = to === from ? from - 1 : to;
    this.#readers[column].kinds |= 1 << kind;
  }

  endRow(): boolean {
    if (this.#problem === undefined) this.#rows++;
    else {
      for (const bounds of this.#bounds) bounds.fill(0, 2 * this.#rows);
      this.#reject(this.#problem);
      this.#problem = undefined;
    }
    if (this.#rows === this.#lines.length || this.#length > BLOCK_BYTES) this.#flush();
    if (this.#table.rows + this.#rows < this.source.mostRows) return true;
    this.wholeRows = null;
    return false;
  }

  stoppedAt(fractionRead: number): void {
    this.wholeRows = Math.round(this.source.mostRows / fractionRead);
  }

  rejectRow(line: number, problem: Diagnostic): void {
    this.#skipped.add({ ...problem, details: { line, ...problem.details } });
  }

  pause(fractionRead: number): Promise<void> | undefined {
    const done = Math.floor(fractionRead * (this.source.file?.size ?? 0));
    this.#pace.advance(done - this.#bytesReported);
    this.#bytesReported = done;
    return this.#pace.checkpoint();
  }

  finish(): Pass {
    this.#flush();
    const piece = { ...this.#table.finish(true), spill: this.spill, firstLine: 0 };
    const names = this.names.map((name, column) => this.#dropped.has(column) ? undefined : name);
    return { names, pieces: [piece], skipped: this.#skipped };
  }

  #flush(): void {
    const bytes = this.#bytes, view = viewOf(bytes);
    const columns = this.#bounds.map((bounds) => ({ bytes, view, bounds, first: 0, stride: 2 }));
    this.#table.read({ rows: this.#rows, columns, lines: this.#lines });
    for (const bounds of this.#bounds) bounds.fill(0, 0, 2 * this.#rows);
    this.#rows = this.#length = 0;
  }

  #reject(problem: RowProblem): void {
    this.#skipped.add(rowError(this.source.name, this.names, problem, this.unit));
  }
}
