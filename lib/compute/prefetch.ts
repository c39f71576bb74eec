/** Up to this, a table stays in the processor's cache. */
export const CACHED_BYTES = 1 << 19;
/** Keeps the compiler from dropping the loads. */
const fetched = new Float64Array(1);

/**
 * Brings the cells of the groups `ids` into the cache. Loads that depend on nothing miss it side by
 * side, where the updates that follow would do so in turn.
 */
export function prefetch(cells: Float64Array, ids: Int32Array, stride: number): void {
  if (cells.byteLength <= CACHED_BYTES) return;
  let sum = 0;
  for (let row = 0; row < ids.length; row++) sum += cells[ids[row] * stride];
  fetched[0] = sum;
}
