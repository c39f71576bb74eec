import * as v from "valibot";
import { optionalText, type Params, paramsShape } from "./common-specs.ts";
import { objectOf, type Shape } from "./shape.ts";

/** Columns computed for every row, before the filters. It may use earlier features. */
export interface FeatureSpec {
  /** A `FEAT_*` operator. */
  readonly type: string;
  /** The source field. `FEAT_TRAIN_TEST_SPLIT` takes none. */
  readonly field?: string;
  /** The new column's name, or the prefix of the names if there are several. */
  readonly label?: string;
  readonly params?: Params;
}

export const featureShape: Shape<FeatureSpec> = objectOf({
  type: v.string(),
  field: optionalText,
  label: optionalText,
  params: v.optional(paramsShape),
});
