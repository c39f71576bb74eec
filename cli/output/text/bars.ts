import { paint, type Screen } from "./screen.ts";

const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
/** Without the full block, which would touch the line above. */
const LEVELS = "▁▂▃▄▅▆▇";

/** Bars from a common zero, at most `width` wide. Null and infinite values get none. */
export function barsOf(screen: Screen, values: readonly number[], width: number): string[] {
  const finite = values.filter(Number.isFinite);
  const low = finite.reduce((least, value) => Math.min(least, value), 0);
  const high = finite.reduce((most, value) => Math.max(most, value), 0);
  // Halves, since the whole range may be more than a float holds. Signs need an axis and a spare.
  const cellsOf = (value: number): number =>
    Math.abs(value / 2) / (high / 2 - low / 2) * (low < 0 ? width - 2 : width) || 0;
  const left = low < 0 ? Math.max(1, Math.ceil(Math.round(cellsOf(low) * 2) / 2)) : 0;
  const axis = low < 0 ? paint(screen, "dim", "│") : "";
  return values.map((value) => {
    const length = Number.isFinite(value) ? cellsOf(value) : 0;
    const below = value < 0 && length > 0 ? leftward(length) : "";
    const above = value > 0 && length > 0 ? rightward(length) : "";
    return " ".repeat(left - below.length) + paint(screen, "red", below) + axis +
      paint(screen, "cyan", above);
  });
}

/** A value that is not zero always shows. */
function rightward(cells: number): string {
  const eighths = Math.max(1, Math.round(cells * 8));
  return "█".repeat(eighths >> 3) + EIGHTHS[eighths & 7];
}

/** Unicode has only a half and an eighth that lean right. */
function leftward(cells: number): string {
  const halves = Math.round(cells * 2);
  return halves === 0 ? "▕" : (halves & 1 ? "▐" : "") + "█".repeat(halves >> 1);
}

/** A histogram in one line. Only an empty bin is blank. */
export function sparkline(counts: readonly number[]): string {
  const most = Math.max(...counts);
  return counts.map((count) => LEVELS[Math.ceil(count / most * LEVELS.length) - 1] ?? " ").join("");
}
