import type { Row } from "./column/rows.ts";
import { Warnings } from "./errors/diagnostic.ts";
import { pulseError, toPulseError } from "./errors/pulse-error.ts";
import type { Host, WithWarnings } from "./host.ts";
import type { ResponseSummary } from "./request/response.ts";
import type { CallContext } from "./threads/call-context.ts";
import type { CallOptions } from "./threads/runner.ts";

/** The rows of a result. They are computed only as fast as they are read. */
export interface ResultStream extends ReadableStream<Row> {
  /** The rest of the response, once all rows are read. It fails if the stream fails or is cancelled. */
  readonly summary: Promise<WithWarnings<ResponseSummary>>;
}

type RowBatches = AsyncGenerator<Row[], ResponseSummary>;

/** Nothing is opened before the first read, and all is closed at the end, however it comes. */
export function resultStream(
  host: Host,
  options: CallOptions,
  open: (context: CallContext) => Promise<RowBatches>,
): ResultStream {
  const { promise: summary, resolve, reject } = Promise.withResolvers<
    WithWarnings<ResponseSummary>
  >();
  // The stream has told of the failure already, so nobody has to look here.
  summary.catch(() => {});
  const warnings = new Warnings(), cancelled = new AbortController();
  const signal = AbortSignal.any([cancelled.signal, ...options.signal ? [options.signal] : []]);
  let opened: Promise<RowBatches> | undefined;
  let rows: Row[] = [], next = 0;

  async function refill(controller: ReadableStreamDefaultController<Row>): Promise<void> {
    try {
      opened ??= open(host.context({ ...options, signal }, warnings));
      const step = await (await opened).next();
      if (cancelled.signal.aborted) return;
      if (step.done) {
        resolve({ ...step.value, warnings: warnings.list() });
        return controller.close();
      }
      [rows, next] = [step.value, 1];
      controller.enqueue(rows[0]);
    } catch (thrown) {
      const error = toPulseError(thrown);
      reject(error);
      throw error;
    }
  }

  const stream = new ReadableStream<Row>({
    pull: (controller) =>
      next < rows.length ? controller.enqueue(rows[next++]) : refill(controller),
    async cancel() {
      cancelled.abort();
      reject(pulseError("PROCESSING_CANCELLED", "the stream was cancelled before its end"));
      await (await opened)?.return(undefined as never);
    },
  }, { highWaterMark: 0 });
  return Object.assign(stream, { summary });
}
