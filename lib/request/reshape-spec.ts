import type { CohortSpec } from "./request.ts";

/**
 * Which rows a join gives: matching pairs (`inner`), those and the unmatched rows of one side or
 * both (`left`, `right`, `outer`), all pairs (`cross`), or the left rows with a match (`semi`) or
 * without one (`anti`).
 */
export type JoinKind = "inner" | "left" | "right" | "outer" | "cross" | "semi" | "anti";

/** Two fields whose values must be equal. A null equals nothing. */
export interface JoinKey {
  readonly left_field: string;
  readonly right_field: string;
}

/** Another table, matched to the rows so far. */
export interface JoinSpec {
  /** A file, which starts in the cohort's `data_dir`, or anything that a cohort may be. */
  readonly right: string | CohortSpec;
  /** The default is `inner`. */
  readonly kind?: JoinKind;
  /** Every kind but `cross` needs at least one key. */
  readonly on?: readonly JoinKey[];
  /** Goes in front of each name of the right side. */
  readonly as?: string;
}

/** Turns columns into rows: each row becomes one for each of `value_fields`. */
export interface MeltSpec {
  /** The columns to repeat. The default is all but `value_fields`. */
  readonly id_fields?: readonly string[];
  /** The columns to stack. The default is all but `id_fields`. */
  readonly value_fields?: readonly string[];
  /** The column that says which field a value came from. The default is `variable`. */
  readonly name?: string;
  /** The column of the values. The default is `value`. */
  readonly value?: string;
}

/** Turns rows into columns. Each key takes one field or a list of them. */
export interface PivotSpec {
  /** Their values tell the rows apart. The default is all fields but `columns` and `values`. */
  readonly index?: string | readonly string[];
  /** Their values name the new columns. */
  readonly columns: string | readonly string[];
  /** Their values fill the cells. */
  readonly values: string | readonly string[];
}
