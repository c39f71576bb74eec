import type { Batch, Records } from "../../column/batch.ts";
import { type Column, type Limbs, NO_TAILS } from "../../column/column.ts";
import { floatField, typeOf } from "../../column/field.ts";
import { newMemory, reserve } from "../../wasm/module.ts";
import { GroupCells } from "./group-cells.ts";
import { compileKernel, type Input, KEY_OUT_OF_REACH, type Shape } from "./kernel.ts";
import { type KeySpace, keySpaceFor, packKeys, unpackKey } from "./key-space.ts";
import { isLoadable } from "./operand.ts";
import type { Tally } from "./tally.ts";

export const MOST_FUSED_ROWS = 4096;
const COLUMN_BYTES = MOST_FUSED_ROWS * 8;
const LINE_BYTES = 64;
const RECORD_ROOM = 1 << 18;
/** So that the cells of the most groups fit in a kernel's memory. */
const MOST_CELL_BYTES = 448;

type Kernel = ReturnType<typeof compileKernel>;

/**
 * Groups rows and keeps their tallies in one pass of WebAssembly, straight from the records of a
 * file where it can. It takes over from a `KeyIndex`, and goes on with its numbering of groups.
 */
export class FusedGroups {
  size: number;
  readonly #known: number;
  readonly #shape: Shape;
  readonly #memory: WebAssembly.Memory;
  readonly #inputs: readonly string[];
  #overColumns: Kernel | undefined;
  /** Null if the kernel cannot read the types of the records. */
  #overRecords: Kernel | null | undefined;

  /** `keys` are those of the `size` groups so far. There is none if they do not suit. */
  static after(keys: Column[], size: number, tallies: readonly Tally[]): FusedGroups | undefined {
    const space = keySpaceFor(keys), cells = new GroupCells(tallies);
    if (space === undefined || cells.bytes > MOST_CELL_BYTES) return undefined;
    try {
      return new FusedGroups(keys, size, space, cells);
    } catch (error) {
      // A limit on address space leaves the work to the general loops.
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private constructor(keys: Column[], size: number, space: KeySpace, cells: GroupCells) {
    const keyNames = keys.map(({ field }) => field.name);
    this.#inputs = [...new Set([...keyNames, ...cells.sources])];
    const ids = Math.max(RECORD_ROOM, this.#inputs.length * COLUMN_BYTES);
    const unused = ids + MOST_FUSED_ROWS * 4, directory = unused + LINE_BYTES;
    const tableBytes = Math.ceil(space.size * 4 / LINE_BYTES) * LINE_BYTES;
    const addresses = {
      ids,
      unused,
      directory,
      keys: directory + tableBytes,
      cells: directory + 2 * tableBytes,
    };
    this.#shape = { addresses, keyNames, digits: space.digits, cells };
    this.#memory = newMemory(addresses.cells + size * cells.bytes);
    const groupOf = new Int32Array(this.#memory.buffer, directory, space.size);
    packKeys(space, keys, size).forEach((key, group) => groupOf[key] = group + 1);
    this.size = this.#known = size;
  }

  /** The group of each row; or nothing, with no row added, if some key is out of reach. */
  add(batch: Batch): Int32Array | undefined {
    const { addresses, cells } = this.#shape, memory = this.#memory, { length, records } = batch;
    reserve(memory, addresses.cells + (this.size + length) * cells.bytes);
    const kernel = records && this.#loadRecords(records, length) || this.#loadColumns(batch);
    const size = kernel(length, this.size);
    if (size === KEY_OUT_OF_REACH) return undefined;
    this.size = size;
    return new Int32Array(memory.buffer, addresses.ids, length);
  }

  /** Gives the tallies their totals, and returns the keys of the groups that were added. */
  handOver(): { keys: Limbs[]; count: number } {
    const { addresses, cells, digits } = this.#shape, { buffer } = this.#memory;
    cells.handOver(buffer, addresses.cells, this.size);
    const packed = new Int32Array(buffer, addresses.keys, this.size).subarray(this.#known);
    const keys = digits.map((digit) => ({ values: unpackKey(digit, packed), tails: NO_TAILS }));
    return { keys, count: packed.length };
  }

  #loadRecords(records: Records, rows: number): Kernel | null {
    if (rows * records.size > RECORD_ROOM) return null;
    if (this.#overRecords === undefined) {
      const input = { stride: records.size, placementOf: records.placementOf };
      const loadable = this.#inputs.every((name) => isLoadable(input.placementOf(name).type));
      this.#overRecords = loadable ? this.#compile(input) : null;
    }
    if (this.#overRecords) {
      records.readInto(new Uint8Array(this.#memory.buffer, 0, rows * records.size));
    }
    return this.#overRecords;
  }

  #loadColumns(batch: Batch): Kernel {
    const inputs = this.#inputs, floats = new Float64Array(this.#memory.buffer);
    inputs.forEach((name, index) => floats.set(batch.column(name).values, index * MOST_FUSED_ROWS));
    return this.#overColumns ??= this.#compile({
      stride: 8,
      placementOf: (name) => ({
        type: typeOf(floatField(name)),
        offset: inputs.indexOf(name) * COLUMN_BYTES,
        bitPosition: 0,
      }),
    });
  }

  #compile(input: Input): Kernel {
    return compileKernel(this.#shape, input, this.#memory);
  }
}
