/** How far a long call has come. `done` and `total` are in the stage's own unit. */
export interface Progress {
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}

/** What running work calls between batches. */
export interface Pace {
  /** Throws if the call was cancelled, and lets the event loop run now and then. Await it. */
  checkpoint(): Promise<void> | undefined;
  /** Counts finished units of the stage. */
  advance(units: number): void;
}

/**
 * Work in numbered shares that any thread can run. A share that fails on a worker is run again on
 * the calling thread, so errors need not cross threads and a share must be safe to repeat.
 */
export interface Job<Output> {
  /** The key of the task in `worker.ts`. */
  readonly task: string;
  /** What the task is given, as cloneable data. Without it, all shares run on the calling thread. */
  readonly brief: unknown;
  readonly shares: number;
  /** The most threads to use, counting the calling one. It always runs share 0. */
  readonly threads: number;
  readonly stage: string;
  readonly total: number;
  runHere(share: number, pace: Pace): Promise<Output>;
}

/** Runs a share on a worker. The buffers of the typed arrays in its output are given away. */
export type Task<Brief> = (brief: Brief, share: number, pace: Pace) => Promise<unknown>;

/** From the calling thread to a worker. */
export interface Assignment {
  readonly task: string;
  readonly brief: unknown;
  readonly board: SharedArrayBuffer;
  /** The worker's number, from 1. It starts with the share of that number. */
  readonly thread: number;
  /** The first share that is not kept for a particular thread. */
  readonly firstOpen: number;
}

/** From a worker: the output of a share, or that it has stopped. */
export type Report = { readonly share: number; readonly output: unknown } | "stopped";
