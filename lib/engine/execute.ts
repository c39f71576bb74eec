import type { BatchStream } from "../column/batch.ts";
import { MemoryTable } from "../column/table.ts";
import { loadTests } from "../plan/families.ts";
import type { Plan } from "../plan/plan.ts";
import type { ResponseSummary } from "../request/response.ts";
import type { CallContext } from "../threads/call-context.ts";
import { concludeAll, heldRows, rangedRows, streamedRows } from "./result-rows.ts";
import { Scanner } from "./scanner.ts";
import type { OpenTable, Source } from "./source.ts";

/** A plan that has run as far as it can before someone reads its rows. */
export interface Execution {
  /** Starts a reading of the rows; absent if there are none. The source must still be open. */
  readonly rows?: () => BatchStream;
  /** Call it once the rows have been read to their end. */
  summary(): ResponseSummary;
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
  const held = main?.gathered.rows;
  const rows = held instanceof MemoryTable
    ? await heldRows(held, plan, context)
    : held
    ? await rangedRows(held, filteredRows, plan, context)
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
