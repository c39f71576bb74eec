import type { Column } from "./column.ts";
import type { Field } from "./field.ts";

/** Rows that keep a batch's columns in the processor's cache. */
export const DEFAULT_BATCH_ROWS = 4096;

/**
 * A run of rows. A column is decoded or computed when it is first asked for, so unused ones cost
 * nothing. Buffers are reused: copy what must outlive the batch, and never write to them.
 */
export interface Batch {
  readonly length: number;
  /** Where the batch began in its source, before any filter. */
  readonly firstRow: number;
  column(name: string): Column;
}

/** Rows that pass once, such as a result or a foreign file. */
export interface BatchStream {
  readonly fields: readonly Field[];
  readonly batches: AsyncIterable<Batch> | Iterable<Batch>;
}

/** A batch that asks `produce` once for each column in use. */
export class LazyBatch implements Batch {
  readonly #columns = new Map<string, Column>();
  readonly #produce: (name: string) => Column;

  constructor(
    readonly length: number,
    readonly firstRow: number,
    produce: (name: string) => Column,
  ) {
    this.#produce = produce;
  }

  column(name: string): Column {
    let column = this.#columns.get(name);
    if (column === undefined) this.#columns.set(name, column = this.#produce(name));
    return column;
  }
}

export function batchOf(columns: readonly Column[], length: number, firstRow = 0): Batch {
  const named = new Map(columns.map((column) => [column.field.name, column]));
  return { length, firstRow, column: (name) => named.get(name)! };
}
