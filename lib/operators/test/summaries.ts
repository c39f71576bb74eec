/** Samples read from result rows that each summarise a group. */

import type { Field } from "../../column/field.ts";
import { numbersOf } from "../../column/numbers.ts";
import type { MemoryTable } from "../../column/table.ts";
import { KeyIndex } from "../../compute/key-index.ts";
import { joinSamples, type Sample, sumOf } from "../../stats/hypothesis/sample.ts";
import { groupsOf } from "./groups.ts";
import { heldColumns } from "./held.ts";
import { andThen, type Procedure } from "./procedure.ts";
import type { GroupedSamples } from "./samples.ts";
import type { SummaryColumns } from "./summary-columns.ts";
import { named, type Trial } from "./trial.ts";

/** Rows with the same `split` value are parts of one group. Without a spread, `squares` are 0. */
export function summarisedSamples(
  columns: SummaryColumns,
  split: Field,
): Procedure<MemoryTable, GroupedSamples> {
  const { mean, count, spread } = columns;
  const fields = [mean, split, count, ...spread ? [spread.field] : []];
  return andThen(heldColumns(fields), ([meanColumn, keys, ...others], trial) => {
    const [means, counts, spreads] = [meanColumn, ...others].map((column) => numbersOf(column));
    const index = new KeyIndex([split]), ids = index.assign([keys]);
    const parts = Array.from({ length: index.size }, (): Sample[] => []);
    ids.forEach((id, row) => {
      if (Number.isNaN(keys.values[row])) return;
      const sample = sampleOf(columns, means[row], counts[row], spreads?.[row], trial);
      if (sample) parts[id].push(sample);
    });
    const groups = groupsOf(index.keys()[0], (id) => sumOf(parts[id], ({ n }) => n), mean, trial);
    const samples = groups.ids.map((id) => joinSamples(parts[id]));
    return { field: mean, groups, samples, used: sumOf(parts, ({ length }) => length) };
  });
}

/** Nothing for a row with a null, or with no values. */
function sampleOf(
  columns: SummaryColumns,
  mean: number,
  n: number,
  given: number | undefined,
  trial: Trial,
): Sample | undefined {
  const invalid = (field: Field, value: number, wanted: string): Error =>
    trial.error(
      "PULSE_TEST_INVALID_SUMMARY",
      field,
      `${named(field)} has the value ${value}, which cannot be ${wanted}`,
    );
  if (Number.isNaN(n) || n === 0 || Number.isNaN(mean)) return undefined;
  if (!Number.isInteger(n) || n < 0) throw invalid(columns.count, n, "the size of a group");
  trial.requireFinite(columns.mean, mean);
  const { spread } = columns;
  // A single value has no sample variance, and needs none.
  if (spread === undefined || given === undefined || n === 1) {
    return { n, mean, offset: mean, squares: 0 };
  }
  if (Number.isNaN(given)) return undefined;
  if (given < 0) throw invalid(spread.field, given, "a variance");
  const squares = given ** spread.power * (n - spread.ddof);
  trial.requireSquares(spread.field, squares);
  return { n, mean, offset: mean, squares };
}
