import { floatScratch, type Scratch } from "../column/buffers.ts";
import { type Column, columnOf, tailCount } from "../column/column.ts";
import { trimTails } from "../column/exact.ts";
import type { FieldType } from "../column/field-type.ts";
import { typeOf } from "../column/field.ts";
import { outOfLine } from "../column/out-of-line.ts";
import { counted, quote } from "../errors/wording.ts";
import { damage } from "./damage.ts";
import * as gathers from "./gather.ts";
import type { Slot } from "./layout.ts";

const loops = Object.fromEntries(
  Object.entries(gathers).map((
    [name, item],
  ) => [name, item instanceof Function ? outOfLine(item) : item]),
) as typeof gathers;
const UNSIGNED_LOOPS = { u8: loops.gatherU8, u16: loops.gatherU16, u32: loops.gatherU32 };

/** Decodes one field from blocks of records, into buffers that it reuses. */
export class ColumnDecoder {
  readonly #slot: Slot;
  readonly #type: FieldType;
  readonly #stride: number;
  readonly #path: string;
  readonly #values = floatScratch();
  readonly #tails: Scratch<Float64Array>[];

  constructor(slot: Slot, recordSize: number, path: string) {
    this.#slot = slot;
    this.#type = typeOf(slot.field);
    this.#stride = recordSize;
    this.#path = path;
    this.#tails = Array.from({ length: tailCount(slot.field) }, floatScratch);
  }

  decode(block: DataView, rows: number, firstRow: number): Column {
    const { field, byteOffset: at, bitPosition } = this.#slot;
    const { storage, nullable, bits } = this.#type, stride = this.#stride;
    const values = this.#values.take(rows);
    const column = columnOf(field, values, this.#tails.map((tail) => tail.take(rows)));
    switch (storage) {
      case "u1":
      case "u4": {
        const valueEnd = 1 << (nullable ? bits - 1 : bits);
        const nullBit = nullable ? valueEnd : 0;
        loops.gatherPacked(block, at, stride, values, bitPosition, valueEnd - 1, nullBit);
        break;
      }
      case "u8":
      case "u16":
      case "u32": {
        const sentinel = 2 ** bits - 1;
        let largest = UNSIGNED_LOOPS[storage](block, at, stride, values);
        if (nullable && largest === sentinel) largest = loops.markNulls(values, sentinel);
        if (field.dictionary && largest >= field.dictionary.size) this.#refuseId(values, firstRow);
        break;
      }
      case "i32":
        loops.gatherI32(block, at, stride, values);
        if (nullable) loops.markNulls(values, loops.SIGN_BIT);
        break;
      case "f32":
        loops.gatherF32(block, at, stride, values);
        break;
      case "f64":
        loops.gatherF64(block, at, stride, values);
        break;
      case "u64":
      case "i64":
        loops.gather64(block, at, stride, column, storage === "i64", nullable);
        break;
      case "i128":
        loops.gather128(block, at, stride, column, nullable);
    }
    return trimTails(column);
  }

  #refuseId(ids: Float64Array, firstRow: number): never {
    const { name, dictionary } = this.#slot.field, size = dictionary!.size;
    const row = ids.findIndex((id) => id >= size), record = firstRow + row + 1;
    const cause = `record ${record} gives field ${quote(name)} the id ${ids[row]}, ` +
      `but its dictionary has ${counted(size, "label")}`;
    throw damage(this.#path, cause, { field: name, record });
  }
}
