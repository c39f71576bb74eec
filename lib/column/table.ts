import { type Batch, type BatchStream, DEFAULT_BATCH_ROWS, sliceBatch } from "./batch.ts";
import type { Column } from "./column.ts";
import type { Field } from "./field.ts";

/** Rows that can be read again and from anywhere. */
export interface Table {
  readonly fields: readonly Field[];
  readonly rowCount: number;
  /** Rows `start` up to `end`, in batches of at most `batchRows`. */
  scan(start: number, end: number, batchRows: number): Iterable<Batch>;
}

/** A table held in memory. It is also one large batch. */
export class MemoryTable implements Table, Batch {
  readonly fields: readonly Field[];
  readonly firstRow = 0;
  readonly #named: Map<string, Column>;

  constructor(readonly columns: readonly Column[], readonly rowCount: number) {
    this.fields = columns.map((column) => column.field);
    this.#named = new Map(columns.map((column) => [column.field.name, column]));
  }

  get length(): number {
    return this.rowCount;
  }

  column(name: string): Column {
    return this.#named.get(name)!;
  }

  *scan(start: number, end: number, batchRows: number): Generator<Batch> {
    for (let first = start; first < end; first += batchRows) {
      yield sliceBatch(this, first, Math.min(first + batchRows, end));
    }
  }
}

export function streamOf(table: Table): BatchStream {
  return { fields: table.fields, batches: table.scan(0, table.rowCount, DEFAULT_BATCH_ROWS) };
}
