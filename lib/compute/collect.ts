import type { Batch } from "../column/batch.ts";
import { ColumnBuilder } from "../column/column-builder.ts";
import { bareLimbs, type Limbs } from "../column/column.ts";
import type { Field } from "../column/field.ts";
import { MemoryTable } from "../column/table.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { counted, grouped } from "../errors/wording.ts";
import type { Fold } from "./fold.ts";

/** Eight gigabytes of values. */
export const MAX_HELD_CELLS = 1_000_000_000;

export interface Collected {
  readonly columns: readonly Limbs[];
  readonly length: number;
}

/** Holds the given columns of every row. */
export class Collector implements Fold<MemoryTable, Collected> {
  readonly #builders: ColumnBuilder[];
  #length = 0;

  /** `capacity` is the rows to expect. Room that stays unused costs no memory. */
  constructor(fields: readonly Field[], capacity = 0) {
    const room = Math.min(capacity, Math.floor(MAX_HELD_CELLS / (fields.length + 1)));
    this.#builders = fields.map((field) => new ColumnBuilder(field, room));
  }

  get length(): number {
    return this.#length;
  }

  /** Adds the given rows of `batch`, or all of them. */
  update(batch: Batch, rows?: Int32Array): void {
    checkHeldCells(this.#length += (rows ?? batch).length, this.#builders.length);
    for (const builder of this.#builders) builder.append(batch.column(builder.field.name), rows);
  }

  state(): Collected {
    return { columns: this.finish().columns.map(bareLimbs), length: this.#length };
  }

  merge({ columns, length }: Collected): void {
    checkHeldCells(this.#length += length, this.#builders.length);
    this.#builders.forEach((builder, index) => builder.append(columns[index]));
  }

  finish(): MemoryTable {
    return new MemoryTable(this.#builders.map((builder) => builder.build()), this.#length);
  }
}

export function checkHeldCells(rows: number, columns: number): void {
  if (rows * columns <= MAX_HELD_CELLS) return;
  const message = `holding ${counted(columns, "column")} of every row takes ` +
    `more than the limit of ${grouped(MAX_HELD_CELLS)} values`;
  throw pulseError("SERVICE_RESOURCE", message, { limit: MAX_HELD_CELLS });
}
