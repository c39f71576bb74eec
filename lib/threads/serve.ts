import { Board } from "./board.ts";
import type { Assignment, Pace, Report, Task } from "./job.ts";

/** The part of a worker's global scope that is used here. */
export interface WorkerScope {
  onmessage: ((event: MessageEvent<Assignment>) => void) | null;
  postMessage(report: Report, transfer: ArrayBuffer[]): void;
}

/** Runs assignments on this worker. A task's module is loaded when it is first needed. */
export function serve(
  scope: WorkerScope,
  tasks: Readonly<Record<string, () => Promise<Task<never>>>>,
): void {
  // In turn, so that reports come in the order of the assignments.
  let last = Promise.resolve();
  scope.onmessage = ({ data }) => void (last = last.then(() => perform(data)));

  async function perform(assignment: Assignment): Promise<void> {
    const board = new Board(assignment.board);
    const pace: Pace = {
      checkpoint() {
        if (board.cancelled) throw new Error("cancelled");
        return undefined;
      },
      advance: (units) => board.advance(units),
    };
    try {
      const task = await tasks[assignment.task]();
      for (const share of board.claims(assignment.thread, assignment.firstOpen)) {
        pace.checkpoint();
        const output = await task(assignment.brief as never, share, pace);
        scope.postMessage({ share, output }, [...buffersIn(output, new Set())]);
      }
    } catch {
      // The calling thread repeats the share, and meets the error itself if it is a real one.
    }
    scope.postMessage("stopped", []);
  }
}

function buffersIn(value: unknown, found: Set<ArrayBuffer>): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer instanceof ArrayBuffer) found.add(value.buffer);
  } else if (typeof value === "object" && value !== null) {
    for (const item of Object.values(value)) buffersIn(item, found);
  }
  return found;
}
