import { viewOf } from "../../column/byte-view.ts";
import { grown, rowScratch } from "../../column/buffers.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import { outOfLine } from "../../column/out-of-line.ts";
import type { ByteBuilder } from "../columnar/write-values.ts";

/** Gives -1 for the ids that have no index. Returns the first of those rows, or the count of rows. */
const lookUp = outOfLine((ids: Float64Array, indexOf: Int32Array, out: Int32Array): number => {
  let missing = 0;
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i] | 0;
    missing |= out[i] = id < indexOf.length ? indexOf[id] : -1;
  }
  return missing < 0 ? out.indexOf(-1) : ids.length;
});

/** The labels, or the small integers, that one row group uses, numbered in first-seen order. */
export class GroupDictionary {
  /** For each id of the column, its index here, or -1. */
  #indexOf: Int32Array = new Int32Array(0);
  #ids: Int32Array = new Int32Array(0);
  readonly #indices = rowScratch();
  size = 0;
  /** The length of the dictionary page. */
  bytes = 0;

  constructor(readonly labels: Dictionary | undefined) {}

  /** `ids` has no nulls. The result is valid until the next call. */
  indicesOf(ids: Float64Array): Int32Array {
    const out = this.#indices.take(ids.length);
    for (let i = lookUp(ids, this.#indexOf, out); i < ids.length; i++) {
      if (out[i] >= 0) continue;
      const id = ids[i] | 0, index = id < this.#indexOf.length ? this.#indexOf[id] : -1;
      out[i] = index >= 0 ? index : this.#add(id);
    }
    return out;
  }

  /** Writes the entries in the plain encoding, and forgets them. */
  drain(body: ByteBuilder): void {
    const out = body.extend(this.bytes), view = viewOf(out), entries = this.labels?.entries();
    for (let i = 0, at = 0; i < this.size; i++) {
      const id = this.#ids[i];
      this.#indexOf[id] = -1;
      view.setInt32(at, entries ? entries.offsets[id + 1] - entries.offsets[id] : id, true);
      at += 4;
      if (entries === undefined) continue;
      const { bytes, offsets } = entries;
      for (let from = offsets[id], end = offsets[id + 1]; from < end;) out[at++] = bytes[from++];
    }
    this.size = this.bytes = 0;
  }

  #add(id: number): number {
    this.#indexOf = grown(this.#indexOf, id + 1, -1);
    this.#ids = grown(this.#ids, this.size + 1);
    this.#ids[this.size] = id;
    const offsets = this.labels?.entries().offsets;
    this.bytes += 4 + (offsets ? offsets[id + 1] - offsets[id] : 0);
    return this.#indexOf[id] = this.size++;
  }
}
