import * as v from "valibot";
import { optionalText } from "./common-specs.ts";
import { objectOf, type Shape } from "./shape.ts";

/** A value to compare with. It is read in the type of the field. */
export type FilterValue = string | number | bigint | boolean;

/** A condition that every kept row meets. */
export interface FilterSpec {
  /** A `FILTER_*` operator. */
  readonly type: string;
  readonly field?: string;
  readonly values?: readonly FilterValue[];
  /** For `FILTER_EXPRESSION`. */
  readonly expression?: string;
}

export const filterShape: Shape<FilterSpec> = objectOf({
  type: v.string(),
  field: optionalText,
  values: v.optional(v.array(v.union([v.string(), v.number(), v.bigint(), v.boolean()]))),
  expression: optionalText,
});
