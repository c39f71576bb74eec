/** Requests whose rows are already in memory. They run on the calling thread. */

import type { MemoryTable } from "../column/table.ts";
import { Collector } from "../compute/collect.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { type Request, requestShape } from "../request/request.ts";
import type { Response } from "../request/response.ts";
import { checkShape } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import { respond, start } from "./process.ts";
import type { Source } from "./source.ts";

/** A request without its `cohort`. */
export type TableRequest = Omit<Request, "cohort">;

const NAME = "(memory)";

/** The response of `process`, had `table` been the request's cohort. */
export function processTable(
  table: MemoryTable,
  given: TableRequest,
  context: CallContext,
): Promise<Response> {
  return respond(checked(given), sourceOf(table), context);
}

/** The rows of that response as a table, with their exact types. */
export async function processToTable(
  table: MemoryTable,
  given: TableRequest,
  context: CallContext,
): Promise<MemoryTable> {
  const { rows } = await start(checked(given), sourceOf(table), context);
  if (!rows) throw pulseError("SERVICE_VALIDATION", "the request gives no rows");
  const { fields, batches } = rows(), collector = new Collector(fields);
  for await (const batch of batches) collector.update(batch);
  return collector.finish();
}

function checked(given: TableRequest): Request {
  return checkShape(requestShape, { ...given, cohort: { filename: NAME } });
}

function sourceOf(table: MemoryTable): Source {
  return {
    table: Object.assign(Object.create(null), {
      fields: table.fields,
      rowCount: table.rowCount,
      scan: table.scan.bind(table),
      file: {},
    }),
    name: NAME,
  };
}
