import type { Assignment, Report } from "./job.ts";

export const MAX_WORKERS = 256;

/** A worker's part in a job. */
export interface Engagement {
  /** Settles when the worker has stopped, has died, or is abandoned. */
  readonly ended: Promise<void>;
  /** Frees a worker that has no share or was cancelled. It no longer keeps the process alive. */
  abandon(): void;
}

interface Member {
  readonly worker: Worker;
  /** Assignments that it has not reported the end of. All but the last were abandoned. */
  unfinished: number;
  /** The assignment that someone waits for. */
  current?: { onOutput(share: number, output: unknown): void; release(): void };
}

/** Workers that are started on demand, reused, and never keep a script alive. */
export class WorkerPool {
  readonly #spawn: () => Worker;
  readonly #members = new Set<Member>();

  constructor(spawn: () => Worker) {
    this.#spawn = spawn;
  }

  /** Gives the assignment to a worker, unless `most` are busy or none can be started. */
  engage(
    assignment: Assignment,
    most: number,
    onOutput: (share: number, output: unknown) => void,
  ): Engagement | undefined {
    // One that was abandoned counts as free: Deno may keep its last report back for seconds.
    const free = [...this.#members].filter(({ current }) => current === undefined)
      .sort((a, b) => a.unfinished - b.unfinished);
    const member = this.#members.size - free.length < most ? free[0] ?? this.#start() : undefined;
    if (member === undefined) return undefined;
    const { promise: ended, resolve } = Promise.withResolvers<void>();
    const release = (): void => {
      if (member.current !== current) return;
      member.current = undefined;
      if (!setHold(member.worker, false)) this.#dismiss(member);
      resolve();
    };
    const current = member.current = { onOutput, release };
    member.unfinished++;
    setHold(member.worker, true);
    member.worker.postMessage(assignment);
    return { ended, abandon: release };
  }

  #start(): Member | undefined {
    let worker: Worker;
    try {
      worker = this.#spawn();
    } catch {
      // Without permission to load the worker's module, the calling thread does all the work.
      return undefined;
    }
    const member: Member = { worker, unfinished: 0 };
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if (data !== "stopped") {
        if (member.unfinished === 1) member.current?.onOutput(data.share, data.output);
      } else if (--member.unfinished === 0) member.current?.release();
    };
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      member.current?.release();
      this.#dismiss(member);
    };
    setHold(worker, false);
    this.#members.add(member);
    return member;
  }

  #dismiss(member: Member): void {
    if (this.#members.delete(member)) member.worker.terminate();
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
