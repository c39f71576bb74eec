import { Host, type PulseOptions, type WithWarnings } from "./host.ts";
import type * as ingest from "./ingest/jobs.ts";
import type { CallOptions } from "./threads/runner.ts";

// Loaded on first use, so that a query does not pay for the readers and writers.
const loadIngest = () => import("./ingest/mod.ts");

/** The engine's one entry point. It holds no open files, so it needs no closing. */
export class Pulse {
  readonly #host: Host;

  constructor(options: PulseOptions = {}) {
    this.#host = new Host(options);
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
}
