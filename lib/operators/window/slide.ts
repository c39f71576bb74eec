import type { Frame } from "./frame.ts";

/** A summary of some rows of a partition, with numbered slots that hold earlier summaries. */
export interface Accumulator {
  /** Starts a summary of no rows. */
  clear(): void;
  add(row: number): void;
  save(slot: number): void;
  /** Writes to `row` the result for the present summary together with that in `slot`. */
  emit(row: number, slot: number): void;
}

/** The slots that `slide` uses on partitions of up to `longest` rows. */
export function slotCount({ preceding, following }: Frame, longest: number): number {
  return preceding === Infinity ? 1 : Math.min(preceding + following + 1, longest) + 1;
}

/**
 * Emits the frame of each row, as a queue made of two stacks. The older rows of the frame are a
 * saved summary and the newer ones the present summary. A row is added at most twice and never
 * subtracted, so the cost is linear, and a value that has left the frame leaves no trace.
 */
export function slide(accumulator: Accumulator, frame: Frame, length: number): void {
  const preceding = Math.min(frame.preceding, length) | 0;
  const following = Math.min(frame.following, length) | 0;
  accumulator.clear();
  accumulator.save(0);
  // Slot k holds the k rows before `split`; the present summary holds `split` up to `end`.
  for (let row = 0, split = 0, end = 0; row < length; row++) {
    const first = Math.max(row - preceding, 0), last = Math.min(row + following + 1, length);
    if (first > split) {
      split = end = last;
      accumulator.clear();
      for (let older = last - 1; older >= first; older--) {
        accumulator.add(older);
        accumulator.save(split - older);
      }
      accumulator.clear();
    }
    while (end < last) accumulator.add(end++);
    accumulator.emit(row, split - first);
  }
}
