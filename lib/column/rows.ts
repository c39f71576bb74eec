import type { Batch } from "./batch.ts";
import type { FieldInfo } from "./field.ts";
import { type Value, valueReader } from "./json-value.ts";

/** A row of a result, by column name. */
export type Row = Record<string, Value>;

/** The one place where rows become objects. */
export function rowsOf(batch: Batch, fields: readonly FieldInfo[]): Row[] {
  // Copies of a template share one shape, and own even a key such as `__proto__`.
  const template: Row = Object.fromEntries(fields.map(({ name }) => [name, null]));
  const rows: Row[] = [];
  for (let row = 0; row < batch.length; row++) rows.push({ ...template });
  for (const { name } of fields) {
    const read = valueReader(batch.column(name));
    for (let row = 0; row < batch.length; row++) rows[row][name] = read(row);
  }
  return rows;
}
