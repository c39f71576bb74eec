/**
 * Values wait in a temporary file until all rows are seen and their types are known. The file is a
 * run of blocks, and a block has a chunk for each column, in the narrowest array that holds it.
 */

import { grown } from "../../column/buffers.ts";
import type { Limbs } from "../../column/column.ts";
import type { WritableFile } from "../../storage/file-system.ts";
import { narrowValues } from "../../wasm/doubles.ts";
import { type Extent, extentOf } from "./extent.ts";

export interface SpilledBlock {
  readonly rows: number;
  readonly position: number;
  readonly bytes: number;
}

/** `labels` are ids in the dictionary of the column, whatever type it ends up with. */
export type Content = "floats" | "integers" | "labels";

/** The largest value of a narrow array stands for null. */
export const ARRAYS = [
  { make: Uint8Array, size: 1, min: 0, sentinel: 0xff },
  { make: Uint16Array, size: 2, min: 0, sentinel: 0xffff },
  { make: Int32Array, size: 4, min: -(2 ** 31), sentinel: 2 ** 31 - 1 },
] as const;
export const DOUBLES = ARRAYS.length;
/** Holds the array's index, the number of tails, and whether there are labels and nulls. */
export const HEADER_BYTES = 8;
const FLUSH_BYTES = 1 << 18;

export function aligned(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}

export class SpillWriter {
  readonly blocks: SpilledBlock[] = [];
  readonly #file: WritableFile;
  #buffer = new Uint8Array(1024);
  #length = 0;
  #blockStart = 0;
  #written = 0;

  constructor(file: WritableFile) {
    this.#file = file;
  }

  /** Adds the next column of the open block. */
  add(column: Limbs, content: Content): Extent {
    const { values, tails } = column, extent = extentOf(column), { min, max, nulls } = extent;
    const found = content === "floats" || tails.length > 0
      ? -1
      : ARRAYS.findIndex((array) => min >= array.min && max < array.sentinel);
    const header = this.#reserve(HEADER_BYTES), labelled = content === "labels";
    this.#buffer.set([found < 0 ? DOUBLES : found, tails.length, +labelled, +nulls], header);
    if (found < 0) {
      for (const limb of [values, ...tails]) {
        const at = this.#reserve(limb.byteLength);
        new Float64Array(this.#buffer.buffer, at).set(limb);
      }
    } else {
      const { size, sentinel } = ARRAYS[found], at = this.#reserve(values.length * size);
      narrowValues(values, size, sentinel, this.#buffer.subarray(at));
    }
    return extent;
  }

  endBlock(rows: number): void {
    this.blocks.push({
      rows,
      position: this.#written + this.#blockStart,
      bytes: this.#length - this.#blockStart,
    });
    this.#blockStart = this.#length;
    if (this.#length >= FLUSH_BYTES) this.flush();
  }

  flush(): void {
    this.#file.writeAt(this.#buffer.subarray(0, this.#length), this.#written);
    this.#written += this.#length;
    this.#length = this.#blockStart = 0;
  }

  #reserve(bytes: number): number {
    const at = this.#length;
    this.#buffer = grown(this.#buffer, this.#length += aligned(bytes));
    return at;
  }
}
