import type { CellBlock, RowProblem } from "../../formats/delimited/cells.ts";
import type { WritableFile } from "../../storage/file-system.ts";
import type { Arena } from "../../wasm/arena.ts";
import { Spellings } from "../readings/null-markers.ts";
import type { Conventions } from "../readings/styles.ts";
import { ONLY_NULLS } from "../spill/extent.ts";
import { type SpilledBlock, SpillWriter } from "../spill/spill.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { type ColumnPart, ColumnReader } from "./column-reader.ts";
import { ColumnCheck, dropFaultyRows } from "./row-check.ts";

/** What a run of rows has shown, as data that can cross threads. */
export interface TablePart {
  readonly columns: readonly ColumnPart[];
  readonly blocks: readonly SpilledBlock[];
}

/** Takes blocks of cells from any source, and spills them. */
export class TableReader {
  rows = 0;
  readonly #spill: SpillWriter;
  readonly #conventions: Conventions;
  readonly #reject: (problem: RowProblem) => void;
  readonly #nulls: Spellings | undefined;
  readonly #columns: ColumnReader[] = [];
  readonly #checks: ColumnCheck[] = [];
  readonly #arena: Arena;
  #values: Float64Array = new Float64Array(0);

  constructor(
    spill: WritableFile,
    conventions: Conventions,
    reject: (problem: RowProblem) => void,
    arena: Arena,
  ) {
    this.#arena = arena;
    this.#spill = new SpillWriter(spill);
    this.#conventions = conventions;
    this.#reject = reject;
    this.#nulls = conventions.nulls && new Spellings(conventions.nulls);
  }

  addColumn(plan: ColumnPlan): ColumnReader {
    const column = new ColumnReader(plan, this.#conventions, this.#arena);
    const index = this.#columns.length;
    if (this.rows > 0) column.extent = ONLY_NULLS;
    if (plan.checked) this.#checks.push(new ColumnCheck(index, plan.checked, this.#conventions));
    this.#columns.push(column);
    return column;
  }

  /** May change the block. */
  read(block: CellBlock): void {
    if (this.#nulls) { for (const cells of block.columns) this.#nulls.erase(cells, block.rows); }
    const checked = this.#checks.length > 0;
    const rows = checked ? dropFaultyRows(block, this.#checks, this.#reject) : block.rows;
    if (rows === 0) return;
    this.#values = this.#arena.grown(this.#values, rows);
    const values = this.#values.subarray(0, rows);
    this.#columns.forEach((column, index) =>
      column.read(block.columns[index], block.lines, values, this.#spill)
    );
    this.#spill.endBlock(rows);
    this.rows += rows;
  }

  /** The labels of other runs are added to those of the one that `leads`. */
  finish(leads: boolean): TablePart {
    this.#spill.flush();
    return {
      columns: this.#columns.map((column) => column.finish(leads)),
      blocks: this.#spill.blocks,
    };
  }
}
