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
}
