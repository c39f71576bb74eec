/**
 * A long sort, or a grouping in which most rows are groups of their own, is done one range of keys
 * at a time. A sample of the rows tells whether that pays, and where to cut.
 */

import { type Batch, LazyBatch } from "../column/batch.ts";
import { columnOf } from "../column/column.ts";
import type { Field } from "../column/field.ts";
import { MemoryTable, type Table } from "../column/table.ts";
import { Collector } from "../compute/collect.ts";
import { OrderedGrouper } from "../compute/ranges/group-in-order.ts";
import { type Cuts, cutsFor } from "../compute/ranges/key-ranges.ts";
import { domainOf, type RangeKey } from "../compute/ranges/places.ts";
import { estimateGroups } from "../compute/ranges/estimate.ts";
import { orderTable } from "../compute/top-rows.ts";
import type { GroupPlan, Plan } from "../plan/plan.ts";
import { inOrder } from "./held-rows.ts";
import type { Stage } from "./steps.ts";

/** These are in batches, so that tests with tiny ones take this way too. */
const FEWEST_BATCHES = 32, BATCHES_PER_RANGE = 8;
const MOST_RANGES = 1024;
const SAMPLED_PLACES = 16;
/** With fewer rows to a group than this, sorting beats hashing. */
const ROWS_PER_GROUP = 4;

/** The keys that the plan's rows can be cut by, and the columns to hold; none if they cannot be. */
export function rangesOf(plan: Plan): { keys: RangeKey[]; fields: readonly Field[] } | undefined {
  const { grouping, result, rowSource } = plan;
  if (plan.joins.length > 0 || plan.melt || plan.columns.some((f) => f.dictionary?.growing)) return;
  if (grouping === undefined) {
    if (rowSource !== "all" || needsAllRows(plan)) return;
    const keys = result.sort.map(({ field, desc }) => (
      { field: result.inputs.find(({ name }) => name === field)!, desc }
    ));
    return { keys, fields: result.inputs };
  }
  const { groupers, aggregates } = grouping;
  if (groupers.length === 0 || aggregates.some(({ needsAllGroups }) => needsAllGroups)) return;
  if ([...groupers, ...aggregates].some(({ field }) => field.dictionary?.growing)) return;
  return { keys: groupers.map(({ key }) => ({ field: key })), fields: readBy(grouping, plan) };
}

/** Whether a stage after grouping, other than a sort, has to see all rows at once. */
export function needsAllRows({ result: { windows, pivot, postTests } }: Plan): boolean {
  return windows.length > 0 || pivot !== undefined || postTests.length > 0;
}

/** The columns that the keys and the accumulators ask an empty batch for. */
function readBy({ groupers, aggregates }: GroupPlan, { columns }: Plan): Field[] {
  const read = new Map(groupers.map(({ key }) => [key.name, key]));
  const batch = new LazyBatch(0, 0, (name) => {
    read.set(name, columns.find((field) => field.name === name)!);
    return columnOf(read.get(name)!, new Float64Array(0));
  });
  for (const each of aggregates) each.accumulator().update(batch, new Int32Array(0), 0);
  return [...read.values()];
}

/** Where to cut, if ranges pay. `startStage` gives the steps that the rows go through. */
export function chooseCuts(
  plan: Plan,
  table: Table,
  startStage: () => Stage,
  batchRows: number,
): Cuts | undefined {
  const keys = table.rowCount >= FEWEST_BATCHES * batchRows ? rangesOf(plan)?.keys : undefined;
  if (keys === undefined) return undefined;
  const combinations = keys.reduce((product, { field }) => product * (domainOf(field) + 1), 1);
  if (plan.grouping && combinations * ROWS_PER_GROUP < table.rowCount) return undefined;
  const fields = [...new Map(keys.map(({ field }) => [field.name, field])).values()];
  const { sample, rows } = sampleOf(table, fields, startStage(), batchRows);
  if (rows < FEWEST_BATCHES * batchRows) return undefined;
  if (plan.grouping && estimateGroups(sample) * ROWS_PER_GROUP < rows) return undefined;
  return cutsFor(sample, keys, Math.min(MOST_RANGES, rows / (BATCHES_PER_RANGE * batchRows) | 0));
}

/** Rows from all over the table, and how many of all would come through `stage`. */
function sampleOf(
  table: Table,
  fields: readonly Field[],
  stage: Stage,
  batchRows: number,
): { sample: MemoryTable; rows: number } {
  const { rowCount } = table, held = new Collector(fields);
  // So many show some thirty pairs, if there are just enough groups for ranges to pay.
  const length = Math.ceil(4 * Math.sqrt(rowCount) / SAMPLED_PLACES);
  for (let place = 0; place < SAMPLED_PLACES; place++) {
    const start = Math.floor(place * (rowCount - length) / (SAMPLED_PLACES - 1));
    for (const read of table.scan(start, start + length, batchRows)) {
      const batch = stage(read);
      if (batch.length > 0) held.update(batch);
    }
  }
  return { sample: held.finish(), rows: rowCount * held.length / (length * SAMPLED_PLACES) };
}

/** The rows or the groups of all ranges, in key order. */
export function* batchesOfRanges(
  ranges: Iterable<MemoryTable>,
  { grouping, result }: Plan,
  batchRows: number,
): Generator<Batch> {
  if (grouping === undefined) {
    for (const range of ranges) yield* inOrder(range, orderTable(range, result.sort), batchRows);
    return;
  }
  const { groupers, aggregates } = grouping;
  const grouper = new OrderedGrouper(groupers.map(({ key }) => key.name));
  for (const range of ranges) {
    const accumulators = aggregates.map((aggregate) => aggregate.accumulator());
    const { groups, keys, results } = grouper.group(range, accumulators);
    const presented = keys.map((key, index) => groupers[index].present(key));
    yield* new MemoryTable([...presented, ...results], groups).scan(0, groups, batchRows);
  }
}
