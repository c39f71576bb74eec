import { cancellation } from "../threads/runner.ts";
import { Lane } from "./lane.ts";

const MOST_LANES = 16;
/** A burst of quick calls is over sooner than another thread could start. */
const PATIENCE_MILLISECONDS = 100;
/** A spare thread gives its memory back after this long. */
const IDLE_MILLISECONDS = 30_000;

/** The threads that run tools. A call takes the first that is free, and more start while calls wait. */
export class Lanes {
  readonly #idle: Lane[] = [];
  readonly #waiting: ((lane: Lane | undefined) => void)[] = [];
  #count = 0;
  #starting = false;
  #available = true;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    this.#grow();
  }

  /** There is none if threads cannot start. Give it back with `release`. */
  take(signal: AbortSignal): Promise<Lane | undefined> {
    if (signal.aborted) return Promise.reject(cancellation(signal));
    while (this.#idle.at(-1)?.alive === false) this.release(this.#idle.pop()!);
    if (!this.#available || this.#idle.length > 0) return Promise.resolve(this.#idle.pop());
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.splice(this.#waiting.indexOf(receive), 1);
        reject(cancellation(signal));
      };
      const receive = (lane: Lane | undefined): void => {
        signal.removeEventListener("abort", leave);
        resolve(lane);
      };
      signal.addEventListener("abort", leave);
      if (this.#waiting.push(receive) === 1) this.#plan();
    });
  }

  release(lane: Lane): void {
    if (!this.#available) lane.end();
    if (!lane.alive) this.#count--;
    else if (this.#waiting.length > 0) this.#waiting.shift()!(lane);
    else this.#idle.push(lane);
    this.#plan();
  }

  /** Ends the idle threads now, and the others when they are released. */
  close(): void {
    this.#available = false;
    clearTimeout(this.#timer);
    for (const lane of this.#idle.splice(0)) lane.end();
    for (const receive of this.#waiting.splice(0)) receive(undefined);
  }

  /** If nothing changes for a while, the calls that wait get a new thread, or the spare ones end. */
  #plan(): void {
    clearTimeout(this.#timer);
    if (!this.#available) return;
    this.#timer = this.#waiting.length > 0
      ? setTimeout(() => this.#waiting.length > 0 && this.#grow(), PATIENCE_MILLISECONDS)
      : setTimeout(() => this.#shrink(), IDLE_MILLISECONDS);
  }

  async #grow(): Promise<void> {
    if (this.#starting || this.#count >= MOST_LANES) return;
    this.#starting = true;
    const lane = await Lane.start();
    this.#starting = false;
    if (lane === undefined) return this.close();
    this.#count++;
    this.release(lane);
  }

  #shrink(): void {
    for (const lane of this.#idle.splice(0, this.#idle.length - 1)) {
      lane.end();
      this.#count--;
    }
  }
}
