import * as v from "valibot";
import { optionalText, type Params, paramsShape } from "./common-specs.ts";
import { finiteNumber, objectOf, type Shape } from "./shape.ts";

/** One value for each group. */
export interface AggregationSpec {
  /** An `AGG_*` operator. The default suits the field's type. */
  readonly type?: string;
  /** `AGG_COUNT` without a field counts rows. */
  readonly field?: string;
  /** The column's name. The default is `<type>_<field>`. */
  readonly label?: string;
  readonly params?: Params;
}

/** One key of the groups. */
export interface GroupSpec {
  /** A `GROUP_*` operator. The default suits the field's type. */
  readonly type?: string;
  readonly field: string;
  /** The column's name. The default is the field's. */
  readonly label?: string;
  /** The width of a bucket, or for `GROUP_QUANTILE` the number of buckets. */
  readonly interval?: number;
  readonly params?: Params;
}

export const aggregationShape: Shape<AggregationSpec> = objectOf({
  type: optionalText,
  field: optionalText,
  label: optionalText,
  params: v.optional(paramsShape),
});

export const groupShape: Shape<GroupSpec> = objectOf({
  type: optionalText,
  field: v.string(),
  label: optionalText,
  interval: v.optional(finiteNumber),
  params: v.optional(paramsShape),
});
