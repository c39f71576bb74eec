/** What a `Frame` or a `Series` holds. Every operation is a function from one sheet to the next. */

import { type Column, columnOf } from "../column/column.ts";
import type { Kind } from "../column/field-type.ts";
import { kindOf } from "../column/field.ts";
import { GrowingDictionary } from "../column/growing-dictionary.ts";
import { MemoryTable } from "../column/table.ts";
import { type Diagnostic, type Warn, Warnings } from "../errors/diagnostic.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";
import { Scope } from "../operators/scope.ts";
import { showValue } from "./infer.ts";

export interface Sheet {
  /** Never written to. Its dictionaries are complete. */
  readonly table: MemoryTable;
  /** The levels of the index, which are the first columns of the table. */
  readonly index: readonly string[];
  readonly metadata: Readonly<Record<string, string>>;
  readonly warnings: readonly Diagnostic[];
}

export const EMPTY: Sheet = {
  table: new MemoryTable([], 0),
  index: [],
  metadata: {},
  warnings: [],
};

/** Other columns, with the levels of `index` that are among them moved to the front. */
export function withColumns(
  sheet: Sheet,
  columns: readonly Column[],
  rowCount: number = sheet.table.rowCount,
  index: readonly string[] = sheet.index,
): Sheet {
  const named = new Map<string, Column>();
  for (const column of columns) {
    if (named.has(column.field.name)) throw repeatedName(column.field.name);
    named.set(column.field.name, completed(column));
  }
  const levels = index.filter((name) => named.has(name));
  const ordered = [...new Set([...levels, ...named.keys()])].map((name) => named.get(name)!);
  return { ...sheet, table: new MemoryTable(ordered, rowCount), index: levels };
}

export function withTable(sheet: Sheet, table: MemoryTable, index: readonly string[] = []): Sheet {
  return withColumns(sheet, table.columns, table.rowCount, index);
}

/** Replaces the columns that have the names of `columns`. */
export function withReplaced(sheet: Sheet, columns: readonly Column[]): Sheet {
  const named = new Map(columns.map((column) => [column.field.name, column]));
  return withColumns(sheet, sheet.table.columns.map((old) => named.get(old.field.name) ?? old));
}

export function withWarnings(sheet: Sheet, more: readonly Diagnostic[]): Sheet {
  if (more.length === 0) return sheet;
  const warnings = new Warnings();
  for (const warning of [...sheet.warnings, ...more]) warnings.add(warning);
  return { ...sheet, warnings: warnings.list() };
}

/** Runs a method that can warn, and keeps its warnings with its result. */
export function inScope(sheet: Sheet, method: string, work: (scope: Scope) => Sheet): Sheet {
  const warnings = new Warnings(), result = work(scopeOf(sheet, method, warnings.add));
  return withWarnings(result, warnings.list());
}

/** Errors from this scope begin with the name of the method. */
export function scopeOf(sheet: Sheet, method: string, warn: Warn = () => {}): Scope {
  return new Scope(new Map(sheet.table.fields.map((field) => [field.name, field])), [method], warn);
}

export function namesOf(sheet: Sheet): string[] {
  return sheet.table.fields.map(({ name }) => name);
}

export function levelsOf(sheet: Sheet): Column[] {
  return sheet.table.columns.slice(0, sheet.index.length);
}

/** The columns outside the index. */
export function bodyOf(sheet: Sheet): Column[] {
  return sheet.table.columns.slice(sheet.index.length);
}

export function columnsNamed(
  sheet: Sheet,
  names: string | readonly string[],
  scope: Scope,
  accepts?: readonly Kind[],
): Column[] {
  return listOf(names).map((name) => {
    if (typeof name !== "string") {
      const message = `${showValue(name)} is not the name of a column`;
      throw scope.error(
        message,
        "SERVICE_VALIDATION",
        {},
        "Pass each name as a string of its own.",
      );
    }
    return sheet.table.column(scope.field(name, accepts).name);
  });
}

/** The named columns, or else those of the body that are of an accepted kind and not in `except`. */
export function chosenColumns(
  sheet: Sheet,
  names: readonly string[] | undefined,
  scope: Scope,
  accepts: readonly Kind[],
  except: readonly (string | undefined)[] = [],
): Column[] {
  if (names !== undefined) return columnsNamed(sheet, names, scope, accepts);
  return bodyOf(sheet)
    .filter(({ field }) => accepts.includes(kindOf(field)) && !except.includes(field.name));
}

export function renamed({ field, values, tails }: Column, name: string): Column {
  return columnOf({ ...field, name }, values, tails);
}

/** `name`, or `name_2` and so on if it is taken. */
export function unusedName(name: string, taken: readonly string[]): string {
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${name}_${number}`;
  return free;
}

export function listOf<T>(items: T | readonly T[]): readonly T[] {
  return Array.isArray(items) ? items : [items as T];
}

/** Kernels take faster paths on a dictionary that no longer grows, and its hash table is freed. */
function completed(column: Column): Column {
  const { field, values, tails } = column;
  if (!(field.dictionary instanceof GrowingDictionary)) return column;
  return columnOf({ ...field, dictionary: field.dictionary.freeze() }, values, tails);
}

function repeatedName(name: string): Error {
  const message = `two columns would be named ${quote(name)}`;
  return pulseError(
    "PULSE_RESHAPE_NAME_COLLISION",
    message,
    { fields: [name] },
    "Rename one of them.",
  );
}
