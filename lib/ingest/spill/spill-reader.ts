import { markNulls } from "../../codec/gather.ts";
import { floatScratch, Scratch } from "../../column/buffers.ts";
import { type Limbs, NO_TAILS } from "../../column/column.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import { aligned, ARRAYS, DOUBLES, HEADER_BYTES, type SpilledBlock } from "./spill.ts";

/** Reads a spill block by block. */
export class SpillReader {
  readonly #file: ReadableFile;
  readonly #block = new Scratch<Uint8Array>(Uint8Array);
  /** By column, and then by limb. */
  readonly #scratch: Scratch<Float64Array>[][] = [];
  #bytes: Uint8Array = new Uint8Array(0);
  #chunkStarts: number[] = [];
  #rows = 0;
  #position = 0;

  constructor(file: ReadableFile) {
    this.#file = file;
  }

  load({ rows, bytes: length }: SpilledBlock): void {
    const bytes = this.#bytes = this.#block.take(length);
    this.#file.readAt(bytes, this.#position);
    this.#position += length;
    this.#rows = rows;
    this.#chunkStarts = [];
    for (let at = 0; at < length;) {
      this.#chunkStarts.push(at);
      const size = ARRAYS[bytes[at]]?.make.BYTES_PER_ELEMENT ?? 8 * (1 + bytes[at + 1]);
      at += HEADER_BYTES + aligned(rows * size);
    }
  }

  /**
   * Valid until the next block is loaded. Labels become the values that `meaning` has for them,
   * and a column that came after this block is null in it.
   */
  column(column: number, meaning?: Limbs): Limbs {
    const rows = this.#rows, header = this.#chunkStarts.at(column);
    const room = (limb: number): Float64Array =>
      ((this.#scratch[column] ??= [])[limb] ??= floatScratch()).take(rows);
    if (header === undefined) return { values: room(0).fill(NaN), tails: NO_TAILS };
    const bytes = this.#bytes, buffer = bytes.buffer as ArrayBuffer, at = header + HEADER_BYTES;
    const array = bytes[header],
      labelled = bytes[header + 2] === 1,
      nulls = bytes[header + 3] === 1;
    if (array === DOUBLES) {
      const [values, ...tails] = Array.from(
        { length: 1 + bytes[header + 1] },
        (_, limb) => new Float64Array(buffer, at + limb * rows * 8, rows),
      );
      return { values, tails };
    }
    const values = room(0), { make, sentinel } = ARRAYS[array];
    values.set(new make(buffer, at, rows));
    if (nulls) markNulls(values, sentinel);
    if (!labelled || meaning === undefined) return { values, tails: NO_TAILS };
    const tails = meaning.tails.map((tail, index) => lookUp(values, tail, 0, room(1 + index)));
    return { values: lookUp(values, meaning.values, NaN, values), tails };
  }
}

function lookUp(
  ids: Float64Array,
  table: Float64Array,
  forNull: number,
  target: Float64Array,
): Float64Array {
  for (let row = 0; row < ids.length; row++) {
    const id = ids[row];
    target[row] = id === id ? table[id | 0] : forNull;
  }
  return target;
}
