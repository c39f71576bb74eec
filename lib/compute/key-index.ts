import { rowScratch } from "../column/buffers.ts";
import { ColumnBuilder } from "../column/column-builder.ts";
import type { Column, Limbs } from "../column/column.ts";
import type { Field } from "../column/field.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { grouped, listed, quote } from "../errors/wording.ts";
import { type Lane, lanesOf } from "./key-lanes.ts";
import { ScalarIndex } from "./scalar-index.ts";
import { TupleIndex } from "./tuple-index.ts";

export const MAX_GROUPS = 200_000_000;

/**
 * Gives each distinct combination of keys a dense id, in first-seen order. Null is a key like any
 * other. To merge another index, assign its `keys()`: the ids map its groups to these.
 */
export class KeyIndex {
  readonly #lanes: Lane[];
  #index: ScalarIndex | TupleIndex;
  readonly #keys: ColumnBuilder[];
  readonly #ids = rowScratch();
  readonly #fresh = rowScratch();

  /** With no fields, all rows are in group 0, which always exists. */
  constructor(fields: readonly Field[]) {
    this.#lanes = lanesOf(fields);
    this.#index = this.#lanes.length > 1 ? new TupleIndex(this.#lanes.length) : new ScalarIndex();
    this.#keys = fields.map((field) => new ColumnBuilder(field));
  }

  get size(): number {
    return this.#keys.length === 0 ? 1 : this.#index.size;
  }

  /** The id of each row, valid until the next call. `columns` are in the order of the fields. */
  assign(columns: readonly Limbs[], length: number = columns[0].values.length): Int32Array {
    const ids = this.#ids.take(length);
    if (columns.length === 0) return ids;
    const index = this.#index, before = index.size, fresh = this.#fresh.take(length);
    if (index instanceof TupleIndex) {
      index.assign(this.#lanes.map((lane) => lane(columns)), ids, fresh);
    } else if (!index.assign(this.#lanes[0](columns), ids, fresh)) {
      this.#index = new TupleIndex(1);
      const unused = new Int32Array(before);
      this.#index.assign([this.#lanes[0](this.keys())], unused, unused);
      return this.assign(columns, length);
    }
    if (index.size > before) this.#remember(columns, fresh.subarray(0, index.size - before));
    return ids;
  }

  /** The key of each group, by id. */
  keys(): Column[] {
    return this.#keys.map((builder) => builder.build());
  }

  #remember(columns: readonly Limbs[], rows: Int32Array): void {
    if (this.size > MAX_GROUPS) {
      const names = listed(this.#keys.map(({ field }) => quote(field.name)), "and");
      const message = `${names} form more than ${grouped(MAX_GROUPS)} groups`;
      throw pulseError("SERVICE_RESOURCE", message, { limit: MAX_GROUPS });
    }
    this.#keys.forEach((builder, index) => builder.append(columns[index], rows));
  }
}
