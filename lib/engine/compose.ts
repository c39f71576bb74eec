import * as v from "valibot";
import { type Diagnostic, diagnostic, Warnings } from "../errors/diagnostic.ts";
import { PulseError, toPulseError } from "../errors/pulse-error.ts";
import { inSlot } from "../errors/slot.ts";
import { counted } from "../errors/wording.ts";
import { type ComposedRequest, type Request, requestShape } from "../request/request.ts";
import type { Response } from "../request/response.ts";
import { checkShape, objectOf, wholeNumber } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import type { CallOptions } from "../threads/runner.ts";
import { MAX_WORKERS } from "../threads/worker-pool.ts";
import { respond } from "./process.ts";
import type { Answer, RequestBrief } from "./request-task.ts";
import { withSource } from "./source.ts";

export interface ComposeOptions extends CallOptions {
  /** The most requests under way at once. The default, and 0, is one for each core. */
  readonly maxWorkers?: number;
  /** Milliseconds after which a request fails with `PROCESSING_CANCELLED`. 0 is no limit. */
  readonly perRequestTimeout?: number;
  /** True, the default, throws the first failure and cancels the rest. */
  readonly failFast?: boolean;
}

export interface ComposedResponse<Slot = Response | null> {
  /** In the order of the requests; null for one that failed. */
  readonly responses: Slot[];
  /** Empty, or one `SERVICE_INTERNAL` whose details have `failed_indices` and their `errors`. */
  readonly errors: Diagnostic[];
}

const LONGEST_TIMEOUT = 2 ** 31 - 1;
const batchShape = objectOf({ requests: v.array(v.unknown()) });

export async function compose(
  batch: ComposedRequest,
  options: ComposeOptions,
  context: CallContext,
): Promise<ComposedResponse> {
  const { requests } = checkShape(batchShape, batch), { failFast = true } = options;
  const setting = (name: "maxWorkers" | "perRequestTimeout", most: number): number =>
    checkShape(wholeNumber(0, most), options[name] ?? 0, [name], "PROCESSING_CONFIG");
  const timeout = setting("perRequestTimeout", LONGEST_TIMEOUT);
  const width = Math.min(
    requests.length,
    setting("maxWorkers", MAX_WORKERS) || navigator.hardwareConcurrency,
  );
  const answers: (Answer | undefined)[] = requests.map(() => undefined);
  const failures: { index: number; error: PulseError }[] = [];
  const abandon = new AbortController(), pending = requests.entries();
  const pace = context.runner.pace("compose", requests.length);
  await Promise.all(Array.from({ length: width }, async () => {
    for (const [index, request] of pending) {
      if (abandon.signal.aborted) return;
      const signals = [abandon.signal, ...timeout ? [AbortSignal.timeout(timeout)] : []];
      const runner = context.runner.within(AbortSignal.any(signals));
      try {
        answers[index] = await answer(checkShape(requestShape, request), width, {
          ...context,
          runner,
        });
      } catch (thrown) {
        failures.push({ index, error: toPulseError(thrown) });
        if (failFast) abandon.abort();
      }
      pace.advance(1);
      await pace.checkpoint();
    }
  }));
  const causes = (failFast ? failures.slice(0, 1) : failures.sort((a, b) => a.index - b.index))
    .flatMap(({ index, error }) => error.diagnostics.map((cause) => inSlot(cause, index)));
  if (failFast && causes.length > 0) throw new PulseError(causes[0], ...causes.slice(1));
  answers.forEach((each, index) => each?.warnings.forEach((w) => context.warn(inSlot(w, index))));
  const failed = failures.map(({ index }) => index);
  return {
    responses: answers.map((each) => each?.response ?? null),
    errors: failed.length > 0 ? [failureOfBatch(failed, requests.length, causes)] : [],
  };
}

function failureOfBatch(failed: number[], total: number, errors: Diagnostic[]): Diagnostic {
  const message = `${failed.length} of ${counted(total, "request")} failed: ` +
    errors.slice(0, 10).map((error) => error.message).join("; ");
  const hint = "Mend the requests named. The others have their responses.";
  return diagnostic("SERVICE_INTERNAL", message, { failed_indices: failed, errors }, hint);
}

/** On a worker if requests run side by side, and the file system is not needed once it is open. */
async function answer(request: Request, width: number, outer: CallContext): Promise<Answer> {
  const warnings = new Warnings(), context = { ...outer, warn: warnings.add };
  const response = await withSource(request.cohort, context, async (source) => {
    const { runner, batchRows, useDefaults } = context;
    const alone = !request.outputs?.length && !request.joins?.length;
    const file = width > 1 && alone ? source.table.file?.share?.() : undefined;
    const brief: RequestBrief | undefined = file &&
      { request, file, name: source.name, batchRows, useDefaults };
    const remote = brief && await runner.delegate<Answer>("request", brief);
    remote?.warnings.forEach((warning) => warnings.add(warning));
    return remote?.response ?? await respond(request, source, context);
  });
  return { response, warnings: warnings.list() };
}
