/** Sheets from records, columns and rows. */

import type { Column } from "../column/column.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { counted, quote } from "../errors/wording.ts";
import type { Scope } from "../operators/scope.ts";
import { haveSameValues } from "./equal.ts";
import { castColumn, columnFrom } from "./from-cells.ts";
import { showValue } from "./infer.ts";
import { isSeries, sheetOf } from "./holder.ts";
import {
  bodyOf,
  EMPTY,
  levelsOf,
  renamed,
  scopeOf,
  type Sheet,
  withColumns,
  withWarnings,
} from "./sheet.ts";
import type { ColumnType } from "./types.ts";

type Types = Readonly<Record<string, ColumnType | undefined>>;

export function fromColumns(
  entries: Iterable<readonly [string, unknown]>,
  types: Types = {},
  method = "fromColumns",
): Sheet {
  const scope = scopeOf(EMPTY, method), typeOf = new Map(Object.entries(types));
  const given = [...entries];
  const columns = given.map(([name, all]) => columnOfValues(name, all, scope, typeOf.get(name)));
  const rowCount = columns[0]?.values.length ?? 0;
  for (const column of columns) checkLength(column, rowCount, scope);
  const series = given.map(([, values]) => values).filter(isSeries).map(sheetOf);
  const labels = new Map(series.flatMap(levelsOf).map((level) => [level.field.name, level]));
  for (const each of series) checkLabels([...labels.values()], each, scope);
  const warned = withWarnings(EMPTY, series.flatMap(({ warnings }) => warnings));
  const result = withColumns(warned, columns, rowCount);
  const known = scopeOf(result, method).at("types");
  for (const name of typeOf.keys()) known.field(name);
  return result;
}

export function entriesOfColumns(columns: unknown): [string, unknown][] {
  if (typeof columns === "object" && columns !== null && !(Symbol.iterator in columns)) {
    return Object.entries(columns);
  }
  const message = `the columns must be a plain object of arrays, not ${showValue(columns)}`;
  throw pulseError("SERVICE_VALIDATION", message, {}, "Write { name: [1, 2, 3] }.");
}

/** The columns are all the keys, in first-seen order. With no records, they are those of `types`. */
export function fromRecords(records: unknown, types: Types = {}, method = "fromRecords"): Sheet {
  const { length, columns } = splitRecords(records, scopeOf(EMPTY, method));
  const entries = length > 0 ? columns : Object.keys(types).map((name) => [name, []] as const);
  const sheet = fromColumns(entries, types, method);
  return withColumns(sheet, sheet.table.columns, length);
}

export function fromRows(names: readonly string[], given: unknown, types: Types = {}): Sheet {
  const scope = scopeOf(EMPTY, "fromRows"), rows = arrayOf(given, "the rows", scope) as unknown[][];
  const odd = rows.findIndex((row) => !Array.isArray(row) || row.length !== names.length);
  if (odd >= 0) {
    const message = `row ${odd} is not an array of ${counted(names.length, "value")}`;
    throw scope.error(message, "SERVICE_VALIDATION", { row: odd }, "Give a value for each name.");
  }
  return fromColumns(names.map((name, i) => [name, rows.map((row) => row[i])]), types, "fromRows");
}

export function splitRecords(
  given: unknown,
  scope: Scope,
): { length: number; columns: Map<string, unknown[]> } {
  const records = arrayOf(given, "the records", scope), columns = new Map<string, unknown[]>();
  for (const [row, record] of records.entries()) {
    if (typeof record !== "object" || record === null || Symbol.iterator in record) {
      const message = `record ${row} is ${showValue(record)}, not a plain object`;
      throw scope.error(message, "SERVICE_VALIDATION", { row }, "For arrays, use Frame.fromRows.");
    }
    for (const name of Object.keys(record)) {
      let values = columns.get(name);
      if (values === undefined) columns.set(name, values = new Array(records.length));
      values[row] = (record as Record<string, unknown>)[name];
    }
  }
  return { length: records.length, columns };
}

/** A series keeps its type, which its cells alone would not tell. */
export function columnOfValues(
  name: string,
  values: unknown,
  scope: Scope,
  type?: ColumnType,
): Column {
  if (typeof name !== "string") throw scope.error(`${showValue(name)} cannot name a column`);
  if (!isSeries(values)) {
    const cells = ArrayBuffer.isView(values) && !(values instanceof DataView)
      ? values as Float64Array
      : arrayOf(values, `the values of ${quote(name)}`, scope);
    return columnFrom(name, cells, type);
  }
  const column = renamed(bodyOf(sheetOf(values))[0], name);
  return type === undefined ? column : castColumn(column, type);
}

export function checkLength({ field, values }: Column, rowCount: number, scope: Scope): void {
  if (values.length === rowCount) return;
  throw scope.error(
    `column ${quote(field.name)} has ${counted(values.length, "value")} for ` +
      counted(rowCount, "row"),
    "SERVICE_VALIDATION",
    { field: field.name },
    "Give one value for each row, with null where there is none.",
  );
}

/** Values are placed by position, which is wrong if the series has been put in another order. */
export function checkLabels(beside: readonly Column[], series: Sheet, scope: Scope): void {
  const odd = levelsOf(series).find((level) =>
    beside.some((other) => other.field.name === level.field.name && !haveSameValues(level, other))
  );
  if (odd === undefined) return;
  throw scope.error(
    `the labels in ${quote(odd.field.name)} of a series do not match, row by row`,
    "SERVICE_VALIDATION",
    { field: odd.field.name },
    "Match them with join(series.toFrame()), or pass series.resetIndex() to go by position.",
  );
}

export function arrayOf(items: unknown, what: string, scope: Scope): unknown[] {
  if (Array.isArray(items)) return items;
  if (typeof items === "object" && items !== null && Symbol.iterator in items) {
    return [...items as Iterable<unknown>];
  }
  const message = `${what} must be an array or another iterable, not ${showValue(items)}`;
  throw scope.error(message, "SERVICE_VALIDATION", {}, "Pass an array.");
}
