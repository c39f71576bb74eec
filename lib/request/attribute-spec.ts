import * as v from "valibot";
import { optionalText, type Params, paramsShape } from "./common-specs.ts";
import { finiteNumber, objectOf, type Shape } from "./shape.ts";

/** A column computed for each row that passes the filters. It may use earlier attributes. */
export interface AttributeSpec {
  /** An `ATTR_*` operator. */
  readonly type: string;
  /** The source field. Formulas and `ATTR_REG_*` need none. */
  readonly field?: string;
  /** The new column's name. The default is `<type>_<field>`, or `<type>_<target>`. */
  readonly label?: string;
  /** `ATTR_FORMULA` only: what to compute. */
  readonly expression?: string;
  readonly params?: Params;
  /** `ATTR_REG_*` only: the dependent variable. */
  readonly target?: string;
  /** `ATTR_REG_*` only: the independent variables. */
  readonly predictors?: readonly string[];
  /** `ATTR_REG_*` only: `l1`, `l2` or `elasticnet`. */
  readonly penalty?: string;
  /** `ATTR_REG_*` only: the strength of the penalty. */
  readonly alpha?: number;
  /** `ATTR_REG_*` only: the share of `l1` in `elasticnet`. */
  readonly l1_ratio?: number;
}

export const attributeShape: Shape<AttributeSpec> = objectOf({
  type: v.string(),
  field: optionalText,
  label: optionalText,
  expression: optionalText,
  params: v.optional(paramsShape),
  target: optionalText,
  predictors: v.optional(v.array(v.string())),
  penalty: optionalText,
  alpha: v.optional(finiteNumber),
  l1_ratio: v.optional(finiteNumber),
});
