/** Dates as a table of days, in which each weekday can be given its share. */

import { NO_TAILS } from "../../column/column.ts";
import type { CurveLaw, Source } from "../plan.ts";
import { weekdayFromSunday } from "./summaries.ts";

/** Beyond this, as with a placeholder of 9999-12-31, the widest pieces list only some weeks. */
const MOST_LISTED_DAYS = 200_000;

/** `curve` counts days from `first`. None if no day of it falls on a weekday that occurs. */
export function byWeekday(
  curve: CurveLaw,
  first: number,
  weekdays: readonly number[],
): Source | undefined {
  const { spikes, spread } = dayWeights(curve), count = weekdays.reduce((a, b) => a + b);
  const weekdayAt = (day: number): number => weekdayFromSunday(first + day);
  const rows = new Map<number, number>(), left = [...weekdays], totals = new Float64Array(7);
  // The share of a spike is exact, so only the other days are scaled, to the rows that are left.
  for (const [day, weight] of spikes) {
    rows.set(day, weight * count);
    left[weekdayAt(day)] -= weight * count;
  }
  spread.forEach((weight, day) => totals[weekdayAt(day)] += weight);
  for (const [day, weight] of spread) {
    const scaled = weight * left[weekdayAt(day)] / totals[weekdayAt(day)];
    if (scaled > 0) add(rows, day, scaled);
  }
  const days = Float64Array.from(rows.keys()).filter((day) => rows.get(day)! > 0).sort();
  if (days.length === 0) return undefined;
  const values = { values: days.map((day) => first + day), tails: NO_TAILS };
  return { kind: "table", values, weights: days.map((day) => rows.get(day)!) };
}

function add(weights: Map<number, number>, day: number, weight: number): void {
  weights.set(day, (weights.get(day) ?? 0) + weight);
}

/** The share of the curve that each day has, from its flat pieces and from its sloping ones. */
function dayWeights(
  { shares, values }: CurveLaw,
): Record<"spikes" | "spread", Map<number, number>> {
  const spikes = new Map<number, number>(), spread = new Map<number, number>();
  const most = values.at(-1)! < MOST_LISTED_DAYS ? Infinity : MOST_LISTED_DAYS / shares.length;
  for (let i = 1; i < shares.length; i++) {
    const low = values[i - 1], high = values[i], mass = shares[i] - shares[i - 1];
    const width = high - low;
    if (width === 0) add(spikes, low, mass);
    else if (width <= Math.max(most, 7)) {
      for (let day = low; day <= high; day++) {
        add(spread, day, mass * ((day === low || day === high ? 0.5 : 1) / width));
      }
    } else {
      const weeks = Math.ceil(most / 7);
      for (let week = 0; week < weeks; week++) {
        const start = low + Math.floor((week + 0.5) * width / weeks - 3);
        for (let day = start; day < start + 7; day++) {
          add(spread, Math.min(Math.max(day, low), high), mass / (7 * weeks));
        }
      }
    }
  }
  return { spikes, spread };
}
