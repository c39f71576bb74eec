import * as v from "valibot";
import {
  aggregationShape,
  type AggregationSpec,
  groupShape,
  type GroupSpec,
} from "./aggregation-spec.ts";
import { attributeShape, type AttributeSpec } from "./attribute-spec.ts";
import { optionalText, type OrderKey, orderKeyShape } from "./common-specs.ts";
import { featureShape, type FeatureSpec } from "./feature-spec.ts";
import { filterShape, type FilterSpec } from "./filter-spec.ts";
import { regressionShape, type RegressionSpec } from "./regression-spec.ts";
import { filenameShape, joinsShape, meltShape, pivotShape } from "./reshape-shapes.ts";
import type { JoinSpec, MeltSpec, PivotSpec } from "./reshape-spec.ts";
import { listOf, objectOf, type Shape, wholeNumber } from "./shape.ts";
import { type Multiplicity, multiplicityShape, testShape, type TestSpec } from "./test-spec.ts";
import { windowShape, type WindowSpec } from "./window-spec.ts";

/** The table that a request reads. It has either a `filename` or a `request`. */
export interface CohortSpec {
  /** A `.pulse` file, any file that Pulse imports, or a glob of them. */
  readonly filename?: string;
  /** The folder that a relative `filename` starts in. */
  readonly data_dir?: string;
  /** Another request, whose result is the table. */
  readonly request?: Request;
}

/** Where the rows of the result go. */
export interface OutputSpec {
  /** An export format, or `pulse`. The default is the one that the extension names. */
  readonly format?: string;
  /** Without this, the rows are in the response, and `format` can only be `json`. */
  readonly filename?: string;
  /** Accepted for older requests, and without effect. */
  readonly pretty?: boolean;
  /** Accepted for older requests. Nulls are always written. */
  readonly include_nil?: boolean;
}

/** A question about a table. The keys stand in the order in which their stages run. */
export interface Request {
  readonly cohort: CohortSpec;
  readonly joins?: readonly JoinSpec[];
  readonly melt?: MeltSpec;
  readonly features?: readonly FeatureSpec[];
  readonly filterers?: readonly FilterSpec[];
  readonly attributes?: readonly AttributeSpec[];
  readonly tests?: readonly TestSpec[];
  readonly regressions?: readonly RegressionSpec[];
  readonly groups?: readonly GroupSpec[];
  readonly aggregations?: readonly AggregationSpec[];
  readonly windows?: readonly WindowSpec[];
  /** An expression that every row of the result meets. */
  readonly having?: string;
  readonly pivot?: PivotSpec;
  readonly post_tests?: readonly TestSpec[];
  /** Adds `p_adjusted` to the tests and the post-tests, taken as one family. */
  readonly multiplicity?: Multiplicity;
  readonly sort?: readonly OrderKey[];
  readonly offset?: number;
  readonly limit?: number;
  readonly select?: readonly string[];
  readonly outputs?: readonly OutputSpec[];
}

/** Requests that do not depend on one another. */
export interface ComposedRequest {
  readonly requests: readonly Request[];
}

const innerRequest: Shape<Request> = v.lazy(() => requestShape);
const leftOut = v.optional(
  v.pipe(v.string(), v.empty("must be left out beside `request`"), v.transform(() => undefined)),
);
const nestedCohort = objectOf({ request: innerRequest, filename: leftOut, data_dir: leftOut });
// `request` is listed so that a misspelling of it gets a suggestion.
const fileCohort = objectOf({
  filename: filenameShape,
  data_dir: optionalText,
  request: v.optional(innerRequest),
});

export const cohortShape: Shape<CohortSpec> = v.lazy((input) =>
  Object(input).request === undefined ? fileCohort : nestedCohort
);

const outputShape: Shape<OutputSpec> = objectOf({
  format: optionalText,
  filename: optionalText,
  pretty: v.optional(v.boolean()),
  include_nil: v.optional(v.boolean()),
});

export const requestShape: Shape<Request> = objectOf({
  cohort: cohortShape,
  joins: v.optional(joinsShape(cohortShape)),
  melt: v.optional(meltShape),
  features: listOf(featureShape),
  filterers: listOf(filterShape),
  attributes: listOf(attributeShape),
  tests: listOf(testShape),
  regressions: listOf(regressionShape),
  groups: listOf(groupShape),
  aggregations: listOf(aggregationShape),
  windows: listOf(windowShape),
  having: optionalText,
  pivot: v.optional(pivotShape),
  post_tests: listOf(testShape),
  multiplicity: v.optional(multiplicityShape),
  sort: listOf(orderKeyShape),
  offset: v.optional(wholeNumber(0)),
  limit: v.optional(wholeNumber(0)),
  select: v.optional(v.pipe(v.array(v.string()), v.nonEmpty("must name a column"))),
  outputs: listOf(outputShape),
});
