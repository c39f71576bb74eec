import { grown } from "./buffers.ts";
import { type Column, columnOf, gather, type Limbs, tailOf } from "./column.ts";
import type { Field } from "./field.ts";

/** Gathers the pieces of a column into one. */
export class ColumnBuilder {
  readonly field: Field;
  #limbs: Float64Array[];
  #length = 0;

  constructor(field: Field, capacity = 0) {
    this.field = field;
    this.#limbs = [new Float64Array(capacity)];
  }

  get length(): number {
    return this.#length;
  }

  /** Adds the given rows of `source`, or all of them. */
  append(source: Limbs, rows?: Int32Array): void {
    const offset = this.#length;
    this.#length += (rows ?? source.values).length;
    const limbs = this.#limbs;
    while (limbs.length <= source.tails.length) limbs.push(new Float64Array(limbs[0].length));
    for (let index = 0; index < limbs.length; index++) {
      const target = limbs[index] = grown(limbs[index], this.#length);
      const limb = index === 0 ? source.values : tailOf(source, index - 1);
      if (rows) gather(limb, rows, target, offset);
      else target.set(limb, offset);
    }
  }

  /** A view of the rows so far. */
  build(): Column {
    const [values, ...tails] = this.#limbs.map((limb) => limb.subarray(0, this.#length));
    return columnOf(this.field, values, tails);
  }
}
