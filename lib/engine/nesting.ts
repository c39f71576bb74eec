/** What running and predicting a request inside another have in common. */

import type { Diagnostic } from "../errors/diagnostic.ts";
import { PulseError } from "../errors/pulse-error.ts";
import { movedTo } from "../errors/slot.ts";
import type { Plan } from "../plan/plan.ts";
import { diagnosticAt, formatPath, type Path } from "../request/json-path.ts";
import type { CohortSpec, Request } from "../request/request.ts";
import type { CallContext } from "../threads/call-context.ts";

export const MAX_REQUEST_DEPTH = 12;

/** The right side of each join, as a cohort. */
export function rightSidesOf({ cohort, joins = [] }: Request): CohortSpec[] {
  while (cohort.request) cohort = cohort.request.cohort;
  const { data_dir } = cohort;
  return joins.map(({ right }) =>
    typeof right === "string" ? { filename: right, data_dir } : right
  );
}

/** Runs `work`, whose errors and warnings are about the part of a request at `path`. */
export async function within<T>(
  path: Path,
  context: CallContext,
  work: (context: CallContext) => T | Promise<T>,
): Promise<T> {
  const moved = (problem: Diagnostic): Diagnostic => movedTo(formatPath(path), problem);
  try {
    return await work({ ...context, warn: (warning) => context.warn(moved(warning)) });
  } catch (error) {
    if (!(error instanceof PulseError) || error.code === "PROCESSING_CANCELLED") throw error;
    const [first, ...others] = error.diagnostics.map(moved);
    throw new PulseError(first, ...others);
  }
}

/** Refuses a request that cannot stand inside another. */
export function checkNested(request: Request, { warn }: CallContext): void {
  if (depthOf(request) > MAX_REQUEST_DEPTH) {
    const message = `requests are nested more than ${MAX_REQUEST_DEPTH} deep`;
    const details = { limit: MAX_REQUEST_DEPTH };
    throw new PulseError(diagnosticAt([], "PULSE_REQUEST_TOO_DEEP", message, details));
  }
  if (request.outputs?.length) {
    const message = "a nested request gives its rows to the outer one, and writes no file";
    const hint = "Move `outputs` to the outermost request, or run this one by itself.";
    throw new PulseError(diagnosticAt(["outputs"], "SERVICE_VALIDATION", message, {}, hint));
  }
  for (const key of ["tests", "post_tests", "regressions"] as const) {
    // An attribute may be what a regression is there for.
    if (!request[key]?.length || (key === "regressions" && request.attributes?.length)) continue;
    const message = "a nested request gives only its rows, so these results are not reported";
    warn(diagnosticAt([key], "PROCESSING_CONFIG", message, {}, "Move them to the outer request."));
  }
}

export function requireRows({ rowSource }: Plan): void {
  if (rowSource !== "none") return;
  const message = "a request with only tests or regressions has no rows to read";
  const hint = "Add `select`, groups or aggregations to it.";
  throw new PulseError(diagnosticAt([], "SERVICE_VALIDATION", message, {}, hint));
}

function depthOf(request: Request): number {
  const inner = [request.cohort, ...rightSidesOf(request)].map((cohort) => cohort.request);
  return 1 + Math.max(...inner.map((each) => each ? depthOf(each) : 0));
}
