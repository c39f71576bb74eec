/** The stages from `windows` on, for each way in which the rows of a result come about. */

import { type Batch, type BatchStream, sliceBatch } from "../column/batch.ts";
import type { MemoryTable } from "../column/table.ts";
import { Collector } from "../compute/collect.ts";
import { orderTable } from "../compute/top-rows.ts";
import type { Analysis } from "../operators/bound.ts";
import { Namespace } from "../plan/namespace.ts";
import { planEnding, planResult } from "../plan/plan-result.ts";
import type { Ending, Plan, ResultPlan } from "../plan/plan.ts";
import type { TestResult } from "../request/test-spec.ts";
import type { CallContext } from "../threads/call-context.ts";
import { batchesOfRanges, needsAllRows } from "./by-ranges.ts";
import { addWindows, gatherFrom, inOrder, keepRows } from "./held-rows.ts";
import { havingComesEarly } from "./pass.ts";
import type { Scanner } from "./scanner.ts";
import { filtering, type Stage } from "./steps.ts";

export interface Rows {
  readonly read: () => BatchStream;
  readonly postTests: TestResult[];
}

export async function concludeAll<Result>(
  analyses: readonly Analysis<Result>[],
  gathered: (index: number) => unknown,
  { runner, warn }: CallContext,
): Promise<Result[]> {
  const results: Result[] = [], pace = runner.pace("statistics", analyses.length);
  for (const [index, analysis] of analyses.entries()) {
    results.push(await analysis.conclude(gathered(index), warn, pace));
    pace.advance(1);
  }
  return results;
}

/** The rows from `offset` up to `limit` of those that come through `having`. */
async function* paged(
  batches: AsyncIterable<Batch>,
  having: Stage,
  { request: { offset = 0, limit = Infinity } }: Plan,
): AsyncGenerator<Batch> {
  let passed = 0;
  for await (const read of batches) {
    const batch = having(read), start = Math.max(0, offset - passed);
    const end = Math.min(batch.length, offset + limit - passed);
    if (start < end) yield sliceBatch(batch, start, end);
    if ((passed += batch.length) >= offset + limit) return;
  }
}

async function* paced(
  batches: Iterable<Batch>,
  total: number,
  { runner }: CallContext,
): AsyncGenerator<Batch> {
  const pace = runner.pace("rows", total);
  for (const batch of batches) {
    await pace.checkpoint();
    yield batch;
    pace.advance(batch.length);
  }
}

/** `onCounted` is told how many rows came through the filters, if all were read. */
export function streamedRows(
  scanner: Scanner,
  plan: Plan,
  { warn }: CallContext,
  onCounted: (filteredRows: number) => void,
): Rows {
  async function* counted(): AsyncGenerator<Batch> {
    let rows = 0;
    for await (const batch of scanner.stream()) {
      yield batch;
      rows += batch.length;
    }
    onCounted(rows);
  }
  const { fields, having } = plan.result;
  const read = (): BatchStream => (
    { fields, batches: paged(counted(), filtering(having, warn), plan) }
  );
  return { read, postTests: [] };
}

/** `total` is the most rows that the ranges can give. */
export async function rangedRows(
  ranges: Iterable<MemoryTable>,
  total: number,
  plan: Plan,
  context: CallContext,
): Promise<Rows> {
  const { result, grouping } = plan, { batchRows, warn } = context;
  const batches = (): AsyncGenerator<Batch> =>
    paced(batchesOfRanges(ranges, plan, batchRows), total, context);
  if (grouping && (needsAllRows(plan) || result.sort.length > 0)) {
    const groups = new Collector(result.inputs, total);
    for await (const batch of batches()) groups.update(batch);
    return await heldRows(groups.finish(), plan, context);
  }
  const having = havingComesEarly(plan) ? undefined : result.having;
  const read = (): BatchStream => (
    { fields: result.fields, batches: paged(batches(), filtering(having, warn), plan) }
  );
  return { read, postTests: [] };
}

export async function heldRows(
  gathered: MemoryTable,
  plan: Plan,
  context: CallContext,
): Promise<Rows> {
  const result = await resultPlanFor(gathered, plan, context), { batchRows } = context;
  let table = await addWindows(gathered, result.windows, context);
  if (result.having && !havingComesEarly(plan)) {
    table = await keepRows(table, result.having, context);
  }
  let ending: Ending = result;
  if (result.pivot) {
    table = result.pivot.apply(table);
    ending = await planEnding(plan.request, new Namespace(table.fields, context.warn), []);
  }
  const gather = (index: number): unknown => gatherFrom(table, ending.postTests[index], batchRows);
  const postTests = await concludeAll(ending.postTests, gather, context);
  const { offset = 0, limit = Infinity } = plan.request;
  const end = Math.min(table.length, offset + limit);
  const order = ending.sort.length
    ? orderTable(table, ending.sort).subarray(offset, end)
    : undefined;
  const read = (): BatchStream => {
    const batches = order ? inOrder(table, order, batchRows) : table.scan(offset, end, batchRows);
    return { fields: ending.fields, batches: paced(batches, Math.max(0, end - offset), context) };
  };
  return { read, postTests };
}

/** A mean of decimals that outgrew 38 digits has become a float, which later stages must know. */
function resultPlanFor(
  groups: MemoryTable,
  { request, grouping, result }: Plan,
  { warn }: CallContext,
): ResultPlan | Promise<ResultPlan> {
  const changed = grouping?.aggregates.some(({ field, needsAllGroups }) =>
    needsAllGroups && field.type !== groups.column(field.name).field.type
  );
  return changed ? planResult(request, groups.fields, grouping!.measures, warn) : result;
}
