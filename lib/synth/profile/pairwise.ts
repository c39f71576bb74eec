import type { Cohort } from "../../codec/cohort.ts";
import { floatScratch } from "../../column/buffers.ts";
import { diagnostic } from "../../errors/diagnostic.ts";
import type { CallContext } from "../../threads/call-context.ts";
import { PairMoments } from "../pair-moments.ts";
import { MAX_CORRELATED_FIELDS } from "../plan.ts";
import type { Profile, ProfileField } from "../types.ts";
import { fewestForDetail, type Settings } from "./settings.ts";

/** The correlations of the numeric fields, the strongest first. */
export async function correlationsOf(
  cohort: Cohort,
  rows: number,
  fields: readonly ProfileField[],
  settings: Settings,
  { runner, batchRows, warn }: CallContext,
): Promise<NonNullable<Profile["pairwise"]>> {
  const names = fields.filter((field) => field.numeric ?? field.boolean).map(({ name }) => name);
  if (names.length > MAX_CORRELATED_FIELDS) {
    const message = `correlations cover only the first ${MAX_CORRELATED_FIELDS} of the ` +
      `${names.length} numeric fields`;
    warn(diagnostic("PULSE_PROFILE_INCOMPLETE", message));
    names.length = MAX_CORRELATED_FIELDS;
  }
  const pairs = names.flatMap((_, b) => names.slice(0, b).map((_, a) => [a, b] as const));
  const moments = new PairMoments(pairs), buffers = names.map(floatScratch);
  const pace = runner.pace("correlate", rows);
  for (const batch of cohort.scan(0, rows, batchRows)) {
    await pace.checkpoint();
    moments.update(names.map((name, index) => ({
      values: finiteOnly(batch.column(name).values, buffers[index].take(batch.length)),
    })));
    pace.advance(batch.length);
  }
  return moments.results().flatMap(({ correlation: rho, count }, index) => {
    const [a, b] = pairs[index];
    const known = count >= fewestForDetail(settings) && !Number.isNaN(rho);
    return known ? { a: names[a], b: names[b], rho: Number(rho.toFixed(10)) } : [];
  }).sort((left, right) => Math.abs(right.rho) - Math.abs(left.rho));
}

function finiteOnly(values: Float64Array, target: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) target[i] = Number.isFinite(values[i]) ? values[i] : NaN;
  return target;
}
