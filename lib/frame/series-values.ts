/** The sheet of a series is its index and, last, its one column of values. */

import { type Column, columnOf } from "../column/column.ts";
import { append } from "./append.ts";
import { arrayOf, entriesOfColumns, fromColumns } from "./build.ts";
import { rename } from "./columns.ts";
import { concat } from "./edit.ts";
import { columnLike } from "./from-cells.ts";
import { groupIds } from "./keys.ts";
import { lookUp, setIndex } from "./labels.ts";
import * as sheets from "./sheet.ts";
import { levelsOf, scopeOf, type Sheet, withColumns } from "./sheet.ts";
import type { ColumnType, SeriesOptions } from "./types.ts";

export function valuesOf({ table }: Sheet): Column {
  return table.columns.at(-1)!;
}

export function nameOf(sheet: Sheet): string {
  return valuesOf(sheet).field.name;
}

export function seriesFrom(
  values: unknown,
  { name = "value", index = {} }: SeriesOptions,
  type?: ColumnType,
): Sheet {
  const entries = [...entriesOfColumns(index), [name, values] as const];
  return setIndex(fromColumns(entries, { [name]: type }, "Series"), Object.keys(index));
}

export function withoutIndex(sheet: Sheet): Sheet {
  return withColumns(sheet, [valuesOf(sheet)]);
}

export function withValues(sheet: Sheet, values: Column): Sheet {
  return withColumns(sheet, [...levelsOf(sheet), sheets.renamed(values, nameOf(sheet))]);
}

/** The result has the name and the levels of the first. */
export function concatSeries(parts: readonly Sheet[]): Sheet {
  const name = nameOf(parts[0]);
  const all = concat(parts.map((part) => rename(part, { [nameOf(part)]: name })));
  return setIndex(all, sheets.namesOf(all).filter((other) => other !== name));
}

/** Whether each value is one of `wanted`. Null is one if it is listed. */
export function membership(sheet: Sheet, wanted: unknown, method: string): Column {
  const column = valuesOf(sheet), scope = scopeOf(sheet, method);
  const probes = columnLike(column, arrayOf(wanted, "the values", scope));
  const both = append([column, probes], scope);
  const { ids, groups } = groupIds([both], both.values.length);
  const isWanted = new Uint8Array(groups);
  for (const id of ids.subarray(column.values.length)) isWanted[id] = 1;
  const verdicts = column.values.map((_, row) => isWanted[ids[row]]);
  return columnOf({ name: column.field.name, type: "packed_bool" }, verdicts);
}

export function lookUpSeries(sheet: Sheet, other: Sheet): Sheet {
  return sheets.withWarnings(withValues(sheet, lookUp(valuesOf(sheet), other)), other.warnings);
}
