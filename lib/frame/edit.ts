/** Operations that add rows or change values. A column widens if the new values need it. */

import { type Column, sliceColumn, takeRows } from "../column/column.ts";
import { sequence } from "../compute/radix.ts";
import type { Scope } from "../operators/scope.ts";
import { checkShape, wholeNumber } from "../request/shape.ts";
import { append, nullColumn } from "./append.ts";
import { splitRecords } from "./build.ts";
import { columnLike } from "./from-cells.ts";
import { positionsOf } from "./rows.ts";
import * as sheets from "./sheet.ts";
import { columnsNamed, namesOf, scopeOf, type Sheet, withColumns } from "./sheet.ts";

/** Columns are matched by name, and are null in the rows of a sheet that lacks them. */
export function concat(parts: readonly Sheet[]): Sheet {
  const scope = scopeOf(parts[0], "concat");
  const columns = [...new Set(parts.flatMap(namesOf))].map((name) =>
    append(parts.map(({ table }) => table.column(name) ?? nullColumn(name, table.rowCount)), scope)
  );
  const rowCount = parts.reduce((sum, { table }) => sum + table.rowCount, 0);
  const warnings = parts.flatMap((part) => part.warnings);
  return sheets.withWarnings(withColumns(parts[0], columns, rowCount), warnings);
}

export function insertRows(sheet: Sheet, position: number, records: unknown): Sheet {
  const scope = scopeOf(sheet, "insertRows"), { table } = sheet;
  checkShape(wholeNumber(0, table.rowCount), position, [...scope.path, "position"]);
  const { length, columns: given } = splitRecords(records, scope);
  columnsNamed(sheet, [...given.keys()], scope);
  const columns = table.columns.map((column) =>
    append([
      sliceColumn(column, 0, position),
      columnLike(column, given.get(column.field.name) ?? Array(length)),
      sliceColumn(column, position, table.rowCount),
    ], scope)
  );
  return withColumns(sheet, columns, table.rowCount + length);
}

export function setRows(sheet: Sheet, positions: unknown, values: object): Sheet {
  const scope = scopeOf(sheet, "setRows"), { rowCount } = sheet.table, rows = sequence(rowCount);
  for (const row of positionsOf(sheet, positions, "setRows")) rows[row] = rowCount;
  const columns = Object.entries(values).map(([name, value]) => {
    const [column] = columnsNamed(sheet, name, scope);
    return takeRows(append([column, columnLike(column, [value])], scope), rows);
  });
  return sheets.withReplaced(sheet, columns);
}

/** The column, with each null replaced by the row of `fillers` that `choose` names, if any. */
export function coalesce(
  column: Column,
  fillers: Column,
  choose: (row: number) => number | undefined,
  scope: Scope,
): Column {
  const { values } = column, rows = sequence(values.length);
  for (let row = 0; row < values.length; row++) {
    const filler = Number.isNaN(values[row]) ? choose(row) : undefined;
    if (filler !== undefined) rows[row] = values.length + filler;
  }
  return takeRows(append([column, fillers], scope), rows);
}
