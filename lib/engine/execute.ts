import { type Batch, type BatchStream, LazyBatch } from "../column/batch.ts";
import { sliceColumn } from "../column/column.ts";
import type { MemoryTable } from "../column/table.ts";
import { orderTable } from "../compute/top-rows.ts";
import type { Analysis } from "../operators/bound.ts";
import { loadTests } from "../plan/families.ts";
import { Namespace } from "../plan/namespace.ts";
import { planEnding, planResult } from "../plan/plan-result.ts";
import type { Ending, Plan, ResultPlan } from "../plan/plan.ts";
import type { ResponseSummary } from "../request/response.ts";
import type { TestResult } from "../request/test-spec.ts";
import type { CallContext } from "../threads/call-context.ts";
import { addWindows, gatherFrom, inOrder, keepRows } from "./held-rows.ts";
import { havingComesEarly } from "./pass.ts";
import { Scanner } from "./scanner.ts";
import type { OpenTable, Source } from "./source.ts";
import { filtering } from "./steps.ts";

/** A plan that has run as far as it can before someone reads its rows. */
export interface Execution {
  /** Starts a reading of the rows; absent if there are none. The source must still be open. */
  readonly rows?: () => BatchStream;
  /** Call it once the rows have been read to their end. */
  summary(): ResponseSummary;
}

interface Rows {
  readonly read: () => BatchStream;
  readonly postTests: TestResult[];
}

/** `rights` are the right sides of the plan's joins. */
export async function execute(
  source: Source,
  rights: readonly OpenTable[],
  plan: Plan,
  context: CallContext,
): Promise<Execution> {
  const { request, tests, regressions } = plan;
  const reshaper = plan.joins.length > 0 || plan.melt
    ? new (await import("./reshape/reshaper.ts")).Reshaper(plan, rights)
    : undefined;
  const scanner = new Scanner(source, plan, reshaper, context);
  await scanner.survey();
  // A stream counts its rows as they go by, unless a limit will end it early.
  const streamSuffices = plan.rowSource === "stream" && tests.length + regressions.length === 0 &&
    (request.limit === undefined || (!request.filterers?.length && !reshaper));
  const main = streamSuffices ? undefined : await scanner.gather();
  let filteredRows = main?.rows ?? source.table.rowCount;
  const parts = main?.gathered.analyses ?? [];
  const testResults = await concludeAll(tests, (index) => parts[index], context);
  const fits = await concludeAll(regressions, (index) => parts[tests.length + index], context);
  const rows = main?.gathered.rows
    ? await heldRows(main.gathered.rows, plan, context)
    : streamedRows(scanner, plan, context, (count) => filteredRows = count);
  let family = [...testResults, ...rows.postTests];
  if (request.multiplicity) {
    family = (await loadTests()).adjustPValues(family, request.multiplicity);
  }
  return {
    rows: plan.rowSource === "none" ? undefined : rows.read,
    summary: () => ({
      metadata: {
        total_rows: source.table.rowCount,
        filtered_rows: filteredRows,
        cohort_file: source.name,
      },
      ...request.tests && { tests: family.slice(0, tests.length) },
      ...request.post_tests && { post_tests: family.slice(tests.length) },
      ...request.regressions && { regressions: fits },
    }),
  };
}

async function concludeAll<Result>(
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

function streamedRows(
  scanner: Scanner,
  { result, request }: Plan,
  { warn }: CallContext,
  onCounted: (filteredRows: number) => void,
): Rows {
  const { offset = 0, limit = Infinity } = request;
  async function* batches(): AsyncGenerator<Batch> {
    const having = filtering(result.having, warn);
    let filtered = 0, passed = 0;
    for await (const read of scanner.stream()) {
      const batch = having(read);
      const start = Math.max(0, offset - passed);
      const end = Math.min(batch.length, offset + limit - passed);
      const part = (name: string) => sliceColumn(batch.column(name), start, end);
      if (start < end) yield new LazyBatch(end - start, batch.firstRow, part);
      filtered += read.length;
      if ((passed += batch.length) >= offset + limit) return;
    }
    onCounted(filtered);
  }
  return { read: () => ({ fields: result.fields, batches: batches() }), postTests: [] };
}

async function heldRows(gathered: MemoryTable, plan: Plan, context: CallContext): Promise<Rows> {
  const result = await resultPlanFor(gathered, plan, context), { batchRows, runner } = context;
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
  async function* batches(): AsyncGenerator<Batch> {
    const pace = runner.pace("rows", Math.max(0, end - offset));
    for (
      const batch of order ? inOrder(table, order, batchRows) : table.scan(offset, end, batchRows)
    ) {
      await pace.checkpoint();
      yield batch;
      pace.advance(batch.length);
    }
  }
  return { read: () => ({ fields: ending.fields, batches: batches() }), postTests };
}

/** A mean of decimals that outgrew 38 digits has become a float, which later stages must know. */
function resultPlanFor(
  { fields }: MemoryTable,
  { request, grouping, result }: Plan,
  { warn }: CallContext,
): ResultPlan | Promise<ResultPlan> {
  const changed = grouping?.aggregates.some(({ field }, index) =>
    field.type !== fields[grouping.groupers.length + index].type
  );
  return changed ? planResult(request, fields, grouping!.measures, warn) : result;
}
