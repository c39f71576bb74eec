/** Operations that choose rows or put them in order. */

import * as v from "valibot";
import { type Column, columnOf, sliceColumn, takeRows } from "../column/column.ts";
import { orderRows } from "../compute/order.ts";
import { counted } from "../errors/wording.ts";
import type { Scope } from "../operators/scope.ts";
import { checkShape, objectOf, wholeNumber } from "../request/shape.ts";
import { arrayOf } from "./build.ts";
import { cellAt, recordReader } from "./cells.ts";
import { rowsWhere } from "./expression.ts";
import { showValue } from "./infer.ts";
import { groupIds } from "./keys.ts";
import { columnsNamed, inScope, namesOf, scopeOf, type Sheet, withColumns } from "./sheet.ts";
import type { Cells, SortKey, SortOptions } from "./types.ts";

const DIRECTION = { desc: v.optional(v.boolean()), nullsFirst: v.optional(v.boolean()) };
const sortKeyShape = objectOf({ column: v.string(), ...DIRECTION });
const distinctShape = objectOf({
  columns: v.optional(v.array(v.string())),
  keep: v.optional(v.picklist(["first", "last"])),
});
const boundShape = v.pipe(
  v.number(),
  v.check((bound) => Math.trunc(bound) === bound, "must be a whole number"),
);

export function take(sheet: Sheet, rows: Int32Array): Sheet {
  const columns = sheet.table.columns.map((column) => takeRows(column, rows));
  return withColumns(sheet, columns, rows.length);
}

/** As `Array.slice`. The values are not copied. */
export function slice(sheet: Sheet, from: number, to: number): Sheet {
  const { columns, rowCount } = sheet.table;
  const [start, end] = [from, to]
    .map((bound) => checkShape(boundShape, bound, ["slice"]))
    .map((bound) => bound < 0 ? Math.max(0, rowCount + bound) : Math.min(bound, rowCount));
  const sliced = columns.map((column) => sliceColumn(column, start, end));
  return withColumns(sheet, sliced, Math.max(0, end - start));
}

export function rowAt(sheet: Sheet, position: number): Cells | undefined {
  const { table } = sheet, row = position < 0 ? table.rowCount + position : position;
  if (!Number.isInteger(position)) checkShape(boundShape, position, ["at"]);
  if (!(row >= 0 && row < table.rowCount)) return undefined;
  return Object.fromEntries(table.columns.map((each) => [each.field.name, cellAt(each, row)]));
}

export function checkCount(count: number, method: string, least = 0): number {
  return checkShape(wholeNumber(least), count, [method]);
}

/** Positions from 0, where a negative one counts from the end. */
export function positionsOf(sheet: Sheet, given: unknown, method: string): Int32Array {
  const { rowCount } = sheet.table, scope = scopeOf(sheet, method);
  const positions = typeof given === "number" ? [given] : arrayOf(given, "the positions", scope);
  return Int32Array.from(positions as number[], (position) => {
    if (Number.isInteger(position) && -rowCount <= position && position < rowCount) {
      return position < 0 ? rowCount + position : position;
    }
    const message = `there is no row ${showValue(position)} among ${counted(rowCount, "row")}`;
    const hint = "Positions start at 0, and -1 is the last row. To choose by label, use loc.";
    throw scope.error(message, "SERVICE_VALIDATION", {}, hint);
  });
}

/** The rows from `from` on that pass `test`, up to the first `most`. */
export function rowsPassing(
  rowCount: number,
  test: (row: number) => unknown,
  from = 0,
  most = Infinity,
): Int32Array {
  const rows = new Int32Array(Math.min(rowCount, most));
  let count = 0;
  for (let row = from; row < rowCount && count < most; row++) if (test(row)) rows[count++] = row;
  return rows.subarray(0, count);
}

export function filter(sheet: Sheet, condition: unknown): Sheet {
  return inScope(sheet, "filter", (scope) => take(sheet, matching(sheet, condition, scope)));
}

export function findIndex(sheet: Sheet, condition: unknown, from: number): number {
  const scope = scopeOf(sheet, "find");
  return matching(sheet, condition, scope, checkCount(from, "from"), 1)[0] ?? -1;
}

export function dropRows(sheet: Sheet, positions: unknown): Sheet {
  const dropped = new Uint8Array(sheet.table.rowCount);
  for (const row of positionsOf(sheet, positions, "dropRows")) dropped[row] = 1;
  return take(sheet, rowsPassing(dropped.length, (row) => !dropped[row]));
}

export function sortOrder(sheet: Sheet, given: readonly SortKey<Cells>[]): Int32Array {
  const scope = scopeOf(sheet, "sort");
  if (given.length === 0) throw scope.error("name at least one column to sort by");
  const keys = given.flatMap((key, i) => {
    const spec = typeof key === "string" ? { column: key } : key;
    const { column: name, desc, nullsFirst } = checkShape(sortKeyShape, spec, ["sort", i]);
    const [column] = columnsNamed(sheet, name, scope);
    return [...nullsFirst ? [{ column: presenceOf(column) }] : [], { column, desc }];
  });
  return orderRows(keys, sheet.table.rowCount);
}

/** A key for each of `columns`, all in one direction. */
export function sortKeys(columns: readonly string[], options: SortOptions): SortKey<Cells>[] {
  const direction = checkShape(objectOf(DIRECTION), options, ["sort"]);
  return columns.map((column) => ({ ...direction, column }));
}

export function distinct(sheet: Sheet, options: object): Sheet {
  const { columns = namesOf(sheet), keep } = checkShape(distinctShape, options, ["distinct"]);
  const scope = scopeOf(sheet, "distinct"), { rowCount } = sheet.table;
  const { ids, groups } = groupIds(columnsNamed(sheet, columns, scope), rowCount);
  const kept = new Int32Array(groups);
  if (keep === "last") { for (let row = 0; row < rowCount; row++) kept[ids[row]] = row; }
  else for (let row = rowCount - 1; row >= 0; row--) kept[ids[row]] = row;
  return take(sheet, kept.sort());
}

/** 1 for a value and 0 for a null. */
export function presenceOf({ field, values }: Column): Column {
  const present = values.map((value) => +(value === value));
  return columnOf({ name: field.name, type: "packed_bool" }, present);
}

function matching(
  { table }: Sheet,
  condition: unknown,
  scope: Scope,
  from?: number,
  most?: number,
): Int32Array {
  if (typeof condition === "string") return rowsWhere(table, condition, scope, from, most);
  if (typeof condition !== "function") {
    throw scope.error(`needs an expression or a function, not ${showValue(condition)}`);
  }
  const read = recordReader(table);
  const passes = (row: number): unknown => {
    const verdict = condition(read(row), row);
    if (verdict instanceof Promise) throw scope.error("the function gave a promise, not a boolean");
    return verdict;
  };
  return rowsPassing(table.rowCount, passes, from, most);
}
