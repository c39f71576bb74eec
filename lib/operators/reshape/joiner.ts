import { type Batch, LazyBatch } from "../../column/batch.ts";
import { type Column, columnOf, type Limbs } from "../../column/column.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import type { BoundJoin } from "./bind-join.ts";
import type { Converter } from "./common-type.ts";
import type { Pairs } from "./pairs.ts";
import { reusedRoom, type Room, take, takeOrNull } from "./take.ts";
import { type Taker, takerOf } from "./taker.ts";

/** Makes the batches of a join's result. A column is gathered when asked for, into a reused buffer. */
export class Joiner {
  readonly #join: BoundJoin;
  readonly #right: Batch;
  readonly #warn: Warn;
  readonly #rooms = new Map<string, Room>();
  readonly #takers = new Map<string, Taker>();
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
        const start = (): Taker => takerOf(field, this.#right.column(rightName!));
        return this.#takers.getOrInsertComputed(name, start)(pairs.right);
      }
      const source = this.#converted(name, 0, left.column(leftName));
      if (pairs.left) return take(field, source, pairs.left, this.#room(name));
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
