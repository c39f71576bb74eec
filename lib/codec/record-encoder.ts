import { Scratch } from "../column/buffers.ts";
import type { Limbs } from "../column/column.ts";
import type { Layout } from "./layout.ts";
import { scatter } from "./scatter.ts";

/** Turns columns into records, in a buffer that it reuses. */
export class RecordEncoder {
  readonly #layout: Layout;
  readonly #block = new Scratch<Uint8Array>(Uint8Array);

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  /** `columnAt` gives the column of each slot in turn. Its values must fit the slot's type. */
  encode(rows: number, columnAt: (index: number) => Limbs): Uint8Array {
    const { slots, recordSize } = this.#layout;
    const bytes = this.#block.take(rows * recordSize).fill(0);
    const block = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    slots.forEach((slot, index) => scatter(columnAt(index), slot, block, recordSize));
    return bytes;
  }
}
