/** So many batches show what the keys are like, and that a kernel is worth compiling. */
const BATCHES_BEFORE_FUSING = 16;

/** Tells a fold at which batch to try a fused kernel. */
export class FusingSchedule {
  #batches = 0;
  #next = BATCHES_BEFORE_FUSING;

  /** Counts a batch, and tells whether to try before it. */
  reachesTry(): boolean {
    return this.#batches++ === this.#next;
  }

  /** After a kernel has given way, the next try waits four times as long as all before it. */
  postpone(): void {
    this.#next = 4 * this.#batches;
  }
}
