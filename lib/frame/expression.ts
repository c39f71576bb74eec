/** The expression language, bound at once and run over a whole table. */

import { DEFAULT_BATCH_ROWS } from "../column/batch.ts";
import { ColumnBuilder } from "../column/column-builder.ts";
import type { Column } from "../column/column.ts";
import { trimTails } from "../column/exact.ts";
import type { MemoryTable } from "../column/table.ts";
import { compileCondition, compileFormula } from "../expression/mod.ts";
import { loadPatternEngine } from "../expression/operators/text-tests.ts";
import type { Scope } from "../operators/scope.ts";

// A synchronous method cannot wait for it when it first meets `matches`.
await loadPatternEngine();

/** The rows for which `source` is true, batch by batch until there are `most`. */
export function rowsWhere(
  table: MemoryTable,
  source: string,
  scope: Scope,
  from = 0,
  most = Infinity,
): Int32Array {
  const keep = compileCondition(source, scope).kernel(scope.warn);
  const kept = new Int32Array(DEFAULT_BATCH_ROWS);
  const rows = new Int32Array(Math.min(table.rowCount, most + DEFAULT_BATCH_ROWS));
  let length = 0;
  for (const batch of table.scan(from, table.rowCount, DEFAULT_BATCH_ROWS)) {
    const count = keep(batch, kept);
    for (let i = 0; i < count; i++) rows[length++] = batch.firstRow + kept[i];
    if (length >= most) break;
  }
  return rows.subarray(0, length);
}

export function formulaColumn(
  table: MemoryTable,
  name: string,
  source: string,
  scope: Scope,
): Column {
  const { field, kernel } = compileFormula(source, name, scope), evaluate = kernel(scope.warn);
  const builder = new ColumnBuilder(field, table.rowCount);
  for (const batch of table.scan(0, table.rowCount, DEFAULT_BATCH_ROWS)) {
    builder.append(evaluate(batch));
  }
  return trimTails(builder.build());
}
