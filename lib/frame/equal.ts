import type { Column } from "../column/column.ts";
import { cellReader, columnTypeOf, isAllNull } from "./cells.ts";
import type { Sheet } from "./sheet.ts";
import type { Cell } from "./types.ts";

export function areEqual(left: Sheet, right: Sheet): boolean {
  const ours = left.table.columns, theirs = right.table.columns;
  return left.table.rowCount === right.table.rowCount && left.index.length === right.index.length &&
    ours.length === theirs.length &&
    ours.every((column, i) =>
      column.field.name === theirs[i].field.name && haveSameValues(column, theirs[i])
    );
}

/** Columns of one length. Integers and floats compare by value, and decimals whatever the scale. */
export function haveSameValues(left: Column, right: Column): boolean {
  if (left.values === right.values && left.field.type === right.field.type) return true;
  if (familyOf(left) !== familyOf(right)) return isAllNull(left) && isAllNull(right);
  const ours = comparableReader(left), theirs = comparableReader(right);
  return left.values.every((_, row) => ours(row) === theirs(row));
}

function familyOf({ field }: Column): string {
  const type = columnTypeOf(field);
  return type === "integer" ? "float" : type;
}

function comparableReader(column: Column): (row: number) => Cell {
  const read = cellReader(column), type = columnTypeOf(column.field);
  if (type === "decimal" && column.field.scale! > 0) {
    return (row) => (read(row) as string | null)?.replace(/\.?0*$/, "") ?? null;
  }
  if (type !== "float") return read;
  return (row) => {
    const value = read(row);
    return Number.isInteger(value) && !Number.isSafeInteger(value) ? BigInt(value!) : value;
  };
}
