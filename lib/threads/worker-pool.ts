import type { Assignment, Report } from "./job.ts";

export const MAX_WORKERS = 256;

/** A worker's part in a job. */
export interface Engagement {
  /** Settles when the worker has stopped or died. */
  readonly ended: Promise<void>;
  /** Says that nobody waits for this worker, so that it does not keep the process alive. */
  abandon(): void;
}

/** Workers that are started on demand, reused, and never keep a script alive. */
export class WorkerPool {
  readonly #spawn: () => Worker;
  readonly #idle: Worker[] = [];
  #busy = 0;

  constructor(spawn: () => Worker) {
    this.#spawn = spawn;
  }

  /** Gives the assignment to a worker, unless `most` are busy or none can be started. */
  engage(
    assignment: Assignment,
    most: number,
    onOutput: (share: number, output: unknown) => void,
  ): Engagement | undefined {
    const worker = this.#busy < most ? this.#idle.pop() ?? this.#start() : undefined;
    if (worker === undefined) return undefined;
    this.#busy++;
    const { promise: ended, resolve } = Promise.withResolvers<void>();
    let held = setHold(worker, true);
    const abandon = (): void => {
      if (held) setHold(worker, false);
      held = false;
    };
    const end = (reusable: boolean): void => {
      abandon();
      worker.onmessage = worker.onmessageerror = null;
      worker.onerror = (event) => {
        event.preventDefault();
        if (this.#idle.includes(worker)) this.#idle.splice(this.#idle.indexOf(worker), 1);
      };
      if (reusable && HOLD !== undefined) this.#idle.push(worker);
      else worker.terminate();
      this.#busy--;
      resolve();
    };
    worker.onmessage = ({ data }: MessageEvent<Report>) =>
      data === "stopped" ? end(true) : onOutput(data.share, data.output);
    worker.onmessageerror = () => end(false);
    worker.onerror = (event) => {
      event.preventDefault();
      end(false);
    };
    worker.postMessage(assignment);
    return { ended, abandon };
  }

  #start(): Worker | undefined {
    try {
      const worker = this.#spawn();
      setHold(worker, false);
      return worker;
    } catch {
      // Without permission to load the worker's module, the calling thread does all the work.
      return undefined;
    }
  }
}

/**
 * Web Workers have no `unref`, and `node:worker_threads` cannot be loaded from JSR. Deno counts
 * references through a method under an unnamed symbol. Should that go, workers end after each job.
 */
const HOLD = Object.getOwnPropertySymbols(Worker.prototype)
  .find((symbol) => symbol.description === undefined);

function setHold(worker: Worker, hold: boolean): boolean {
  if (HOLD === undefined) return false;
  Reflect.apply(Reflect.get(worker, HOLD), worker, [hold]);
  return true;
}
