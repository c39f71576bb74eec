/** What the generated rows make of the correlations that are wanted. */

import { DEFAULT_BATCH_ROWS } from "../../column/batch.ts";
import { diagnostic, type Warn } from "../../errors/diagnostic.ts";
import { quote } from "../../errors/wording.ts";
import type { Runner } from "../../threads/runner.ts";
import { Generator } from "../draw/generator.ts";
import { PairMoments } from "../pair-moments.ts";
import type { Plan, Target } from "../plan.ts";

/** With fewer rows, a correlation is mostly chance. */
export const FEWEST_MEASURED_ROWS = 1000;

export interface Measured {
  readonly correlation: number;
  readonly count: number;
}

export function targetMoments({ fields, targets }: Plan): PairMoments {
  const places = new Map(fields.map(({ field }, index) => [field.name, index]));
  return new PairMoments(targets.map(({ a, b }) => [places.get(a)!, places.get(b)!]));
}

/** The correlations in the first `rows` rows. */
export async function measure(plan: Plan, rows: number, runner: Runner): Promise<Measured[]> {
  const generator = await Generator.of(plan, () => {}), moments = targetMoments(plan);
  const pace = runner.pace("calibrate", rows);
  for await (const columns of generator.batches(0, rows, DEFAULT_BATCH_ROWS, pace)) {
    moments.update(columns);
    pace.advance(columns[0].values.length);
  }
  return moments.results();
}

/** Whether the miss is more than `tolerance`, and more than chance explains. */
export function misses(target: Target, found: Measured, tolerance: number): boolean {
  const allowed = Math.max(tolerance, 3 / Math.sqrt(found.count));
  return found.count >= FEWEST_MEASURED_ROWS &&
    !(Math.abs(found.correlation - target.correlation) <= allowed);
}

export function pairName({ a, b }: Target): string {
  return `${quote(a)} and ${quote(b)}`;
}

export function rounded(correlation: number): number {
  return Number(correlation.toFixed(3));
}

export function warnOfMisses(
  targets: readonly Target[],
  measured: readonly Measured[],
  tolerance: number,
  warn: Warn,
): void {
  targets.forEach((target, index) => {
    if (!misses(target, measured[index], tolerance)) return;
    const found = rounded(measured[index].correlation);
    const message = `the correlation of ${pairName(target)} is ` +
      `${Number.isNaN(found) ? "undefined" : found}, not ${rounded(target.correlation)}`;
    const details = { ...target, found: Number.isNaN(found) ? null : found };
    warn(diagnostic("PULSE_SYNTH_CORRELATION_MISSED", message, details));
  });
}
