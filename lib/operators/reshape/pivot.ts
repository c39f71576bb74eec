import { type Column, takeRows } from "../../column/column.ts";
import { type Field, nullableCopy, ORDERED_KINDS } from "../../column/field.ts";
import { textReader } from "../../column/json-value.ts";
import { MemoryTable } from "../../column/table.ts";
import { MAX_HELD_CELLS } from "../../compute/collect.ts";
import { KeyIndex } from "../../compute/key-index.ts";
import { orderRows } from "../../compute/order.ts";
import { counted, grouped, listed, quote } from "../../errors/wording.ts";
import type { PivotSpec } from "../../request/reshape-spec.ts";
import type { Scope } from "../scope.ts";
import { FieldLists } from "./field-lists.ts";
import { takeOrNull } from "./take.ts";

export const MAX_PIVOT_COLUMNS = 10_000;
/** A sparse pivot is mostly nulls, which take as much room as values. */
export const MAX_PIVOT_CELLS = MAX_HELD_CELLS / 4;

export interface BoundPivot {
  readonly index: readonly Field[];
  readonly reads: readonly string[];
  /** The field of a new column, should the rows give one of this name. */
  assume(name: string): Field;
  /** The rows of the index and the new columns both come in key order. */
  apply(table: MemoryTable): MemoryTable;
}

/** The distinct keys of some fields in their order, and the place of each row's among them. */
interface Axis {
  readonly keys: readonly Column[];
  readonly size: number;
  readonly places: Int32Array;
}

export function bindPivot(spec: PivotSpec, scope: Scope): BoundPivot {
  const lists = new FieldLists(scope);
  const columns = lists.named("columns", spec.columns, ORDERED_KINDS);
  const values = lists.named("values", spec.values);
  const index = lists.named("index", spec.index ?? lists.rest(), ORDERED_KINDS);
  const reads = [...index, ...columns, ...values].map(({ name }) => name);
  const apply = (table: MemoryTable): MemoryTable => {
    const across = axisOf(table, columns), width = across.size * values.length;
    if (width > MAX_PIVOT_COLUMNS) {
      throw tooWide(counted(width, "column"), MAX_PIVOT_COLUMNS, columns, scope);
    }
    const down = axisOf(table, index);
    if (width * down.size > MAX_PIVOT_CELLS) {
      throw tooWide(counted(width * down.size, "cell"), MAX_PIVOT_CELLS, columns, scope);
    }
    const cells = placeRows(down, across, scope), labels = labelsOf(across);
    const spread = values.flatMap(({ name }) =>
      labels.map((label, place) => {
        const source = table.column(name);
        const field = nullableCopy(source.field, values.length > 1 ? `${name}_${label}` : label);
        const rows = cells.subarray(place * down.size, (place + 1) * down.size);
        return takeOrNull(field, source, rows);
      })
    );
    return new MemoryTable(namedApart([...down.keys, ...spread], scope), down.size);
  };
  const longestFirst = values.toSorted((a, b) => b.name.length - a.name.length);
  const assume = (name: string): Field =>
    nullableCopy(longestFirst.find((each) => name.startsWith(`${each.name}_`)) ?? values[0], name);
  return { index, reads, assume, apply };
}

function axisOf(table: MemoryTable, fields: readonly Field[]): Axis {
  const columns = fields.map(({ name }) => table.column(name));
  const index = new KeyIndex(columns.map(({ field }) => field));
  const places = index.assign(columns, table.length), size = table.length && index.size;
  const order = orderRows(index.keys().map((column) => ({ column })), size);
  const ranks = new Int32Array(size);
  for (let rank = 0; rank < size; rank++) ranks[order[rank]] = rank;
  for (let row = 0; row < places.length; row++) places[row] = ranks[places[row]];
  return { keys: index.keys().map((key) => takeRows(key, order)), size, places };
}

/** The row that fills each cell, or -1, column by column. */
function placeRows(down: Axis, across: Axis, scope: Scope): Int32Array {
  const cells = new Int32Array(down.size * across.size).fill(-1);
  for (let row = 0; row < down.places.length; row++) {
    const cell = across.places[row] * down.size + down.places[row];
    if (cells[cell] >= 0) throw repeatedCell([down, across], row, scope);
    cells[cell] = row;
  }
  return cells;
}

function labelsOf({ keys, size }: Axis): string[] {
  const readers = keys.map(textReader);
  return Array.from({ length: size }, (_, i) => readers.map((read) => read(i) ?? "null").join("_"));
}

function namedApart(columns: Column[], scope: Scope): Column[] {
  const seen = new Set<string>();
  for (const { field: { name } } of columns) {
    if (seen.has(name)) {
      throw scope.at("columns").error(
        `two columns would be named ${quote(name)}`,
        "PULSE_RESHAPE_NAME_COLLISION",
        { fields: [name] },
        "Give the index field another `label`, or change or filter out that value.",
      );
    }
    seen.add(name);
  }
  return columns;
}

function tooWide(size: string, limit: number, columns: readonly Field[], scope: Scope): Error {
  const names = listed(columns.map(({ name }) => quote(name)), "and");
  const message = `the values of ${names} would make ${size}, more than the limit of ` +
    grouped(limit);
  return scope.at("columns").error(message, "PULSE_PIVOT_TOO_WIDE", { limit });
}

function repeatedCell(axes: readonly Axis[], row: number, scope: Scope): Error {
  const cell = axes.flatMap(({ keys, places }) =>
    keys.map((key) => [key.field.name, textReader(key)(places[row])] as const)
  );
  const parts = cell.map(([name, text]) =>
    `${quote(name)} = ${text === null ? null : quote(text)}`
  );
  const message = `more than one row has ${listed(parts, "and")}`;
  return scope.error(message, "PULSE_PIVOT_DUPLICATE_CELL", { cell: Object.fromEntries(cell) });
}
