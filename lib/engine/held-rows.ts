/** The stages that work on the rows of a result once all of them are in memory. */

import type { Batch } from "../column/batch.ts";
import { takeRows } from "../column/column.ts";
import { MemoryTable } from "../column/table.ts";
import { RowPicker } from "../compute/row-picker.ts";
import type { Analysis, Predicate, WindowColumn } from "../operators/bound.ts";
import type { CallContext } from "../threads/call-context.ts";

export async function addWindows(
  table: MemoryTable,
  windows: readonly WindowColumn[],
  { runner }: CallContext,
): Promise<MemoryTable> {
  for (const window of windows) {
    const column = await window.compute(table, runner.pace("window", table.length));
    table = new MemoryTable([...table.columns, column], table.length);
  }
  return table;
}

export async function keepRows(
  table: MemoryTable,
  predicate: Predicate,
  { runner, warn, batchRows }: CallContext,
): Promise<MemoryTable> {
  const keep = predicate.kernel(warn), rows = new Int32Array(table.length);
  const pace = runner.pace("having", table.length);
  let count = 0;
  for (const batch of table.scan(0, table.length, batchRows)) {
    const end = count + keep(batch, rows.subarray(count, count + batch.length));
    while (count < end) rows[count++] += batch.firstRow;
    pace.advance(batch.length);
    await pace.checkpoint();
  }
  const kept = rows.subarray(0, count);
  return new MemoryTable(table.columns.map((column) => takeRows(column, kept)), count);
}

/** What an analysis gathers from the rows of `table`. */
export function gatherFrom(table: MemoryTable, analysis: Analysis<unknown>, rows: number): unknown {
  const fold = analysis.fold();
  for (const batch of table.scan(0, table.length, rows)) fold.update(batch);
  return fold.finish();
}

/** The given rows of `table`, a batch at a time, so that no ordered copy is held. */
export function* inOrder(table: Batch, order: Int32Array, batchRows: number): Generator<Batch> {
  const picker = new RowPicker();
  for (let start = 0; start < order.length; start += batchRows) {
    yield picker.pick(table, order.subarray(start, start + batchRows));
  }
}
