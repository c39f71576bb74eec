/** The index: columns that label the rows. */

import type { Column } from "../column/column.ts";
import { nullableCopy } from "../column/field.ts";
import { listed, quote } from "../errors/wording.ts";
import { takeOrNull } from "../operators/reshape/mod.ts";
import type { Scope } from "../operators/scope.ts";
import { append } from "./append.ts";
import { columnLike } from "./from-cells.ts";
import { showValue } from "./infer.ts";
import { groupIds, membersOf } from "./keys.ts";
import { sortKeys, sortOrder, take } from "./rows.ts";
import { columnsNamed, scopeOf, type Sheet, withTable } from "./sheet.ts";
import type { Label, SortOptions } from "./types.ts";

export function setIndex(sheet: Sheet, names: readonly string[]): Sheet {
  columnsNamed(sheet, names, scopeOf(sheet, "setIndex"));
  return withTable(sheet, sheet.table, [...new Set(names)]);
}

/** Makes plain columns of the named levels, or of all. */
export function resetIndex(sheet: Sheet, names: readonly string[]): Sheet {
  const scope = scopeOf(sheet, "resetIndex");
  for (const name of names) checkLevel(sheet, name, scope);
  const kept = names.length === 0 ? [] : sheet.index.filter((name) => !names.includes(name));
  return withTable(sheet, sheet.table, kept);
}

export function swapLevels(sheet: Sheet, first: string, second: string): Sheet {
  const scope = scopeOf(sheet, "swapLevels");
  const [i, j] = [first, second].map((name) => sheet.index.indexOf(checkLevel(sheet, name, scope)));
  return withTable(sheet, sheet.table, sheet.index.with(i, second).with(j, first));
}

export function sortIndex(sheet: Sheet, options: SortOptions): Sheet {
  const levels = requireIndex(sheet, scopeOf(sheet, "sortIndex"));
  return take(sheet, sortOrder(sheet, sortKeys(levels, options)));
}

export function loc(sheet: Sheet, labels: readonly Label[]): Sheet {
  const scope = scopeOf(sheet, "loc");
  return take(sheet, rowsLabelled(sheet, requireIndex(sheet, scope), labels, scope));
}

/** The rows of each label in turn. A label that no row has is an error. */
export function rowsLabelled(
  { table }: Sheet,
  levels: readonly string[],
  labels: readonly Label[],
  scope: Scope,
): Int32Array {
  const wanted = labels.map((label) => entriesOf(label, levels, scope));
  const found = new Map<Entries, Int32Array>();
  // Labels that name the same levels are looked up in one pass.
  const batches = Map.groupBy(wanted, (entries) => JSON.stringify(entries.map(([name]) => name)));
  for (const batch of batches.values()) {
    const columns = batch[0].map(([name]) => table.column(name));
    const probes = columns.map((each, i) => columnLike(each, batch.map((label) => label[i][1])));
    const rowsOf = matcher(columns, probes, scope);
    batch.forEach((entries, probe) => found.set(entries, rowsOf(probe)));
  }
  const missing = wanted.find((entries) => found.get(entries)!.length === 0);
  if (missing !== undefined) {
    const label = missing.map(([name, value]) => `${showValue(value)} in ${quote(name)}`);
    const hint = "Labels match exactly. To allow for no match, use filter.";
    throw scope.error(`no row has ${listed(label, "and")}`, "SERVICE_VALIDATION", {}, hint);
  }
  return Int32Array.from(wanted.flatMap((entries) => [...found.get(entries)!]));
}

/** Gives the rows of `columns` that equal a row of `probes`. Null equals null. */
export function matcher(
  columns: readonly Column[],
  probes: readonly Column[],
  scope: Scope,
): (probe: number) => Int32Array {
  const rowCount = columns[0].values.length;
  const both = columns.map((column, i) => append([column, probes[i]], scope));
  const { ids, groups } = groupIds(both, both[0].values.length);
  const members = membersOf(ids.subarray(0, rowCount), groups);
  return (probe) => members(ids[rowCount + probe]);
}

/** For each of `keys`, the value of the series under that label, or null. */
export function lookUp(keys: Column, series: Sheet): Column {
  const scope = scopeOf(series, "lookup"), { columns } = series.table;
  const [level] = requireIndex(series, scope), values = columns.at(-1)!;
  const rowsOf = matcher([series.table.column(level)], [keys], scope);
  const rows = Int32Array.from(keys.values, (key, row) => {
    const found = Number.isNaN(key) ? [] : rowsOf(row);
    if (found.length < 2) return found[0] ?? -1;
    const message = `the value in row ${row} labels ${found.length} rows of the other series`;
    throw scope.error(message, "SERVICE_VALIDATION", { row }, "To keep every match, use join.");
  });
  return takeOrNull(nullableCopy(values.field, values.field.name), values, rows);
}

export function requireIndex({ index }: Sheet, scope: Scope): readonly string[] {
  if (index.length > 0) return index;
  const hint = "Choose the columns that label the rows with setIndex. For positions, use take.";
  throw scope.error("there is no index", "SERVICE_VALIDATION", {}, hint);
}

export function checkLevel(sheet: Sheet, name: string, scope: Scope): string {
  if (requireIndex(sheet, scope).includes(name)) return name;
  throw notALevel(name, sheet.index, scope);
}

type Entries = readonly (readonly [level: string, value: unknown])[];

function entriesOf(label: Label, levels: readonly string[], scope: Scope): Entries {
  if (typeof label !== "object" || label === null || label instanceof Date) {
    return entriesOf([label], levels, scope);
  }
  const entries: Entries = Array.isArray(label)
    ? label.map((value, i) => [levels[i], value])
    : Object.entries(label);
  if (entries.length === 0 || entries.length > levels.length) {
    const message = `a label has ${entries.length} values, but needs from 1 to ${levels.length}`;
    throw scope.error(message, "SERVICE_VALIDATION", {}, "An array holds one value a level.");
  }
  for (const [name] of entries) if (!levels.includes(name)) throw notALevel(name, levels, scope);
  return entries;
}

function notALevel(name: string, levels: readonly string[], scope: Scope): Error {
  const hint = `Use ${listed(levels.map(quote))}.`;
  return scope.error(`${showValue(name)} is not a level`, "SERVICE_VALIDATION", {}, hint);
}
