import type { Slot } from "../../codec/layout.ts";
import { scatter } from "../../codec/scatter.ts";
import { viewOf } from "../../column/byte-view.ts";
import { type Limbs, NO_TAILS } from "../../column/column.ts";
import { typeOf } from "../../column/field.ts";
import { type Arena, inReach } from "../../wasm/arena.ts";
import { mover, type Size } from "../kernels/record-kernels.ts";
import type { SpillReader } from "./spill-reader.ts";

const NULL: Limbs = { values: Float64Array.of(NaN), tails: NO_TAILS };

/** Writes one column of a spill into its field, block by block. */
export class FieldWriter {
  readonly #slot: Slot;
  readonly #column: number;
  readonly #meaning: Limbs | undefined;
  readonly #size: number;
  /** How the field stores null, and then each label. */
  readonly #table: Uint8Array;

  constructor(slot: Slot, column: number, meaning: Limbs | undefined, arena: Arena) {
    this.#slot = slot;
    this.#column = column;
    this.#meaning = meaning;
    const size = this.#size = Math.ceil(typeOf(slot.field).bits / 8);
    const table = this.#table = arena.take(Uint8Array, size * (1 + (meaning?.values.length ?? 0)));
    const view = viewOf(table);
    scatter(NULL, { ...slot, byteOffset: 0 }, view, size);
    if (meaning) scatter(meaning, { ...slot, byteOffset: size }, view, size);
  }

  /** Packed fields are ORed in, so `records` start as zeros. */
  write(reader: SpillReader, records: DataView, stride: number): void {
    if (this.#move(reader, records, stride)) return;
    scatter(reader.column(this.#column, this.#meaning), this.#slot, records, stride);
  }

  /** Returns false if no kernel suits the chunk. */
  #move(reader: SpillReader, records: DataView, stride: number): boolean {
    const { field, byteOffset, bitPosition } = this.#slot, { storage, packed } = typeOf(field);
    const chunk = reader.chunk(this.#column), table = this.#table;
    if (chunk === undefined || chunk.tails > 0 || storage === "f32" || storage === "i128") {
      return false;
    }
    const { bytes, size: from, labelled, sentinel } = chunk;
    if ((packed && from === 8) || ![bytes, records, table].every(inReach)) return false;
    const lookUp = labelled && this.#meaning !== undefined;
    mover({ from, to: this.#size as Size, storage, packed, lookUp })(
      bytes.byteOffset,
      bytes.byteOffset + bytes.length,
      records.byteOffset + byteOffset,
      table.byteOffset,
      stride,
      bitPosition,
      sentinel,
    );
    return true;
  }
}
