/**
 * What binding an entry of a request gives the engine. Every thread binds the request for itself,
 * so binding must be repeatable, and only folds' states and survey results cross threads.
 */

import type { Batch } from "../column/batch.ts";
import type { Column } from "../column/column.ts";
import type { Field } from "../column/field.ts";
import type { MemoryTable } from "../column/table.ts";
import type { Fold } from "../compute/fold.ts";
import type { Warn } from "../errors/diagnostic.ts";
import type { Pace } from "../threads/job.ts";

interface Bound {
  /** Set if it holds a value for every row: the reason, such as `AGG_MEDIAN on field price`. */
  readonly buffers?: string;
}

/** A feature, an attribute or a grouper: new columns from those of the same row. */
export interface Derivation<Learned = unknown> extends Bound {
  /** While one of these has a growing dictionary, the request runs on one thread. */
  readonly fields: readonly Field[];
  /**
   * A pass over all rows that reach this step, made first. Its result must be cloneable.
   * A kernel that reads `batch.firstRow` needs one, since that is how rows get counted after a join.
   */
  survey?(): Fold<Learned | Promise<Learned>>;
  /**
   * Starts a pass. The kernel gives `fields[index]` for a batch, and is called only for columns in
   * use, at most once a batch for each. Each column may reuse a buffer of its own.
   */
  kernel(warn: Warn, learned: Learned): (batch: Batch, index: number) => Column;
}

/** A filter. */
export interface Predicate {
  /** Starts a pass. The kernel writes the rows that it keeps to `kept`, and returns their count. */
  kernel(warn: Warn): (batch: Batch, kept: Int32Array) => number;
}

/** A window: a new column from all rows of the result. */
export interface WindowColumn {
  readonly field: Field;
  /** The columns that `compute` needs. */
  readonly reads: readonly string[];
  /** One value for each row of `rows`, in their order. */
  compute(rows: MemoryTable, pace: Pace): Promise<Column>;
}

/** A test or a regression. */
export interface Analysis<Result, Gathered = unknown> extends Bound {
  /** The columns that the fold needs. */
  readonly reads: readonly string[];
  /** Its pass over the rows. Heavy work belongs in `conclude`, which runs once. */
  fold(): Fold<Gathered>;
  conclude(gathered: Gathered, warn: Warn, pace: Pace): Result | Promise<Result>;
}
