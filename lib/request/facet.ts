import * as v from "valibot";
import type { TypeName } from "../column/field-type.ts";
import type { Value } from "../column/json-value.ts";
import { filterShape, type FilterSpec } from "./filter-spec.ts";
import { cohortShape, type CohortSpec } from "./request.ts";
import { finiteNumber, listOf, objectOf, type Shape, wholeNumber } from "./shape.ts";

/** A summary of several fields at once. */
export interface FacetRequest {
  readonly cohort: CohortSpec;
  readonly fields: readonly string[];
  readonly filterers?: readonly FilterSpec[];
  /** Fields to summarise as if they had no filters of their own. */
  readonly additive_fields?: readonly string[];
  /** The most values to list for a field. The default, and 0, is all. */
  readonly discrete_top_k?: number;
  /** Each between 0 and 1. */
  readonly numeric_percentiles?: readonly number[];
  readonly include_histogram?: boolean;
  /** The default is 20, and the most 256. */
  readonly histogram_bins?: number;
  /** The default is each field's own smallest and largest value. */
  readonly histogram_range?: readonly [number, number];
}

/** Text and booleans are `discrete`; numbers, dates and timestamps are `numeric`. */
export interface FacetField {
  readonly kind: "discrete" | "numeric";
  readonly type_name: TypeName;
  readonly description?: string;
  readonly null_count: number;
  readonly discrete?: {
    /** The most common first, then by value. */
    readonly values: { readonly value: Value; readonly count: number }[];
    readonly distinct_count: number;
    /** How many values `discrete_top_k` left out. */
    readonly truncated_at?: number;
  };
  readonly numeric?: {
    readonly count: number;
    readonly min: Value;
    readonly max: Value;
    readonly mean: Value;
    /** Of a sample. This and `sum` are null for dates and timestamps. */
    readonly stddev: Value;
    readonly sum: Value;
    /** By names such as `p50` and `p99.9`. */
    readonly percentiles?: Record<string, Value>;
    /** Bins of one width. Each holds its lower bound, and the last its upper one too. */
    readonly histogram?: { readonly min: Value; readonly max: Value; readonly bins: number[] };
  };
}

export interface FacetResult {
  readonly fields: Record<string, FacetField>;
  readonly additive?: Record<string, FacetField>;
  readonly total_records: number;
  readonly filtered_records: number;
}

const MAX_BINS = 256;

export const facetShape: Shape<FacetRequest> = objectOf({
  cohort: cohortShape,
  fields: v.pipe(v.array(v.string()), v.nonEmpty("must name a field")),
  filterers: listOf(filterShape),
  additive_fields: listOf(v.string()),
  discrete_top_k: v.optional(wholeNumber(0)),
  numeric_percentiles: listOf(
    v.pipe(v.number(), v.check((share) => share > 0 && share < 1, "must be between 0 and 1")),
  ),
  include_histogram: v.optional(v.boolean()),
  histogram_bins: v.optional(wholeNumber(0, MAX_BINS)),
  histogram_range: v.optional(v.pipe(
    v.array(finiteNumber),
    v.check((ends) => ends.length === 2 && ends[0] < ends[1], "must be two numbers, ascending"),
    v.transform(([min, max]): [number, number] => [min, max]),
  )),
});
