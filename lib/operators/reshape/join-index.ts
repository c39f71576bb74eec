import type { Batch } from "../../column/batch.ts";
import { rowScratch } from "../../column/buffers.ts";
import { limbsOf } from "../../column/column.ts";
import type { BoundKey } from "./bind-join.ts";
import { type ComparableKey, comparableKey } from "./join-keys.ts";
import { type DirectTable, type Finder, keyTableOf } from "./key-tables.ts";

/** The rows of a join's right side by key. Those of one key form a chain, in their order. */
export class JoinIndex {
  /** By row, the next one with its key, or -1. */
  readonly next: Int32Array;
  /** By the first row of a key, how many rows have it. */
  readonly counts: Int32Array;
  /** The most rows that have one key. */
  readonly longest: number = 0;
  readonly direct: DirectTable | undefined;
  readonly #keys: readonly (ComparableKey & { readonly name: string })[];
  readonly #find: Finder;
  readonly #found = rowScratch();

  /** With no keys, all rows match all. */
  constructor(keys: readonly BoundKey[], right: Batch) {
    this.#keys = keys.map((key) => ({
      ...comparableKey(key.left, right.column(key.right.name)),
      name: key.left.name,
    }));
    const lanes = this.#keys.flatMap(({ held }) => [held.values, ...held.tails]);
    const table = keys.length > 0 ? keyTableOf(lanes) : undefined;
    this.direct = table?.direct;
    this.#find = table?.find ?? ((_, found) => found.fill(right.length ? 0 : -1));
    const firsts = new Int32Array(right.length);
    this.#find(lanes, firsts);
    const next = this.next = new Int32Array(right.length).fill(-1);
    const counts = this.counts = new Int32Array(right.length);
    // From the last row up, each goes right behind the first of its key.
    for (let row = right.length - 1; row >= 0; row--) {
      const first = firsts[row];
      if (first < 0) continue;
      if (++counts[first] > this.longest) this.longest = counts[first];
      if (first === row) continue;
      next[row] = next[first];
      next[first] = row;
    }
  }

  /** For each row of `left`, the first right row that matches, or -1. Valid until the next call. */
  find(left: Batch, finder: Finder = this.#find): Int32Array {
    const found = this.#found.take(left.length), lanes: Float64Array[] = [];
    const further: Float64Array[] = [];
    for (const { name, probe, held } of this.#keys) {
      const key = probe(left.column(name));
      lanes.push(...limbsOf(key, held.tails.length));
      further.push(...key.tails.slice(held.tails.length));
    }
    finder(lanes, found);
    // No right key has as many digits as these.
    for (const tail of further) {
      for (let row = 0; row < tail.length; row++) if (tail[row] !== 0) found[row] = -1;
    }
    return found;
  }
}
