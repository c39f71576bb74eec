import type { Column } from "../../column/column.ts";
import { orderRows, type SortKey } from "../../compute/order.ts";
import { grouped } from "../../errors/wording.ts";
import { type Ranking, sumOverRuns } from "../../stats/hypothesis/ranking.ts";
import { named, type Trial } from "./trial.ts";

/** Orders rows that have no nulls. Rows are tied if they agree on every key. */
export function rankRows(keys: readonly SortKey[]): Ranking {
  const { length } = keys[0].column.values, order = orderRows(keys, length);
  const starts = new Int32Array(length + 1);
  for (const limb of keys.flatMap(({ column }) => [column.values, ...column.tails])) {
    for (let i = 1; i < length; i++) if (limb[order[i]] !== limb[order[i - 1]]) starts[i] = 1;
  }
  let runs = 0;
  for (let i = 1; i <= length; i++) if (starts[i] === 1 || i === length) starts[++runs] = i;
  return { order, starts: starts.subarray(0, runs + 1) };
}

/** Ranks the values under test, and warns of those that are infinite or mostly tied. */
export async function rankValues(
  column: Column,
  trial: Trial,
  subject: string = named(column.field),
): Promise<Ranking> {
  await trial.checkpoint();
  const ranking = rankRows([{ column }]), { field } = column, n = ranking.order.length;
  if (!isFiniteThroughout(column, ranking)) {
    const message = `${subject} has infinite values, which are ranked beyond all others`;
    trial.warn(
      "PULSE_TEST_VALUE_NOT_FINITE",
      field,
      message,
      "Filter them out if they are errors.",
    );
  }
  const tied = sumOverRuns(ranking, (length) => length > 1 ? length : 0);
  if (2 * tied >= n) {
    const message = `${grouped(tied)} of the ${
      grouped(n)
    } values of ${subject} are tied with another`;
    trial.warn("PULSE_TEST_TIES_DOMINATE", field, message);
  }
  await trial.checkpoint();
  return ranking;
}

export function isFiniteThroughout({ values }: Column, { order }: Ranking): boolean {
  return Number.isFinite(values[order[0]]) && Number.isFinite(values[order.at(-1)!]);
}
