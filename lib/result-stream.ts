import type { Row } from "./column/rows.ts";
import { Warnings } from "./errors/diagnostic.ts";
import { type PulseError, toPulseError } from "./errors/pulse-error.ts";
import type { Host, WithWarnings } from "./host.ts";
import type { ResponseSummary } from "./request/response.ts";
import type { CallContext } from "./threads/call-context.ts";
import { type CallOptions, cancellation } from "./threads/runner.ts";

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
  const summary = Promise.withResolvers<WithWarnings<ResponseSummary>>();
  // The stream has told of the failure already, so nobody has to look here.
  summary.promise.catch(() => {});
  const warnings = new Warnings(), ended = new AbortController(), { signal } = ended;
  let controller: ReadableStreamDefaultController<Row>, opened: Promise<RowBatches> | undefined;
  let rows: Row[] = [], next = 0;

  async function fail(error: PulseError): Promise<void> {
    ended.abort();
    summary.reject(error);
    controller.error(error);
    await opened?.then((batches) => batches.return(undefined as never)).catch(() => {});
  }

  async function refill(): Promise<void> {
    const step = await (opened?.then((batches) => batches.next()) ??
      host.run(
        { ...options, signal },
        warnings,
        async (context) => (await (opened = open(context))).next(),
      ));
    if (signal.aborted) return;
    if (!step.done) {
      [rows, next] = [step.value, 1];
      return controller.enqueue(rows[0]);
    }
    ended.abort();
    summary.resolve({ ...step.value, warnings: warnings.list() });
    controller.close();
  }

  const stream = new ReadableStream<Row>({
    start(given) {
      controller = given;
      const abort = (): void => void fail(cancellation(options.signal));
      if (options.signal?.aborted) abort();
      options.signal?.addEventListener("abort", abort, { signal });
    },
    pull: () =>
      next < rows.length
        ? controller.enqueue(rows[next++])
        : refill().catch((error) => fail(toPulseError(error))),
    cancel: () => fail(cancellation(undefined)),
  }, { highWaterMark: 0 });
  return Object.assign(stream, { summary: summary.promise });
}
