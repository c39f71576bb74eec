/** Counts, means and variances, gathered in a stream. */

import type { Batch } from "../../column/batch.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { type Accumulator, type Grouped, Grouping } from "../../compute/grouping.ts";
import { Moments } from "../../compute/moments.ts";
import type { Sample } from "../../stats/hypothesis/sample.ts";
import { divisorOf } from "./centred.ts";
import { type Groups, groupsOf } from "./groups.ts";
import type { Procedure } from "./procedure.ts";
import type { Trial } from "./trial.ts";

export interface GroupedSamples {
  readonly field: Field;
  readonly groups: Groups;
  readonly samples: Sample[];
  /** The rows that they came from. */
  readonly used: number;
}

/** The numbers of a batch, and what doubles lose of them if they are wide integers. */
type Reader = (batch: Batch) => [values: Float64Array, tail?: Float64Array];

export function momentsOf(read: Reader): Accumulator<Moments, Float64Array> {
  const moments = new Moments();
  return {
    update(batch, ids, groups) {
      const [values, tail] = read(batch);
      moments.update(values, ids, groups, tail);
    },
    state: () => moments.state(),
    merge: (state, ids, groups) => moments.merge(state, ids, groups),
    finish: () => moments,
  };
}

/** A decimal is read as its unscaled integer, which is exact. */
function readerOf(field: Field): Reader {
  return (batch) => {
    const { values, tails } = batch.column(field.name);
    return [values, tails[0]];
  };
}

export function oneSample(field: Field): Procedure<Grouped<Moments>, Sample> {
  return {
    fields: [field],
    fold: () => new Grouping([], [momentsOf(readerOf(field))]),
    conclude({ results: [moments] }, trial) {
      trial.requireRows([field], moments.count(0), 2);
      return samplesOf(moments, [0], field, trial, divisorOf(field))[0];
    },
  };
}

export function groupedSamples(
  field: Field,
  split: Field,
): Procedure<Grouped<Moments>, GroupedSamples> {
  return {
    fields: [field, split],
    fold: () => new Grouping([split], [momentsOf(readerOf(field))]),
    conclude({ keys: [keys], results: [moments] }, trial) {
      const groups = groupsOf(keys, (id) => moments.count(id), field, trial);
      const samples = samplesOf(moments, groups.ids, field, trial, divisorOf(field));
      return { field, groups, samples, used: groups.total };
    },
  };
}

/** The groups must not be empty. `divisor` turns the values read into the unit of the field. */
export function samplesOf(
  moments: Moments,
  ids: readonly number[],
  field: Field,
  trial: Trial,
  divisor = 1,
): Sample[] {
  // The mean nearest to zero is an origin that costs no group any digits.
  const origin = ids.map((id) => moments.mean(id))
    .reduce((a, b) => Math.abs(a) < Math.abs(b) ? a : b, Infinity);
  return ids.map((id) => {
    const mean = moments.mean(id) / divisor, squares = moments.deviations(id) / divisor ** 2;
    trial.requireSquares(field, squares);
    return { n: moments.count(id), mean, offset: moments.mean(id, origin) / divisor, squares };
  });
}

/** Whether the values differ by no more than the rounding of numbers of their size. */
export function isConstant(
  { n, mean, squares }: Omit<Sample, "offset">,
  ...fields: Field[]
): boolean {
  const rounded = fields.some((field) => kindOf(field) === "float");
  return Math.sqrt(squares / n) <= (rounded ? 10 * Number.EPSILON * Math.abs(mean) : 0);
}
