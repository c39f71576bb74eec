import { type Batch, LazyBatch } from "../../column/batch.ts";
import { type Column, columnOf, type Limbs } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import type { BoundJoin } from "./bind-join.ts";
import type { Converter } from "./common-type.ts";
import type { Pairs } from "./pairs.ts";
import { reusedRoom, type Room, takeOrNull } from "./take.ts";

/** Makes the batches of a join's result. A column is gathered when asked for, into a reused buffer. */
export class Joiner {
  readonly #join: BoundJoin;
  readonly #right: Batch;
  readonly #warn: Warn;
  readonly #rooms = new Map<string, Room>();
  readonly #converters = new Map<string, Converter>();

  constructor(join: BoundJoin, right: Batch, warn: Warn) {
    this.#join = join;
    this.#right = right;
    this.#warn = warn;
  }

  paired(left: Batch, pairs: Pairs, firstRow: number): Batch {
    return new LazyBatch(pairs.right.length, firstRow, (name) => {
      const { field, left: leftName, right: rightName } = this.#join.columns.get(name)!;
      if (leftName === undefined) {
        return this.#take(field, this.#right.column(rightName!), pairs.right);
      }
      const source = this.#converted(name, 0, left.column(leftName));
      if (pairs.left) return this.#take(field, source, pairs.left);
      return columnOf(field, source.values, source.tails);
    });
  }

  /** Rows of the right side, beside nulls. */
  unmatched(rows: Int32Array, firstRow: number): Batch {
    return new LazyBatch(rows.length, firstRow, (name) => {
      const { field, right } = this.#join.columns.get(name)!;
      if (right === undefined) return columnOf(field, this.#room(name)(0, rows.length).fill(NaN));
      const source = this.#right.column(right);
      const taken = takeOrNull(source.field, source, rows, this.#room(name));
      const { values, tails } = this.#converted(name, 1, taken);
      return columnOf(field, values, tails);
    });
  }

  #take(field: Field, source: Limbs, rows: Int32Array): Column {
    return takeOrNull(field, source, rows, this.#room(field.name));
  }

  #room(name: string): Room {
    return this.#rooms.getOrInsertComputed(name, reusedRoom);
  }

  #converted(name: string, side: 0 | 1, column: Column): Limbs {
    const { merged } = this.#join.columns.get(name)!;
    if (merged === undefined) return column;
    const start = (): Converter => merged.converter(side, this.#warn);
    return this.#converters.getOrInsertComputed(side + name, start)(column);
  }
}
