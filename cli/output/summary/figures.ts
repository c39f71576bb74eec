import type { Value } from "@pulse/lib";
import { cellOf } from "../text/cells.ts";
import { figure } from "../text/numbers.ts";
import { type Screen, wrap } from "../text/screen.ts";

const STARS = [[0.001, "***"], [0.01, "**"], [0.05, "*"], [0.1, "."]] as const;
/** A p-value of 0 is one too small for a float. */
const UNDERFLOW = "< 1e-300";

export const STAR_LEGEND = "Signif. codes: 0 *** 0.001 ** 0.01 * 0.05 . 0.1";

export function starsOf(p: number | null | undefined): string {
  return STARS.find(([level]) => (p ?? 1) < level)?.[1] ?? "";
}

/** Never rounded across, or onto, a usual level or `alpha`. */
export function pValue(p: number | null | undefined, alpha = 0.05): string {
  if (p === 0) return UNDERFLOW;
  return typeof p === "number" ? figure(p, 4, [1, alpha, ...STARS.map(([n]) => n)]) : cellOf(null);
}

/** `name = 0.03`, or `name < 1e-300`. */
export function pEquation(name: string, p: number, alpha: number): string {
  return `${name} ${p === 0 ? "" : "= "}${pValue(p, alpha)}`;
}

export function spell(value: unknown): string {
  return typeof value === "number" ? figure(value) : cellOf((value ?? null) as Value);
}

/** The ends of a narrow interval get the digits that tell them apart. */
export function interval(low: unknown, high: unknown): string {
  if (typeof low !== "number" || typeof high !== "number") return `${spell(low)} to ${spell(high)}`;
  const marks = [0, 1, -1, low / 2 + high / 2];
  return `${figure(low, 5, marks)} to ${figure(high, 5, marks)}`;
}

/** `name = value` for each value that is there. */
export function equations(figures: Readonly<Record<string, unknown>>): string[] {
  return Object.entries(figures).filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name} = ${spell(value)}`);
}

/** Items with commas between them, on lines that fit. */
export function commaLines(screen: Screen, items: readonly string[]): string[] {
  return wrap(screen, items.map((item, at) => at < items.length - 1 ? `${item},` : item), "  ");
}
