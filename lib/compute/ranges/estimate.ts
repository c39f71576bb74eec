import type { MemoryTable } from "../../column/table.ts";
import { KeyIndex } from "../key-index.ts";

/**
 * The distinct rows of the table that `sample` is from, by Chao's (1984) estimator. It goes by those
 * seen once and twice, so a few very common ones do not hide a long tail.
 */
export function estimateGroups(sample: MemoryTable): number {
  const index = new KeyIndex(sample.fields), ids = index.assign(sample.columns);
  const counts = new Int32Array(index.size);
  for (let row = 0; row < ids.length; row++) counts[ids[row]]++;
  let once = 0, twice = 0;
  for (let group = 0; group < counts.length; group++) {
    once += +(counts[group] === 1);
    twice += +(counts[group] === 2);
  }
  return counts.length + once * (once - 1) / (2 * (twice + 1));
}
