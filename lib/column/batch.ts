import { type Column, sliceColumn } from "./column.ts";
import type { FieldType } from "./field-type.ts";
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
  /** Present while the rows are a file's own, with nothing left out or added. */
  readonly records?: Records;
  column(name: string): Column;
}

/** Where a value lies in a record. */
export interface Placement {
  readonly type: FieldType;
  readonly offset: number;
  readonly bitPosition: number;
}

/** The rows of a batch as they are stored, for a kernel that needs no decoded columns. */
export interface Records {
  readonly size: number;
  placementOf(name: string): Placement;
  /** Fills `target`, which must then stay as it is while the batch is in use. */
  readInto(target: Uint8Array): void;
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
    readonly records?: Records,
  ) {
    this.#produce = produce;
  }

  column(name: string): Column {
    let column = this.#columns.get(name);
    if (column === undefined) this.#columns.set(name, column = this.#produce(name));
    return column;
  }
}

export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  const slice = (name: string): Column => sliceColumn(batch.column(name), start, end);
  return new LazyBatch(end - start, batch.firstRow + start, slice);
}

export function batchOf(columns: readonly Column[], length: number, firstRow = 0): Batch {
  const named = new Map(columns.map((column) => [column.field.name, column]));
  return { length, firstRow, column: (name) => named.get(name)! };
}
