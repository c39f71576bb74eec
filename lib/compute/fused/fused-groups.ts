import type { Batch, Records } from "../../column/batch.ts";
import { floatScratch } from "../../column/buffers.ts";
import { NO_TAILS } from "../../column/column.ts";
import { floatField, typeOf } from "../../column/field.ts";
import { newMemory } from "../../wasm/module.ts";
import type { KeyIndex } from "../key-index.ts";
import { CACHED_BYTES } from "../prefetch.ts";
import { sequence } from "../radix.ts";
import { GroupCells } from "./group-cells.ts";
import { compileKernel, type Input, type Kernel, type Shape } from "./kernel.ts";
import { type KeySpace, keySpaceFor, packKeys, unpackKey } from "./key-space.ts";
import { isLoadable } from "./operand.ts";
import type { Tally } from "./tally.ts";

export const MOST_FUSED_ROWS = 4096;
const COLUMN_BYTES = MOST_FUSED_ROWS * 8;
const LINE_BYTES = 64;
const RECORD_ROOM = 1 << 18;
/** More tallies than fit in this would make the kernel slow to compile. */
const MOST_CELL_BYTES = 448;
/** Of these, only the pages in use cost memory. */
const MOST_COMBINATIONS = 1 << 22, CELL_ROOM = 128 << 20;
/** Keys any sparser than this go through a directory, so that their cells lie close together. */
const COMBINATIONS_PER_GROUP = 24;

/**
 * Groups rows and keeps their tallies in one pass of WebAssembly, straight from the records of a
 * file where it can. It takes over from a `KeyIndex`, and goes on with its numbering of groups.
 */
export class FusedGroups {
  readonly #index: KeyIndex;
  readonly #space: KeySpace;
  readonly #shape: Shape;
  readonly #memory: WebAssembly.Memory;
  readonly #met: Int32Array;
  readonly #inputs: readonly string[];
  #overColumns: Kernel | undefined;
  /** Null if the kernel cannot read the types of the records. */
  #overRecords: Kernel | null | undefined;

  /** There is none if the keys so far do not suit. Only `withIds` can it tell a row's group. */
  static after(
    index: KeyIndex,
    tallies: readonly Tally[],
    withIds: boolean,
  ): FusedGroups | undefined {
    const cells = new GroupCells(tallies), keys = index.keys();
    if (cells.bytes > MOST_CELL_BYTES || index.size * cells.bytes > CELL_ROOM) return undefined;
    const most = Math.min(MOST_COMBINATIONS, CELL_ROOM / cells.bytes);
    const close = withIds ? undefined : keySpaceFor(keys, most);
    const direct = close !== undefined && close.spanned <= COMBINATIONS_PER_GROUP * index.size;
    const space = direct ? close : keySpaceFor(keys, MOST_COMBINATIONS);
    try {
      return space && new FusedGroups(index, space, cells, direct);
    } catch (error) {
      // A limit on address space leaves the work to the general loops.
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private constructor(index: KeyIndex, space: KeySpace, cells: GroupCells, direct: boolean) {
    const known = index.keys(), keyNames = known.map(({ field }) => field.name);
    this.#index = index;
    this.#space = space;
    this.#inputs = [...new Set([...keyNames, ...cells.sources])];
    let end = Math.max(RECORD_ROOM, this.#inputs.length * COLUMN_BYTES);
    const take = (words: number): number => {
      const start = end;
      end += Math.ceil(words * 4 / LINE_BYTES) * LINE_BYTES;
      return start;
    };
    const numbering = direct
      ? undefined
      : { directory: take(space.size), ids: take(MOST_FUSED_ROWS) };
    const addresses = { numbering, met: take(2), keys: take(space.size), cells: end };
    const uncached = (direct ? space.spanned : index.size) * cells.bytes > CACHED_BYTES;
    this.#shape = { addresses, keyNames, digits: space.digits, cells, uncached };
    const { buffer } = this.#memory = newMemory(
      end + Math.min(space.size * cells.bytes, CELL_ROOM),
    );
    this.#met = new Int32Array(buffer, addresses.met, 1);
    if (numbering === undefined) return;
    const groupOf = new Int32Array(buffer, numbering.directory, space.size);
    const packed = packKeys(space, known, index.size);
    packed.forEach((key, group) => groupOf[key] = group + 1);
    new Int32Array(buffer, addresses.keys).set(packed);
    this.#met[0] = index.size;
  }

  /** With ids, the count of groups. */
  get size(): number {
    return this.#met[0];
  }

  /** Returns how many rows it added: all, unless it is full or came near a key out of its reach. */
  add(batch: Batch): number {
    const { length, records } = batch;
    const mostGroups = Math.min(this.size + length, this.#space.size);
    if (mostGroups * this.#shape.cells.bytes > CELL_ROOM) return 0;
    return (records && this.#loadRecords(records, length) || this.#loadColumns(batch))(length);
  }

  /** The groups of the first `rows` of the last batch. */
  ids(rows: number): Int32Array {
    return new Int32Array(this.#memory.buffer, this.#shape.addresses.numbering!.ids, rows);
  }

  /** Gives the index the new groups, and the tallies their totals. */
  handOver(): void {
    const { addresses, cells, digits } = this.#shape, { buffer } = this.#memory;
    const index = this.#index, met = new Int32Array(buffer, addresses.keys, this.size);
    const places = addresses.numbering ? sequence(met.length) : met;
    const scratches = digits.map(floatScratch);
    // A few at a time, so that their cells stay in the cache from one tally to the next.
    for (let start = 0; start < met.length; start += MOST_FUSED_ROWS) {
      const packed = met.subarray(start, start + MOST_FUSED_ROWS), { length } = packed;
      const keys = digits.map((digit, i) => (
        { values: unpackKey(digit, packed, scratches[i].take(length)), tails: NO_TAILS }
      ));
      const ids = index.assign(keys, length), groups = Math.max(index.size, met.length);
      cells.handOver(buffer, addresses.cells, places.subarray(start, start + length), {
        ids,
        groups,
      });
    }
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
