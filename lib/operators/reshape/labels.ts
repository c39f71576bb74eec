/** From the ids of one dictionary to those of another. */

import type { Dictionary } from "../../column/dictionary.ts";
import { GrowingDictionary } from "../../column/growing-dictionary.ts";

/** Adds the labels of `source` to `target`, and gives their ids there. */
export function internLabels(source: Dictionary, target: GrowingDictionary): Float64Array {
  const { bytes, offsets } = source.entries(), ids = new Float64Array(source.size);
  for (let id = 0; id < ids.length; id++) {
    ids[id] = target.intern(bytes, offsets[id], offsets[id + 1]);
  }
  return ids;
}

/** By id in `from`, the id of the same label in `to`, or NaN. Only the smaller one is hashed. */
export function matchLabels(from: Dictionary, to: Dictionary): Float64Array {
  const fromIsSmaller = from.size <= to.size;
  const [small, large] = fromIsSmaller ? [from, to] : [to, from];
  const hashed = new GrowingDictionary(), smallIds = new Int32Array(small.size);
  internLabels(small, hashed).forEach((entry, id) => smallIds[entry] = id);
  const { bytes, offsets } = large.entries(), ids = new Float64Array(from.size).fill(NaN);
  for (let id = 0; id < large.size; id++) {
    const entry = hashed.find(bytes, offsets[id], offsets[id + 1]);
    if (entry < 0) continue;
    if (fromIsSmaller) ids[smallIds[entry]] = id;
    else ids[id] = smallIds[entry];
  }
  return ids;
}

/** Sets each of `target` to what `table` holds for the id in the same row. Null stays null. */
export function translate(
  ids: Float64Array,
  table: Float64Array,
  target: Float64Array,
): Float64Array {
  for (let row = 0; row < ids.length; row++) {
    const id = ids[row];
    target[row] = id === id ? table[id | 0] : NaN;
  }
  return target;
}
