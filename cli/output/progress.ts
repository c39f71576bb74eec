import type { Progress } from "@pulse/lib";

/** What a bar draws on. */
export interface Canvas {
  write(text: string): void;
  columns(): number;
  /** In milliseconds. */
  now(): number;
}

const DELAY = 500, REDRAW_INTERVAL = 100;
const LONGEST_BAR = 30, SHORTEST_BAR = 5;
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const ERASE_TO_END = "\x1b[K";
const STAGE_TITLES = new Map([
  ["read", "Reading"],
  ["copy", "Reading"],
  ["wait", "Reading"],
  ["write", "Writing"],
  ["export", "Exporting"],
  ["scan", "Scanning"],
  ["generate", "Generating"],
  ["describe", "Describing"],
  ["profile", "Profiling"],
]);

/** One line that shows how far a call has come. A quick call never shows it. */
export class ProgressBar {
  readonly #canvas: Canvas;
  readonly #start: number;
  #nextDraw: number;
  #visible = false;

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
    this.#start = canvas.now();
    this.#nextDraw = this.#start + DELAY;
  }

  readonly update = ({ stage, done, total }: Progress): void => {
    const now = this.#canvas.now(), elapsed = now - this.#start;
    if (now < this.#nextDraw) return;
    this.#nextDraw = now + REDRAW_INTERVAL;
    // The last cell stays empty, since some terminals wrap on filling it.
    const room = this.#canvas.columns() - 1, clock = `${Math.floor(elapsed / 1000)}s`;
    const title = STAGE_TITLES.get(stage) ?? stage[0].toUpperCase() + stage.slice(1);
    const gauge = total > 0
      ? gaugeOf(Math.min(1, done / total), room - title.length - clock.length - 8)
      : SPINNER[Math.floor(elapsed / REDRAW_INTERVAL) % SPINNER.length];
    this.#canvas.write(`\r${`${title} ${gauge}  ${clock}`.slice(0, room)}${ERASE_TO_END}\r`);
    this.#visible = true;
  };

  /** Erases the bar for good. */
  readonly end = (): void => {
    if (this.#visible) this.#canvas.write(`\r${ERASE_TO_END}`);
    this.#visible = false;
    this.#nextDraw = Infinity;
  };
}

function gaugeOf(share: number, room: number): string {
  const width = Math.min(LONGEST_BAR, room), filled = Math.floor(share * width);
  const bar = width < SHORTEST_BAR ? "" : `${"█".repeat(filled)}${"░".repeat(width - filled)} `;
  return `${bar}${String(Math.floor(share * 100)).padStart(3)}%`;
}
