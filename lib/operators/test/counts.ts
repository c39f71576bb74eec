import type { Batch } from "../../column/batch.ts";
import { grown } from "../../column/buffers.ts";
import type { Accumulator } from "../../compute/grouping.ts";

/** Counts the rows of each group. */
export class RowCounts implements Accumulator<Float64Array, Float64Array> {
  #counts = new Float64Array(0);

  update(_batch: Batch, ids: Int32Array, groups: number): void {
    const counts = this.#counts = grown(this.#counts, groups);
    for (let row = 0; row < ids.length; row++) counts[ids[row]]++;
  }

  state(): Float64Array {
    return this.#counts;
  }

  merge(other: Float64Array, ids: Int32Array, groups: number): void {
    const counts = this.#counts = grown(this.#counts, groups);
    ids.forEach((id, group) => counts[id] += other[group]);
  }

  finish(groups: number): Float64Array {
    return this.#counts.subarray(0, groups);
  }
}
