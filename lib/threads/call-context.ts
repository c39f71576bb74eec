import type { Warn } from "../errors/diagnostic.ts";
import type { FileSystem } from "../storage/file-system.ts";
import type { Runner } from "./runner.ts";

/** What one call to the library works with. */
export interface CallContext {
  readonly fs: FileSystem;
  readonly runner: Runner;
  readonly warn: Warn;
  /** The most rows in a batch. Tests make it tiny to expose faults at the seams. */
  readonly batchRows: number;
  /** Whether an aggregation or a grouper may leave out its `type`. */
  readonly useDefaults: boolean;
  /** Absent on a worker, which opens no file by name. */
  readonly imports?: ImportSettings;
}

/** Where managed imports are kept, and for how long. */
export interface ImportSettings {
  /** It reaches the pool and its sources, and does not count an opening as a use. */
  readonly fs: FileSystem;
  readonly folder: string;
  readonly ttl?: string;
  /** Tells the call that a file of the pool has just been brought up to date. */
  trust?(path: string): void;
}
