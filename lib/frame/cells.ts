/** From columns to JavaScript values. */

import { type Column, sliceColumn } from "../column/column.ts";
import { exactAt } from "../column/exact.ts";
import { type Field, kindOf, typeOf } from "../column/field.ts";
import { shortestFloat32, valueReader } from "../column/json-value.ts";
import type { MemoryTable } from "../column/table.ts";
import type { Cell, Cells, ColumnType } from "./types.ts";

export function columnTypeOf(field: Field): ColumnType {
  return kindOf(field) as ColumnType;
}

/** As `valueReader`, but with the long integers and the infinities that JSON lacks. */
export function cellReader(column: Column): (row: number) => Cell {
  const { values } = column, { kind, storage } = typeOf(column.field);
  if (kind === "integer") {
    return (row) => {
      const value = values[row];
      if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
      return value === value ? exactAt(column, row) : null;
    };
  }
  if (kind !== "float") return valueReader(column) as (row: number) => Cell;
  const read = storage === "f32" ? shortestFloat32 : Number;
  return (row) => Number.isNaN(values[row]) ? null : read(values[row]);
}

/** One value, without the set-up that a reader of the whole column needs. */
export function cellAt(column: Column, row: number): Cell {
  return cellReader(sliceColumn(column, row, row + 1))(0);
}

export function cellsOf(column: Column): Cell[] {
  return listBy(column.values.length, cellReader(column));
}

export function recordReader({ columns, fields }: MemoryTable): (row: number) => Cells {
  // Copies of a template share one shape, and own even a key such as `__proto__`.
  const template: Cells = Object.fromEntries(fields.map(({ name }) => [name, null]));
  const readers = columns.map(cellReader);
  return (row) => {
    const record = { ...template };
    for (let i = 0; i < readers.length; i++) record[fields[i].name] = readers[i](row);
    return record;
  };
}

/** Several times faster than `Array.from` with a length. */
export function listBy<T>(length: number, item: (position: number) => T): T[] {
  const items: T[] = [];
  for (let position = 0; position < length; position++) items.push(item(position));
  return items;
}

export function hasNulls({ values }: Column): boolean {
  return values.some(Number.isNaN);
}

export function isAllNull({ values }: Column): boolean {
  return values.every(Number.isNaN);
}
