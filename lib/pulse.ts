import type { Value } from "./column/json-value.ts";
import type { Row } from "./column/rows.ts";
import type { ComposedResponse, ComposeOptions } from "./engine/compose.ts";
import type { Inspection } from "./engine/inspect.ts";
import { Host, type PulseOptions, type WithWarnings } from "./host.ts";
import type * as ingest from "./ingest/jobs.ts";
import type { Prediction } from "./plan/predict.ts";
import type { FacetRequest, FacetResult } from "./request/facet.ts";
import type { ComposedRequest, Request } from "./request/request.ts";
import type { Response } from "./request/response.ts";
import { type ResultStream, resultStream } from "./result-stream.ts";
import type { CallContext } from "./threads/call-context.ts";
import type { CallOptions } from "./threads/runner.ts";

// Loaded on first use, so that a query does not pay for the readers and writers, nor an import
// for the engine.
const loadEngine = () => import("./engine/mod.ts");
const loadIngest = () => import("./ingest/mod.ts");

/** The engine's one entry point. It holds no open files, so it needs no closing. */
export class Pulse {
  readonly #host: Host;

  constructor(options: PulseOptions = {}) {
    this.#host = new Host(options);
  }

  /** Answers a request. */
  process(request: Request, options: CallOptions = {}): Promise<WithWarnings<Response>> {
    return this.#ask(options, (engine, context) => engine.process(request, context));
  }

  /** Answers a request with a stream of rows. Read it to its end, or cancel it. */
  processStream(request: Request, options: CallOptions = {}): ResultStream {
    return resultStream(
      this.#host,
      options,
      async (context) => (await loadEngine()).rowBatches(request, context),
    );
  }

  /** Checks a request and tells what it would give, from the schema alone. */
  predict(request: Request, options: CallOptions = {}): Promise<WithWarnings<Prediction>> {
    return this.#ask(options, (engine, context) => engine.predict(request, context));
  }

  /** Answers requests one after another. The first failure is thrown. */
  compose(
    batch: ComposedRequest,
    options: CallOptions = {},
  ): Promise<WithWarnings<ComposedResponse<Response>>> {
    const sequential = this.composeParallel(batch, { ...options, maxWorkers: 1, failFast: true });
    return sequential as Promise<WithWarnings<ComposedResponse<Response>>>;
  }

  /** Answers requests side by side on worker threads. The responses keep the order of the requests. */
  composeParallel(
    batch: ComposedRequest,
    options: ComposeOptions = {},
  ): Promise<WithWarnings<ComposedResponse>> {
    return this.#ask(options, (engine, context) => engine.compose(batch, options, context));
  }

  /** The fields of a cohort and its number of rows. Lists of labels stop at 100 without `fullDict`. */
  inspect(
    path: string,
    options: CallOptions & { readonly fullDict?: boolean } = {},
  ): Promise<WithWarnings<Inspection>> {
    return this.#ask(
      options,
      (engine, context) => engine.inspect(path, !!options.fullDict, context),
    );
  }

  /** The first rows of a cohort. */
  sample(
    path: string,
    count: number = 10,
    options: CallOptions = {},
  ): Promise<WithWarnings<{ readonly rows: Row[] }>> {
    return this.#ask(options, (engine, context) => engine.sample(path, count, context));
  }

  /** The distinct values of a field in ascending order, without null. */
  facet(
    path: string,
    field: string,
    options: CallOptions = {},
  ): Promise<WithWarnings<{ readonly values: Value[] }>> {
    return this.#ask(options, (engine, context) => engine.distinctValues(path, field, context));
  }

  /** Summarises several fields: counts of values, or statistics, percentiles and a histogram. */
  facetSchema(
    request: FacetRequest,
    options: CallOptions = {},
  ): Promise<WithWarnings<FacetResult>> {
    return this.#ask(options, (engine, context) => engine.facetSchema(request, context));
  }

  /** Writes a table of another format as a `.pulse` file. */
  import(
    job: ingest.ImportJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<ingest.ImportReport>> {
    return this.#host.call(
      options,
      async (context) => (await loadIngest()).importTable(job, context),
    );
  }

  /** Infers a schema from the first rows of a source, for editing and passing to `import`. */
  schemaTemplate(
    job: ingest.SchemaTemplateJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<ingest.SchemaTemplate>> {
    return this.#host.call(
      options,
      async (context) => (await loadIngest()).schemaTemplate(job, context),
    );
  }

  /** Writes a `.pulse` file in another format. */
  export(
    job: ingest.ExportJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<ingest.ExportReport>> {
    return this.#host.call(
      options,
      async (context) => (await loadIngest()).exportTable(job, context),
    );
  }

  #ask<T extends object>(
    options: CallOptions,
    work: (engine: Awaited<ReturnType<typeof loadEngine>>, context: CallContext) => Promise<T>,
  ): Promise<WithWarnings<T>> {
    return this.#host.call(options, async (context) => work(await loadEngine(), context));
  }
}
