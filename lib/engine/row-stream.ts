import { type Row, rowsOf } from "../column/rows.ts";
import { type Request, requestShape } from "../request/request.ts";
import type { ResponseSummary } from "../request/response.ts";
import { checkShape } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import { start } from "./process.ts";
import { openSource } from "./source.ts";

/** The rows of a result, a batch at a time, and at their end the rest of the response. */
export async function* rowBatches(
  given: Request,
  context: CallContext,
): AsyncGenerator<Row[], ResponseSummary> {
  const request = checkShape(requestShape, given);
  using source = await openSource(request.cohort, context);
  const { rows, summary } = await start(request, source, context);
  const { fields = [], batches = [] } = rows?.() ?? {};
  for await (const batch of batches) yield rowsOf(batch, fields);
  return summary();
}
