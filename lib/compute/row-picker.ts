import { type Batch, LazyBatch } from "../column/batch.ts";
import { floatScratch, type Scratch } from "../column/buffers.ts";
import { columnOf, gather } from "../column/column.ts";

/** Makes batches of chosen rows. A column is gathered when asked for, into a reused buffer. */
export class RowPicker {
  readonly #buffers = new Map<string, Scratch<Float64Array>[]>();

  pick(source: Batch, rows: Int32Array): Batch {
    return new LazyBatch(rows.length, source.firstRow, (name) => {
      const { field, values, tails } = source.column(name);
      let buffers = this.#buffers.get(name);
      if (buffers === undefined) this.#buffers.set(name, buffers = []);
      const take = (limb: Float64Array, index: number): Float64Array =>
        gather(limb, rows, (buffers[index] ??= floatScratch()).take(rows.length));
      return columnOf(field, take(values, 0), tails.map((tail, index) => take(tail, index + 1)));
    });
  }
}
