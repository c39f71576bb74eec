import { pulseError } from "../errors/pulse-error.ts";
import { type CallOptions, cancellation } from "../threads/runner.ts";
import type { Answer } from "./call-tool.ts";
import type { Order, Report } from "./tool-thread.ts";

/** How long a cancelled call gets to stop and remove its temporary files. */
const GRACE_MILLISECONDS = 2000;

/** One thread, which runs one call at a time. */
export class Lane {
  readonly #worker: Worker;
  #alive = true;

  private constructor(worker: Worker) {
    this.#worker = worker;
    worker.addEventListener("error", () => this.end());
  }

  /** There is none where this program cannot start a thread. */
  static async start(): Promise<Lane | undefined> {
    const { THREAD_URL, THREAD_NAME } = await import("./tool-thread.ts");
    // In a bundle of one file, that address would start the whole program again.
    if (THREAD_URL === import.meta.url) return undefined;
    return await new Promise<Lane | undefined>((resolve) => {
      const worker = new Worker(THREAD_URL, { type: "module", name: THREAD_NAME });
      worker.onmessage = () => resolve(new Lane(worker));
      worker.onerror = (event) => {
        event.preventDefault();
        resolve(undefined);
      };
    }).catch(() => undefined);
  }

  get alive(): boolean {
    return this.#alive;
  }

  /** If the call does not heed its cancellation, or the thread dies, the lane ends with it. */
  async run(order: Order, { signal, onProgress }: CallOptions): Promise<Answer> {
    const worker = this.#worker, { promise, resolve, reject } = Promise.withResolvers<Answer>();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const fail = (error: Error): void => {
      this.end();
      reject(error);
    };
    const cancel = (): void => {
      worker.postMessage(signal?.reason?.name === "TimeoutError" ? "time out" : "cancel");
      timer = setTimeout(() => fail(cancellation(signal)), GRACE_MILLISECONDS);
    };
    worker.onmessage = ({ data }: MessageEvent<Exclude<Report, "ready">>) =>
      "answer" in data ? resolve(data.answer) : onProgress?.(data.progress);
    worker.onerror = (event) => {
      event.preventDefault();
      fail(pulseError("SERVICE_INTERNAL", `the call's thread failed: ${event.message}`));
    };
    if (signal?.aborted) throw cancellation(signal);
    worker.postMessage(order);
    signal?.addEventListener("abort", cancel);
    try {
      return await promise;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
    }
  }

  end(): void {
    this.#alive = false;
    this.#worker.terminate();
  }
}
