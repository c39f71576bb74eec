import { checkRoom } from "../column/memory.ts";
import { type PulseError, pulseError } from "../errors/pulse-error.ts";
import { Board } from "./board.ts";
import type { Job, Pace, Progress } from "./job.ts";
import { type Engagement, MAX_WORKERS, type WorkerPool } from "./worker-pool.ts";

/** Options of every call that can take long. */
export interface CallOptions {
  /** Ends the call with `PROCESSING_CANCELLED`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

const MILLISECONDS_BETWEEN_PAUSES = 20;

/** Runs the work of one call: spreads jobs over threads, reports progress, and cancels. */
export class Runner {
  readonly #pool: WorkerPool | undefined;
  readonly #workers: number | undefined;
  readonly #options: CallOptions;
  /** Counted from the first checkpoint, so that a short call does not load Deno's timers. */
  #nextPause: number | undefined;

  /** `workers` fixes the number of threads. Without a pool, the calling thread does everything. */
  constructor(pool?: WorkerPool, workers?: number, options: CallOptions = {}) {
    this.#pool = pool;
    this.#workers = workers;
    this.#options = options;
  }

  /** The threads for `size` units of work, where one more thread pays from `worthwhile` units. */
  threadsFor(size: number, worthwhile: number): number {
    const wanted = this.#workers ??
      Math.min(navigator.hardwareConcurrency, Math.floor(size / worthwhile));
    return Math.max(1, Math.min(wanted, size));
  }

  /** The pace of a stage that runs on the calling thread alone. */
  pace(stage: string, total: number): Pace {
    let done = 0;
    return {
      checkpoint: () => this.#checkpoint(() => ({ stage, done, total })),
      advance: (units) => void (done += units),
    };
  }

  /** A runner for part of this call, which `signal` can end by itself. */
  within(signal: AbortSignal): Runner {
    const signals = this.#options.signal ? [this.#options.signal, signal] : [signal];
    return new Runner(this.#pool, this.#workers, { signal: AbortSignal.any(signals) });
  }

  /**
   * The output of a task that one worker runs whole, while this thread waits. There is none if
   * no worker could start or the task failed; the caller then does the work itself.
   */
  async delegate<Output>(task: string, brief: unknown): Promise<Output | undefined> {
    this.#throwIfCancelled();
    const board = Board.forShares(1), { signal } = this.#options;
    const assignment = { task, brief, board: board.buffer, thread: 0, firstOpen: 1 };
    let output: unknown;
    const worker = this.#pool?.engage(assignment, MAX_WORKERS, (_share, given) => output = given);
    const { promise: cancelled, resolve } = Promise.withResolvers<unknown>();
    signal?.addEventListener("abort", resolve);
    await Promise.race([worker?.ended, cancelled]);
    signal?.removeEventListener("abort", resolve);
    board.cancel();
    worker?.abandon();
    this.#throwIfCancelled();
    return output as Output | undefined;
  }

  /** The outputs of a job's shares, in share order. */
  async run<Output>(job: Job<Output>): Promise<Output[]> {
    this.#throwIfCancelled();
    const board = Board.forShares(job.shares);
    const outputs = new Map<number, Output>();
    const progress = (): Progress => ({
      stage: job.stage,
      done: Math.min(board.done, job.total),
      total: job.total,
    });
    const pace: Pace = {
      checkpoint: () => this.#checkpoint(progress),
      advance: (units) => board.advance(units),
    };
    // Unless the count was asked for, the calling thread does not wait for a worker to start.
    const firstOpen = this.#workers === undefined ? 1 : job.threads;
    const engagements = this.#engage(job, board, firstOpen, outputs);
    const cancel = (): void => board.cancel();
    this.#options.signal?.addEventListener("abort", cancel);
    try {
      if (job.shares > 0) {
        for (const share of board.claims(0, firstOpen)) {
          outputs.set(share, await job.runHere(share, pace));
        }
      }
    } catch (error) {
      board.cancel();
      board.close();
      throw error;
    } finally {
      await Promise.all([...engagements].map(([thread, worker]) => {
        const needed = board.hasClaimed(thread) || (thread < firstOpen && !board.cancelled);
        return needed ? worker.ended : worker.abandon();
      }));
      this.#options.signal?.removeEventListener("abort", cancel);
    }
    const ordered: Output[] = [];
    for (let share = 0; share < job.shares; share++) {
      this.#throwIfCancelled();
      ordered.push(outputs.has(share) ? outputs.get(share)! : await job.runHere(share, pace));
    }
    this.#options.onProgress?.({ ...progress(), done: job.total });
    return ordered;
  }

  #engage<Output>(
    job: Job<Output>,
    board: Board,
    firstOpen: number,
    outputs: Map<number, Output>,
  ): Map<number, Engagement> {
    const engagements = new Map<number, Engagement>();
    const threads = job.brief === undefined ? 1 : Math.min(job.threads, job.shares);
    const most = Math.max(threads, navigator.hardwareConcurrency) - 1;
    for (let thread = 1; thread < threads; thread++) {
      const assignment = {
        task: job.task,
        brief: job.brief,
        board: board.buffer,
        thread,
        firstOpen,
      };
      const engagement = this.#pool?.engage(
        assignment,
        most,
        (share, output) => outputs.set(share, output as Output),
      );
      if (engagement) engagements.set(thread, engagement);
    }
    return engagements;
  }

  #checkpoint(progress: () => Progress): Promise<void> | undefined {
    this.#throwIfCancelled();
    this.#nextPause ??= performance.now() + MILLISECONDS_BETWEEN_PAUSES;
    if (performance.now() < this.#nextPause) return undefined;
    checkRoom(0);
    this.#options.onProgress?.(progress());
    return new Promise((resolve) =>
      setImmediate(() => {
        this.#nextPause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
        resolve();
      })
    );
  }

  #throwIfCancelled(): void {
    const { signal } = this.#options;
    if (signal?.aborted) throw cancellation(signal);
  }
}

export function cancellation(signal: AbortSignal | undefined): PulseError {
  const timedOut = signal?.reason instanceof Error && signal.reason.name === "TimeoutError";
  const message = timedOut ? "the call ran out of time" : "the call was cancelled";
  return pulseError("PROCESSING_CANCELLED", message);
}
