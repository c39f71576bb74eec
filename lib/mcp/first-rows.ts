import { sliceBatch } from "../column/batch.ts";
import { type Row, rowsOf } from "../column/rows.ts";
import { start } from "../engine/process.ts";
import { withSource } from "../engine/source.ts";
import { Host, type WithWarnings } from "../host.ts";
import { type Request, requestShape } from "../request/request.ts";
import type { Response } from "../request/response.ts";
import { checkShape } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import type { Page } from "./shorten.ts";
import type { Invocation } from "./tool.ts";

export interface FirstRows {
  /** Its `data` stops at the cap. */
  readonly response: Response;
  /** One page, unless the request has no rows. */
  readonly pages: Page[];
}

/** Answers a request. The rows past the cap are counted, but never made into objects. */
export function firstRows(
  given: unknown,
  { workspace, call, caps }: Pick<Invocation, "workspace" | "call" | "caps">,
): Promise<WithWarnings<FirstRows>> {
  const advice = workspace.readOnly
    ? "aggregate or filter"
    : "write all rows to a file with pulse_export";
  return new Host(workspace.settings()).call(call, async (context) => {
    const request = checkShape(requestShape, given);
    const { response, total } = await respond(request, caps.rows, context);
    const { data: items } = response;
    return {
      response,
      pages: items ? [{ items, total, offset: request.offset ?? 0, advice }] : [],
    };
  });
}

function respond(
  request: Request,
  most: number,
  context: CallContext,
): Promise<{ response: Response; total: number }> {
  return withSource(request.cohort, context, async (source) => {
    const { rows, summary } = await start(request, source, context), data: Row[] = [];
    const { fields = [], batches = [] } = rows?.() ?? {};
    let total = 0;
    for await (const batch of batches) {
      const length = Math.min(batch.length, most - data.length);
      if (length > 0) data.push(...rowsOf(sliceBatch(batch, 0, length), fields));
      total += batch.length;
    }
    return { response: { ...rows && { data }, ...summary() }, total };
  });
}
