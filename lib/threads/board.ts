const CANCELLED = 2;
const FIRST_CLAIM = 3;

/** The memory that the threads of one job share: progress, a stop flag, and who runs what. */
export class Board {
  readonly #done: BigInt64Array;
  readonly #cells: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.#done = new BigInt64Array(buffer, 0, 1);
    this.#cells = new Int32Array(buffer);
  }

  static forShares(shares: number): Board {
    return new Board(new SharedArrayBuffer((FIRST_CLAIM + shares) * 4));
  }

  get done(): number {
    return Number(Atomics.load(this.#done, 0));
  }

  advance(units: number): void {
    Atomics.add(this.#done, 0, BigInt(units));
  }

  get cancelled(): boolean {
    return Atomics.load(this.#cells, CANCELLED) !== 0;
  }

  cancel(): void {
    Atomics.store(this.#cells, CANCELLED, 1);
  }

  /** Whether `thread` has, or now gets, the share. */
  claim(share: number, thread: number): boolean {
    const owner = Atomics.compareExchange(this.#cells, FIRST_CLAIM + share, 0, thread + 1);
    return owner === 0 || owner === thread + 1;
  }

  /** The shares that `thread` gets, one by one: its own, then any from `firstOpen` on. */
  *claims(thread: number, firstOpen: number): Generator<number> {
    if (this.claim(thread, thread)) yield thread;
    for (let share = firstOpen; share < this.#cells.length - FIRST_CLAIM; share++) {
      if (share !== thread && this.claim(share, thread)) yield share;
    }
  }

  hasClaimed(thread: number): boolean {
    return this.#cells.includes(thread + 1, FIRST_CLAIM);
  }

  /** Takes all unclaimed shares off the board. */
  close(): void {
    for (let share = 0; share < this.#cells.length - FIRST_CLAIM; share++) this.claim(share, 0);
  }
}
