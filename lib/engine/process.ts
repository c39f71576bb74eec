import { type BatchStream, sliceBatch } from "../column/batch.ts";
import { heapIsNearlyFull } from "../column/memory.ts";
import { type Row, rowsOf } from "../column/rows.ts";
import type { Details } from "../errors/diagnostic.ts";
import { type PulseError, pulseError } from "../errors/pulse-error.ts";
import { grouped } from "../errors/wording.ts";
import { Defaults } from "../plan/defaults.ts";
import { planRequest } from "../plan/plan-request.ts";
import type { Plan } from "../plan/plan.ts";
import { type Request, requestShape } from "../request/request.ts";
import type { Response } from "../request/response.ts";
import { checkShape } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import { execute, type Execution } from "./execute.ts";
import { rightSidesOf, within } from "./nesting.ts";
import { writeOutputs } from "./outputs.ts";
import { openSource, type OpenTable, type Source, withSource } from "./source.ts";

/** As objects, this many take about a gigabyte of a heap that cannot grow much further. */
export const MAX_RESPONSE_CELLS = 20_000_000;
const CELLS_BETWEEN_CHECKS = 1 << 18;

/** Plans a well-formed request, runs it, and writes its `outputs`. `check` can refuse the plan. */
export async function start(
  request: Request,
  source: Source,
  context: CallContext,
  check?: (plan: Plan) => void,
): Promise<Execution> {
  const rights: OpenTable[] = [];
  for (const [index, cohort] of rightSidesOf(request).entries()) {
    const open = (inner: CallContext): Promise<Source> => openSource(cohort, inner, []);
    rights.push(source.files.use(await within(["joins", index, "right"], context, open)).table);
  }
  const defaults = new Defaults(context.useDefaults), schemas = rights.map(({ fields }) => fields);
  const plan = await planRequest(request, source.table.fields, defaults, context.warn, schemas);
  check?.(plan);
  if (plan.files.length > 0) {
    await (await import("./spare-inputs.ts")).spareInputs(request, plan.files, context);
  }
  const execution = await execute(source, rights, plan, context);
  return plan.files.length > 0 ? await writeOutputs(execution, plan, context) : execution;
}

export async function respond(
  request: Request,
  source: Source,
  context: CallContext,
): Promise<Response> {
  const { rows, summary } = await start(request, source, context);
  return { ...rows && { data: await allRows(rows()) }, ...summary() };
}

export function process(given: Request, context: CallContext): Promise<Response> {
  const request = checkShape(requestShape, given);
  return withSource(request.cohort, context, (source) => respond(request, source, context));
}

async function allRows({ fields, batches }: BatchStream): Promise<Row[]> {
  const rows: Row[] = [], step = Math.ceil(CELLS_BETWEEN_CHECKS / fields.length);
  for await (const batch of batches) {
    if ((rows.length + batch.length) * fields.length > MAX_RESPONSE_CELLS) {
      const size = `has more than ${grouped(MAX_RESPONSE_CELLS)} values, too many for one response`;
      throw tooLarge(size, { limit: MAX_RESPONSE_CELLS });
    }
    for (let start = 0; start < batch.length; start += step) {
      if (rows.length > 0 && heapIsNearlyFull()) throw tooLarge("does not fit in memory", {});
      const part = sliceBatch(batch, start, Math.min(start + step, batch.length));
      for (const row of rowsOf(part, fields)) rows.push(row);
    }
  }
  return rows;
}

function tooLarge(how: string, details: Details): PulseError {
  const hint =
    "Stream it (--stream, processStream), write it to a file with `outputs`, or set a `limit`.";
  return pulseError("SERVICE_RESOURCE", `the result ${how}`, details, hint);
}
