import type { AskRequest, AskResponse } from "./ask/types.ts";
import type * as catalog from "./catalog/types.ts";
import type { Value } from "./column/json-value.ts";
import type { Row } from "./column/rows.ts";
import type { ComposedResponse, ComposeOptions } from "./engine/compose.ts";
import type { Description } from "./engine/describe.ts";
import type { Inspection } from "./engine/inspect.ts";
import { Host, type PulseOptions, type WithWarnings } from "./host.ts";
import type * as ingest from "./ingest/jobs.ts";
import type * as managed from "./ingest/managed/types.ts";
import type { Prediction } from "./plan/predict.ts";
import type { FacetRequest, FacetResult } from "./request/facet.ts";
import type { ComposedRequest, Request } from "./request/request.ts";
import type { Response } from "./request/response.ts";
import { type ResultStream, resultStream } from "./result-stream.ts";
import type * as synth from "./synth/types.ts";
import type { CallContext } from "./threads/call-context.ts";
import type { CallOptions } from "./threads/runner.ts";

// Loaded on first use, so that a query does not pay for the readers and writers, nor an import
// for the engine.
const loadEngine = () => import("./engine/mod.ts");
const loadIngest = () => import("./ingest/mod.ts");
const loadManaged = () => import("./ingest/managed/mod.ts");
const loadAsk = () => import("./ask/mod.ts");
const loadSynth = () => import("./synth/mod.ts");
const loadCatalog = () => import("./catalog/mod.ts");

/** The engine's one entry point. It holds no open files, so it needs no closing. */
export class Pulse {
  readonly #host: Host;

  constructor(options: PulseOptions = {}) {
    this.#host = new Host(options);
  }

  /** Answers a request. */
  process(request: Request, options: CallOptions = {}): Promise<WithWarnings<Response>> {
    return this.#call(loadEngine, options, (engine, context) => engine.process(request, context));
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
    return this.#call(loadEngine, options, (engine, context) => engine.predict(request, context));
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
    return this.#call(
      loadEngine,
      options,
      (engine, context) => engine.compose(batch, options, context),
    );
  }

  /** The fields of a cohort and its number of rows. Lists of labels stop at 100 without `fullDict`. */
  inspect(
    path: string,
    options: CallOptions & { readonly fullDict?: boolean } = {},
  ): Promise<WithWarnings<Inspection>> {
    return this.#call(
      loadEngine,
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
    return this.#call(
      loadEngine,
      options,
      (engine, context) => engine.sample(path, count, context),
    );
  }

  /** The distinct values of a field in ascending order, without null. */
  facet(
    path: string,
    field: string,
    options: CallOptions = {},
  ): Promise<WithWarnings<{ readonly values: Value[] }>> {
    return this.#call(
      loadEngine,
      options,
      (engine, context) => engine.distinctValues(path, field, context),
    );
  }

  /** Summarises several fields: counts of values, or statistics, percentiles and a histogram. */
  facetSchema(
    request: FacetRequest,
    options: CallOptions = {},
  ): Promise<WithWarnings<FacetResult>> {
    return this.#call(
      loadEngine,
      options,
      (engine, context) => engine.facetSchema(request, context),
    );
  }

  /** Sums up every column: its type, nulls, range, quantiles or top values, and a histogram. */
  describe(path: string, options: CallOptions = {}): Promise<WithWarnings<Description>> {
    return this.#call(
      () => import("./engine/describe.ts"),
      options,
      (module, context) => module.describe(path, context),
    );
  }

  /** Turns a question into a request, checks it, and answers it. */
  ask(request: AskRequest, options: CallOptions = {}): Promise<WithWarnings<AskResponse>> {
    return this.#call(loadAsk, options, (module, context) => module.ask(request, context));
  }

  /** Writes a table of another format as a `.pulse` file. */
  import(
    job: ingest.ImportJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<ingest.ImportReport>> {
    return this.#call(loadIngest, options, (module, context) => module.importTable(job, context));
  }

  /** Infers a schema from the first rows of a source, for editing and passing to `import`. */
  schemaTemplate(
    job: ingest.SchemaTemplateJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<ingest.SchemaTemplate>> {
    return this.#call(
      loadIngest,
      options,
      (module, context) => module.schemaTemplate(job, context),
    );
  }

  /** Writes a cohort in another format. */
  export(
    job: ingest.ExportJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<ingest.ExportReport>> {
    return this.#call(loadIngest, options, (module, context) => module.exportTable(job, context));
  }

  /** Writes a table of one format in another. */
  convert(
    job: ingest.ConvertJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<ingest.ConvertReport>> {
    return this.#call(loadIngest, options, (module, context) => module.convert(job, context));
  }

  /** Tells what `import` would do, and writes nothing. */
  predictImport(
    job: ingest.PredictImportJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<ingest.ImportPrediction>> {
    return this.#call(loadIngest, options, (module, context) => module.predictImport(job, context));
  }

  /** Tells what `export` would do, and writes nothing. */
  predictExport(
    job: ingest.PredictExportJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<ingest.ExportPrediction>> {
    return this.#call(loadIngest, options, (module, context) => module.predictExport(job, context));
  }

  /** Tells what `convert` would do, and writes nothing. */
  predictConvert(
    job: ingest.PredictConvertJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<ingest.ConvertPrediction>> {
    return this.#call(
      loadIngest,
      options,
      (module, context) => module.predictConvert(job, context),
    );
  }

  /** Imports a file into the pool of managed imports, where it is kept while it is in use. */
  importFile(
    job: managed.ManagedImportJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<managed.ManagedImportReport>> {
    return this.#call(loadManaged, options, (module, context) => module.importFile(job, context));
  }

  /** The managed imports. */
  listImports(options: CallOptions = {}): Promise<WithWarnings<managed.ManagedImports>> {
    return this.#call(loadManaged, options, (module, context) => module.listImports(context));
  }

  /** Removes a managed import. */
  dropImport(
    handle: string,
    options: CallOptions = {},
  ): Promise<WithWarnings<managed.DroppedImport>> {
    return this.#call(
      loadManaged,
      options,
      (module, context) => module.dropImport(handle, context),
    );
  }

  /** Writes random rows as a spec describes them. */
  synth(job: synth.SynthJob, options: CallOptions = {}): Promise<WithWarnings<synth.SynthReport>> {
    return this.#call(loadSynth, options, (module, context) => module.synth(job, context));
  }

  /** Sums up a cohort in a form that can be shared, and that `synthFromProfile` draws from. */
  profile(
    job: synth.ProfileJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<synth.ProfileReport>> {
    return this.#call(loadSynth, options, (module, context) => module.profile(job, context));
  }

  /** Writes random rows that resemble the source of a profile. */
  synthFromProfile(
    job: synth.SynthFromProfileJob,
    options: CallOptions = {},
  ): Promise<WithWarnings<synth.SynthReport>> {
    return this.#call(
      loadSynth,
      options,
      (module, context) => module.synthFromProfile(job, context),
    );
  }

  /** All that Pulse can do: commands, operators, types, codes and skills. */
  async manifest(options: catalog.ManifestOptions = {}): Promise<catalog.Manifest> {
    return (await loadCatalog()).manifest(options);
  }

  /** The guides for agents. */
  async listSkills(): Promise<catalog.SkillInfo[]> {
    return (await loadCatalog()).listSkills();
  }

  /** One guide, with its text. */
  async getSkill(name: string): Promise<catalog.Skill> {
    return (await loadCatalog()).getSkill(name);
  }

  /** The runnable examples that match, the best first. */
  async searchExamples(search: catalog.ExampleSearch = {}): Promise<catalog.ExampleInfo[]> {
    return (await loadCatalog()).searchExamples(search);
  }

  /** One example, with its request. */
  async getExample(name: string): Promise<catalog.Example> {
    return (await loadCatalog()).getExample(name);
  }

  /** The error codes that match, each with its meaning and its fixup. */
  async lookupErrors(search: catalog.ErrorSearch = {}): Promise<catalog.ErrorInfo[]> {
    return (await loadCatalog()).lookupErrors(search);
  }

  #call<Module, T extends object>(
    load: () => Promise<Module>,
    options: CallOptions,
    work: (module: Module, context: CallContext) => T | Promise<T>,
  ): Promise<WithWarnings<T>> {
    return this.#host.call(options, async (context) => work(await load(), context));
  }
}
