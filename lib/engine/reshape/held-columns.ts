import { type Batch, DEFAULT_BATCH_ROWS } from "../../column/batch.ts";
import type { Column } from "../../column/column.ts";
import type { Table } from "../../column/table.ts";
import { Collector } from "../../compute/collect.ts";

/** All rows of a table as one batch. A column is read when it is first asked for, and then kept. */
export class HeldColumns implements Batch {
  readonly firstRow = 0;
  readonly length: number;
  readonly #table: Table;
  readonly #expected: ReadonlySet<string>;
  readonly #held = new Map<string, Column>();

  /** The `expected` columns are read together, since each reading is a pass over whole records. */
  constructor(table: Table, expected: ReadonlySet<string>) {
    this.length = table.rowCount;
    this.#table = table;
    this.#expected = expected;
  }

  column(name: string): Column {
    if (!this.#held.has(name)) this.#read(this.#expected.has(name) ? this.#expected : [name]);
    return this.#held.get(name)!;
  }

  #read(names: Iterable<string>): void {
    const wanted = new Set(names), table = this.#table;
    const collector = new Collector(
      table.fields.filter(({ name }) => wanted.has(name)),
      this.length,
    );
    for (const batch of table.scan(0, this.length, DEFAULT_BATCH_ROWS)) collector.update(batch);
    for (const column of collector.finish().columns) this.#held.set(column.field.name, column);
  }
}
