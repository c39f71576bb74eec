import { DEFAULT_BATCH_ROWS } from "./column/batch.ts";
import { type Diagnostic, Warnings } from "./errors/diagnostic.ts";
import { pulseError, toPulseError } from "./errors/pulse-error.ts";
import { DiskFileSystem } from "./storage/disk-file-system.ts";
import type { FileSystem } from "./storage/file-system.ts";
import type { CallContext } from "./threads/call-context.ts";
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
}

/** A result, and what a careful reader should know about it. */
export type WithWarnings<T> = T & { readonly warnings: Diagnostic[] };

const MAX_BATCH_ROWS = 1 << 20;

const pool = new WorkerPool(() =>
  new Worker(new URL("./worker.ts", import.meta.url), { type: "module" })
);

/** The settings of a `Pulse`, from which each of its calls gets a context. */
export class Host {
  readonly fs: FileSystem;
  readonly #workers: number | undefined;
  readonly #batchRows: number;
  readonly #useDefaults: boolean;

  constructor(options: PulseOptions) {
    this.fs = options.fs ?? new DiskFileSystem(options.dataDir || dataDirFromEnvironment());
    this.#workers = checkedCount("workers", options.workers, MAX_WORKERS);
    this.#batchRows = checkedCount("batchRows", options.batchRows, MAX_BATCH_ROWS) ??
      DEFAULT_BATCH_ROWS;
    this.#useDefaults = !options.disableDefaults;
  }

  context(options: CallOptions, warnings: Warnings): CallContext {
    return {
      fs: this.fs,
      runner: new Runner(pool, this.#workers, options),
      warn: warnings.add,
      batchRows: this.#batchRows,
      useDefaults: this.#useDefaults,
    };
  }

  /** Runs `work`, adds its warnings to its result, and gives a code to whatever it throws. */
  async call<T extends object>(
    options: CallOptions,
    work: (context: CallContext) => T | Promise<T>,
  ): Promise<WithWarnings<T>> {
    const warnings = new Warnings();
    try {
      return { ...await work(this.context(options, warnings)), warnings: warnings.list() };
    } catch (error) {
      throw toPulseError(error);
    }
  }
}

function checkedCount(name: string, count: number | undefined, most: number): number | undefined {
  if (count === undefined || (Number.isInteger(count) && count >= 1 && count <= most)) return count;
  const message = `${name} must be a whole number from 1 to ${most}, not ${count}`;
  throw pulseError("PROCESSING_CONFIG", message, { option: name });
}

/** Asks first, so that a script without `--allow-env` meets no prompt. */
function dataDirFromEnvironment(): string | undefined {
  const variable = "PULSE_DATA_DIR";
  const { state } = Deno.permissions.querySync({ name: "env", variable });
  return state === "granted" ? Deno.env.get(variable) || undefined : undefined;
}
