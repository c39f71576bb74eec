import type { Batch } from "../../column/batch.ts";
import { floatScratch } from "../../column/buffers.ts";
import { NO_TAILS } from "../../column/column.ts";
import type { KeyIndex } from "../key-index.ts";
import { CACHED_BYTES } from "../prefetch.ts";
import { sequence } from "../radix.ts";
import { Feed, ifMemoryAllows, MOST_FUSED_ROWS } from "./feed.ts";
import { GroupCells } from "./group-cells.ts";
import { compileGroupKernel, type Shape } from "./group-kernel.ts";
import {
  CELL_ROOM,
  denseSpaceFor,
  type KeySpace,
  keySpaceFor,
  packKeys,
  unpackKey,
} from "./key-space.ts";
import type { Tally } from "./tally.ts";

/** More tallies than fit in this would make the kernel slow to compile. */
const MOST_CELL_BYTES = 448;

/**
 * Groups rows and keeps their tallies in one pass of WebAssembly. It takes over from a `KeyIndex`,
 * and goes on with its numbering of groups.
 */
export class FusedGroups {
  readonly #index: KeyIndex;
  readonly #shape: Shape;
  readonly #feed: Feed;
  readonly #met: Int32Array;

  /** There is none if the keys so far do not suit. Only `withIds` can it tell a row's group. */
  static after(
    index: KeyIndex,
    tallies: readonly Tally[],
    withIds: boolean,
  ): FusedGroups | undefined {
    const cells = new GroupCells(tallies);
    if (cells.bytes > MOST_CELL_BYTES || index.size * cells.bytes > CELL_ROOM) return undefined;
    const dense = withIds ? undefined : denseSpaceFor(index, cells.bytes);
    const space = dense ?? keySpaceFor(index.keys());
    return space && ifMemoryAllows(() => new FusedGroups(index, space, cells, space === dense));
  }

  private constructor(index: KeyIndex, space: KeySpace, cells: GroupCells, dense: boolean) {
    const feed: Feed = new Feed(
      [...space.digits.map(({ name }) => name), ...cells.sources],
      (input) => compileGroupKernel(this.#shape, input, feed.memory),
    );
    const numbering = dense
      ? undefined
      : { directory: feed.take(4 * space.size), ids: feed.take(4 * MOST_FUSED_ROWS) };
    const addresses = {
      numbering,
      met: feed.take(8),
      keys: feed.take(4 * space.size),
      cells: feed.take(Math.min(space.size * cells.bytes, CELL_ROOM)),
    };
    const uncached = (dense ? space.spanned : index.size) * cells.bytes > CACHED_BYTES;
    const { buffer } = feed.memory;
    this.#index = index;
    this.#feed = feed;
    this.#shape = { addresses, space, cells, uncached };
    this.#met = new Int32Array(buffer, addresses.met, 1);
    if (numbering === undefined) return;
    const groupOf = new Int32Array(buffer, numbering.directory, space.size);
    const packed = packKeys(space, index.keys(), index.size);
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
    const { space, cells } = this.#shape;
    const mostGroups = Math.min(this.size + batch.length, space.size);
    return mostGroups * cells.bytes > CELL_ROOM ? 0 : this.#feed.run(batch);
  }

  /** The groups of the first `rows` of the last batch. */
  ids(rows: number): Int32Array {
    return new Int32Array(this.#feed.memory.buffer, this.#shape.addresses.numbering!.ids, rows);
  }

  /** Gives the index the new groups, and the tallies their totals. */
  handOver(): void {
    const { addresses, cells, space: { digits } } = this.#shape, { buffer } = this.#feed.memory;
    const index = this.#index, met = new Int32Array(buffer, addresses.keys, this.size);
    const places = addresses.numbering ? sequence(met.length) : met;
    const scratches = digits.map(floatScratch);
    // A few at a time, so that their cells stay in the cache from one tally to the next.
    for (let start = 0; start < met.length; start += MOST_FUSED_ROWS) {
      const end = Math.min(start + MOST_FUSED_ROWS, met.length), packed = met.subarray(start, end);
      const keys = digits.map((digit, i) => (
        { values: unpackKey(digit, packed, scratches[i].take(end - start)), tails: NO_TAILS }
      ));
      const ids = index.assign(keys, end - start), groups = Math.max(index.size, met.length);
      cells.handOver(buffer, addresses.cells, places.subarray(start, end), { ids, groups });
    }
  }
}
