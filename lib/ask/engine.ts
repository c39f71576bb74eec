/** All that `ask` needs from the engine. One open source serves resolving, checking and running. */

import { predict } from "../engine/predict.ts";
import type { Source } from "../engine/source.ts";
import { PulseError } from "../errors/pulse-error.ts";
import { Defaults } from "../plan/defaults.ts";
import { planRequest } from "../plan/plan-request.ts";
import { describePlan, type Findings, type Prediction } from "../plan/predict.ts";
import { type Request, requestShape } from "../request/request.ts";
import { checkShape } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";

export { respond } from "../engine/process.ts";
export { type Source, withSource } from "../engine/source.ts";

function findingsOf(source?: Source): Findings {
  return { schema: source?.table.fields, defaults: [], buffers: [], unresolved: [] };
}

/** The check of a request that never came to be planned. */
export function rejection(request: Request, error: PulseError, source?: Source): Prediction {
  return describePlan(request, findingsOf(source), error);
}

/** As the engine's `predict`, which is left only the requests that open other tables or reshape. */
export async function check(
  given: Request,
  source: Source,
  context: CallContext,
): Promise<Prediction> {
  try {
    const request = checkShape(requestShape, given), findings = findingsOf(source);
    if (request.joins?.length || request.pivot) return await predict(given, context);
    const defaults = new Defaults(context.useDefaults, [], findings.defaults);
    const plan = await planRequest(request, source.table.fields, defaults, context.warn, []);
    return describePlan(given, findings, plan);
  } catch (error) {
    if (error instanceof PulseError) return rejection(given, error, source);
    throw error;
  }
}
