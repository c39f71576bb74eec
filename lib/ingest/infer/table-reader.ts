import { floatScratch } from "../../column/buffers.ts";
import type { CellBlock, RowProblem } from "../../formats/delimited/cells.ts";
import type { WritableFile } from "../../storage/file-system.ts";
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
  readonly #values = floatScratch();

  constructor(
    spill: WritableFile,
    conventions: Conventions,
    reject: (problem: RowProblem) => void,
  ) {
    this.#spill = new SpillWriter(spill);
    this.#conventions = conventions;
    this.#reject = reject;
    this.#nulls = conventions.nulls && new Spellings(conventions.nulls);
  }

  addColumn(plan: ColumnPlan): ColumnReader {
    const column = new ColumnReader(plan, this.#conventions), index = this.#columns.length;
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
    const values = this.#values.take(rows);
    this.#columns.forEach((column, index) =>
      column.read(block.columns[index], block.lines, values, this.#spill)
    );
    this.#spill.endBlock(rows);
    this.rows += rows;
  }

  finish(): TablePart {
    this.#spill.flush();
    return { columns: this.#columns.map((column) => column.finish()), blocks: this.#spill.blocks };
  }
}
