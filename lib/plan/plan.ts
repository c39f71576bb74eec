import type { Field } from "../column/field.ts";
import type { FormatName } from "../ingest/jobs.ts";
import type { Aggregate, Measure } from "../operators/aggregate/define.ts";
import type { Analysis, Derivation, WindowColumn } from "../operators/bound.ts";
import type { Filter } from "../operators/filter/define.ts";
import type { Grouper } from "../operators/group/define.ts";
import type { BoundJoin } from "../operators/reshape/bind-join.ts";
import type { BoundMelt } from "../operators/reshape/melt.ts";
import type { BoundPivot } from "../operators/reshape/pivot.ts";
import type { OrderKey } from "../request/common-specs.ts";
import type { RegressionResult } from "../request/regression-spec.ts";
import type { Request } from "../request/request.ts";
import type { TestResult } from "../request/test-spec.ts";

/** A stage that works row by row. */
export type Step = { readonly derivation: Derivation } | { readonly filter: Filter };

export interface GroupPlan {
  readonly groupers: readonly Grouper[];
  readonly aggregates: readonly Aggregate[];
  readonly measures: readonly Measure[];
}

/** The stages after `pivot`. If there is one, they are bound again once its columns are known. */
export interface Ending {
  readonly postTests: readonly Analysis<TestResult>[];
  readonly sort: readonly OrderKey[];
  /** The columns of the result. */
  readonly fields: readonly Field[];
}

/** The stages from `windows` on, which see the rows of the result. */
export interface ResultPlan extends Ending {
  readonly windows: readonly WindowColumn[];
  readonly having?: Filter;
  readonly pivot?: BoundPivot;
  /** The columns that come into these stages and that they, or the result, need. */
  readonly inputs: readonly Field[];
  /** Whether a pivot's new columns will follow `fields`. */
  readonly open: boolean;
}

/**
 * How the rows of the result come about: not at all, as they are read, from a buffer of the best
 * so far, from all rows held at once, or from groups.
 */
export type RowSource = "none" | "stream" | "top" | "all" | "groups";

export interface OutputFile {
  readonly format: FormatName | "pulse";
  readonly filename: string;
}

/** A request bound to a schema. `predict` describes it, and the engine runs it. */
export interface Plan {
  /** With its defaults filled in. Another thread gets the same plan by planning this again. */
  readonly request: Request;
  readonly joins: readonly BoundJoin[];
  readonly melt?: BoundMelt;
  readonly steps: readonly Step[];
  /** The columns that rows have after the steps. */
  readonly columns: readonly Field[];
  readonly tests: readonly Analysis<TestResult>[];
  readonly regressions: readonly Analysis<RegressionResult>[];
  readonly grouping?: GroupPlan;
  readonly rowSource: RowSource;
  readonly result: ResultPlan;
  readonly files: readonly OutputFile[];
  /** Why memory grows with the rows; empty if it does not. */
  readonly buffers: readonly string[];
}
