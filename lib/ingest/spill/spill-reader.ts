import { markNulls } from "../../codec/gather.ts";
import { floatScratch, grown, type Scratch } from "../../column/buffers.ts";
import { type Limbs, NO_TAILS } from "../../column/column.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import type { Arena } from "../../wasm/arena.ts";
import { aligned, ARRAYS, DOUBLES, HEADER_BYTES, type SpilledBlock } from "./spill.ts";

/** One column of a block, as it was spilled. */
export interface Chunk {
  /** Of the values, without their tails. */
  readonly bytes: Uint8Array;
  /** The bytes of a value. With 8, it is a double. */
  readonly size: 1 | 2 | 4 | 8;
  readonly sentinel: number;
  readonly tails: number;
  readonly labelled: boolean;
}

/** Reads a spill block by block. */
export class SpillReader {
  readonly #file: ReadableFile;
  readonly #arena: Arena | undefined;
  /** By column, and then by limb. */
  readonly #scratch: Scratch<Float64Array>[][] = [];
  #bytes: Uint8Array = new Uint8Array(0);
  #chunkStarts: number[] = [];
  #rows = 0;

  /** With an `arena`, chunks lie in it. */
  constructor(file: ReadableFile, arena?: Arena) {
    this.#arena = arena;
    this.#file = file;
  }

  load({ rows, position, bytes: length }: SpilledBlock): void {
    const bytes = this.#bytes = this.#arena?.grown(this.#bytes, length) ??
      grown(this.#bytes, length);
    this.#file.readAt(bytes.subarray(0, length), position);
    this.#rows = rows;
    this.#chunkStarts = [];
    for (let at = 0; at < length;) {
      this.#chunkStarts.push(at);
      const size = ARRAYS[bytes[at]]?.size ?? 8 * (1 + bytes[at + 1]);
      at += HEADER_BYTES + aligned(rows * size);
    }
  }

  /** None for a column that came after this block. */
  chunk(column: number): Chunk | undefined {
    const header = this.#chunkStarts.at(column), block = this.#bytes;
    if (header === undefined) return undefined;
    const { size, sentinel } = ARRAYS[block[header]] ?? { size: 8, sentinel: NaN };
    const at = header + HEADER_BYTES, bytes = block.subarray(at, at + size * this.#rows);
    return { bytes, size, sentinel, tails: block[header + 1], labelled: block[header + 2] === 1 };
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
    const bytes = this.#bytes, buffer = bytes.buffer as ArrayBuffer;
    const at = bytes.byteOffset + header + HEADER_BYTES;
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
