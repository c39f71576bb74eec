/** Operations on whole columns. */

import * as v from "valibot";
import type { Column } from "../column/column.ts";
import { ORDERED_KINDS } from "../column/field.ts";
import { quote } from "../errors/wording.ts";
import type { Scope } from "../operators/scope.ts";
import { checkShape, objectOf, wholeNumber } from "../request/shape.ts";
import { checkLabels, checkLength, columnOfValues } from "./build.ts";
import { cellReader, listBy, recordReader } from "./cells.ts";
import { formulaColumn } from "./expression.ts";
import { castColumn, columnFrom, typeShape } from "./from-cells.ts";
import { isSeries, sheetOf } from "./holder.ts";
import { showValue } from "./infer.ts";
import * as sheets from "./sheet.ts";
import { columnsNamed, levelsOf, scopeOf, type Sheet, withColumns } from "./sheet.ts";
import type { ColumnType } from "./types.ts";

const mapShape = objectOf({
  columns: v.optional(v.array(v.string())),
  type: v.optional(typeShape),
});
const newColumnShape = objectOf({ at: v.optional(v.number()), type: v.optional(typeShape) });

export function select(sheet: Sheet, names: readonly string[]): Sheet {
  const levels = levelsOf(sheet).filter(({ field }) => !names.includes(field.name));
  return withColumns(sheet, [...levels, ...columnsNamed(sheet, names, scopeOf(sheet, "select"))]);
}

export function drop(sheet: Sheet, names: readonly string[]): Sheet {
  const dropped = new Set(columnsNamed(sheet, names, scopeOf(sheet, "drop")));
  return withColumns(sheet, sheet.table.columns.filter((column) => !dropped.has(column)));
}

/** The sheet of a series: one column, under the other levels of the index. */
export function single(sheet: Sheet, name: string): Sheet {
  const [column] = columnsNamed(sheet, [name], scopeOf(sheet, "column"));
  const levels = levelsOf(sheet).filter((level) => level !== column);
  const index = levels.map(({ field }) => field.name);
  return withColumns(sheet, [...levels, column], sheet.table.rowCount, index);
}

export function rename(sheet: Sheet, names: object): Sheet {
  const scope = scopeOf(sheet, "rename"), changes = new Map(Object.entries(names));
  for (const [old, name] of changes) {
    scope.field(old);
    if (typeof name !== "string") throw scope.error(`the new name of ${quote(old)} must be text`);
  }
  const newName = (name: string): string => changes.get(name) ?? name;
  const columns = sheet.table.columns.map((each) => sheets.renamed(each, newName(each.field.name)));
  return withColumns(sheet, columns, sheet.table.rowCount, sheet.index.map(newName));
}

/** One type for the whole body, or a type for each named column. */
export function cast(sheet: Sheet, types: ColumnType | object): Sheet {
  const scope = scopeOf(sheet, "cast");
  const columns = typeof types === "string"
    ? sheets.bodyOf(sheet).map((column) => castColumn(column, types))
    : Object.entries(types)
      .map(([name, type]) => castColumn(columnsNamed(sheet, name, scope)[0], type));
  return sheets.withReplaced(sheet, columns);
}

export function mapValues(sheet: Sheet, change: unknown, options: object): Sheet {
  const { columns, type } = checkShape(mapShape, options, ["map"]), scope = scopeOf(sheet, "map");
  if (typeof change !== "function") throw scope.error(`needs a function, not ${showValue(change)}`);
  const chosen = sheets.chosenColumns(sheet, columns, scope, ORDERED_KINDS);
  return sheets.withReplaced(
    sheet,
    chosen.map((column) => {
      const { name } = column.field, read = cellReader(column);
      const values = listBy(sheet.table.rowCount, (row) => change(read(row), row, name));
      return columnFrom(name, values, type);
    }),
  );
}

/** `source` is an expression, a function of a row, a series, or values. */
export function withColumn(
  sheet: Sheet,
  name: string,
  source: unknown,
  options: object,
): Sheet {
  const { type, at } = checkShape(newColumnShape, options, ["withColumn"]);
  const warned = isSeries(source) ? sheets.withWarnings(sheet, sheetOf(source).warnings) : sheet;
  return sheets.inScope(warned, "withColumn", (scope) => {
    const column = computed(sheet, name, source, scope, type), { table } = sheet;
    const rowCount = table.columns.length + table.rowCount > 0
      ? table.rowCount
      : column.values.length;
    checkLength(column, rowCount, scope);
    if (isSeries(source)) checkLabels(table.columns, sheetOf(source), scope);
    const others = table.columns.filter(({ field }) => field.name !== name);
    const old = table.fields.findIndex((field) => field.name === name);
    const place = at ?? (old < 0 ? others.length : old);
    checkShape(wholeNumber(0, others.length), place, [...scope.path, "at"]);
    return withColumns(warned, others.toSpliced(place, 0, column), rowCount);
  });
}

function computed(
  { table }: Sheet,
  name: string,
  source: unknown,
  scope: Scope,
  type?: ColumnType,
): Column {
  if (typeof source === "string") {
    const column = formulaColumn(table, name, source, scope);
    return type === undefined ? column : castColumn(column, type);
  }
  if (typeof source !== "function") return columnOfValues(name, source, scope, type);
  const read = recordReader(table);
  return columnOfValues(name, listBy(table.rowCount, (row) => source(read(row), row)), scope, type);
}
