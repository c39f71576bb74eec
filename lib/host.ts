import { DEFAULT_BATCH_ROWS } from "./column/batch.ts";
import { type Diagnostic, Warnings } from "./errors/diagnostic.ts";
import { pulseError, toPulseError } from "./errors/pulse-error.ts";
import { canHoldPool, DEFAULT_FOLDER, Pool } from "./ingest/managed/pool.ts";
import { ImportWatch } from "./ingest/managed/watch.ts";
import { DiskFileSystem } from "./storage/disk-file-system.ts";
import type { FileSystem } from "./storage/file-system.ts";
import { Jail } from "./storage/jail.ts";
import type { CallContext, ImportSettings } from "./threads/call-context.ts";
import { type CallOptions, Runner } from "./threads/runner.ts";
import { MAX_WORKERS, WorkerPool } from "./threads/worker-pool.ts";

/** How a `Pulse` finds files and uses the machine. */
export interface PulseOptions {
  /** Where relative paths start. The default is `PULSE_DATA_DIR`, then the working directory. */
  readonly dataDir?: string;
  /** Replaces the disk, and with it `dataDir`. */
  readonly fs?: FileSystem;
  /** Requires a `type` on every aggregation and grouper. */
  readonly disableDefaults?: boolean;
  /** Threads for one call, counting the calling one. The default suits the size of the input. */
  readonly workers?: number;
  /** The most rows that the engine handles at a time. Results do not depend on it. */
  readonly batchRows?: number;
  /** The folder of managed imports. The default is `PULSE_IMPORTS_DIR`, then `imports`. */
  readonly importsDir?: string;
  /** How long an unused import is kept. The default is `PULSE_IMPORT_TTL`, then `7d`. */
  readonly importTtl?: string;
  /** Confines the sources of managed imports on disk to this folder and `dataDir`. */
  readonly importSourceJailRoot?: string;
}

/** A result, and what a careful reader should know about it. */
export type WithWarnings<T> = T & { readonly warnings: Diagnostic[] };

const MAX_BATCH_ROWS = 1 << 20;

const pool = new WorkerPool(() =>
  new Worker(new URL("./worker.ts", import.meta.url), { type: "module" })
);

/** Never called. Deno caches what a package imports, but a worker's module only once it starts. */
const _cacheWorker = (): Promise<unknown> => import("./worker.ts");

/** The settings of a `Pulse`, from which each of its calls gets a context. */
export class Host {
  readonly fs: FileSystem;
  readonly #workers: number | undefined;
  readonly #batchRows: number;
  readonly #useDefaults: boolean;
  readonly #imports: ImportSettings;

  constructor(options: PulseOptions) {
    const dataDir = options.dataDir || fromEnvironment("PULSE_DATA_DIR") || ".";
    const folder = importsFolder(options), sourceRoot = options.importSourceJailRoot;
    this.fs = options.fs ?? new DiskFileSystem(dataDir);
    this.#imports = {
      fs: sourceRoot && !options.fs ? new Jail({ dataDir, sourceRoot, pool: folder }) : this.fs,
      folder,
      ttl: options.importTtl || fromEnvironment("PULSE_IMPORT_TTL"),
    };
    this.#workers = checkedCount("workers", options.workers, MAX_WORKERS);
    this.#batchRows = checkedCount("batchRows", options.batchRows, MAX_BATCH_ROWS) ??
      DEFAULT_BATCH_ROWS;
    this.#useDefaults = !options.disableDefaults;
  }

  /** Runs `work`, adds its warnings to its result, and gives a code to whatever it throws. */
  async call<T extends object>(
    options: CallOptions,
    work: (context: CallContext) => T | Promise<T>,
  ): Promise<WithWarnings<T>> {
    const warnings = new Warnings();
    try {
      return { ...await this.run(options, warnings, work), warnings: warnings.list() };
    } catch (error) {
      throw toPulseError(error);
    }
  }

  /** Runs `work`. If it meets a managed import that is out of date, mends that and starts again. */
  async run<T>(
    options: CallOptions,
    warnings: Warnings,
    work: (context: CallContext) => T | Promise<T>,
  ): Promise<T> {
    const { context, watch } = this.#begin(options, warnings);
    while (true) {
      try {
        // Some work, such as a batch, returns its failures.
        const result = await work(context);
        if (!watch?.stale.length) return result;
      } catch (error) {
        if (!watch?.stale.length) throw error;
      }
      const { refresh } = await import("./ingest/managed/mod.ts");
      for (const stale of watch.stale.splice(0)) await refresh(stale, context);
    }
  }

  #begin(options: CallOptions, warnings: Warnings): { context: CallContext; watch?: ImportWatch } {
    const { fs } = this, imports = this.#imports;
    const watch = canHoldPool(fs) && canHoldPool(imports.fs)
      ? new ImportWatch(fs, new Pool(imports.fs, imports.folder), warnings.add)
      : undefined;
    const context = {
      fs: watch?.fs ?? fs,
      runner: new Runner(pool, this.#workers, options),
      warn: warnings.add,
      batchRows: this.#batchRows,
      useDefaults: this.#useDefaults,
      imports: { ...imports, trust: watch?.trust },
    };
    return { context, watch };
  }
}

export function importsFolder(options: Pick<PulseOptions, "importsDir">): string {
  return options.importsDir || fromEnvironment("PULSE_IMPORTS_DIR") || DEFAULT_FOLDER;
}

function checkedCount(name: string, count: number | undefined, most: number): number | undefined {
  if (count === undefined || (Number.isInteger(count) && count >= 1 && count <= most)) return count;
  const message = `${name} must be a whole number from 1 to ${most}, not ${count}`;
  throw pulseError("PROCESSING_CONFIG", message, { option: name });
}

/** Asks first, so that a script without `--allow-env` meets no prompt. */
export function fromEnvironment(variable: string): string | undefined {
  const { state } = Deno.permissions.querySync({ name: "env", variable });
  return state === "granted" ? Deno.env.get(variable) || undefined : undefined;
}
