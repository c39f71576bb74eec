/** Requests that read rows in memory, or leave theirs there. */

import type { BatchStream } from "../column/batch.ts";
import type { MemoryTable } from "../column/table.ts";
import { Collector } from "../compute/collect.ts";
import type { Path } from "../request/json-path.ts";
import { type Request, requestShape } from "../request/request.ts";
import type { Response } from "../request/response.ts";
import { checkShape } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import { checkNested, requireRows, within } from "./nesting.ts";
import { respond, start } from "./process.ts";
import { openSource, Source } from "./source.ts";

/** A request without its `cohort`. */
export type TableRequest = Omit<Request, "cohort">;

const IN_MEMORY = "(memory)";

/** The response of `process`, had `table` been the request's cohort. It uses no other thread. */
export async function processTable(
  table: MemoryTable,
  given: TableRequest,
  context: CallContext,
): Promise<Response> {
  using source = new Source(table, IN_MEMORY);
  return await respond(checked(given), source, context);
}

/** The rows of that response as a table, with their exact types. `outputs` is refused. */
export async function processToTable(
  table: MemoryTable,
  given: TableRequest,
  context: CallContext,
): Promise<MemoryTable> {
  const request = checked(given);
  checkNested(request, context);
  using source = new Source(table, IN_MEMORY);
  return await resultTable(request, source, context);
}

/** The result of the request at `path`, as the source of another. */
export function runNested(request: Request, path: Path, outer: CallContext): Promise<Source> {
  return within(path, outer, async (context) => {
    checkNested(request, context);
    using source = await openSource(request.cohort, context);
    return new Source(await resultTable(request, source, context), source.name);
  });
}

function checked(given: TableRequest): Request {
  return checkShape(requestShape, { ...given, cohort: { filename: IN_MEMORY } });
}

async function resultTable(
  request: Request,
  source: Source,
  context: CallContext,
): Promise<MemoryTable> {
  const { rows } = await start(request, source, context, requireRows);
  const table = await collect(rows!());
  // Labels are read on first use, which must come before their files are closed.
  for (const { dictionary } of table.fields) dictionary?.entries();
  return table;
}

export async function collect({ fields, batches }: BatchStream): Promise<MemoryTable> {
  const rows = new Collector(fields);
  for await (const batch of batches) rows.update(batch);
  return rows.finish();
}
