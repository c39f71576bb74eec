import type * as v from "valibot";
import type { AttributeSpec } from "../../request/attribute-spec.ts";
import type { RegressionSpec } from "../../request/regression-spec.ts";
import type { Derivation } from "../bound.ts";
import { definer, type Definition, type Operator } from "../operator.ts";

/** The parts of the request that an attribute may refer to. */
export interface AttributeRequest {
  readonly regressions?: readonly RegressionSpec[];
}

export interface AttributeEntry extends AttributeSpec {
  readonly request: AttributeRequest;
}

/** The keys of an entry that only some operators use. */
export const SPECIAL_KEYS = [
  "expression",
  "target",
  "predictors",
  "penalty",
  "alpha",
  "l1_ratio",
] as const;

interface SpecialKeys {
  /** The special keys that it uses. The others are refused. */
  readonly keys?: readonly (typeof SPECIAL_KEYS)[number][];
}

type Bound = Derivation | Promise<Derivation>;

export type AttributeOperator = Operator<AttributeEntry, Bound> & SpecialKeys;

export const defineAttribute: <const Entries extends v.ObjectEntries = Record<never, never>>(
  definition: Definition<AttributeEntry, Bound, Entries> & SpecialKeys,
) => AttributeOperator = definer<AttributeEntry, Bound>();

/** The new column's name. `subject` is what the default name ends with. */
export function attributeName(spec: AttributeSpec, subject = spec.field): string {
  return spec.label ?? (subject === undefined ? spec.type : `${spec.type}_${subject}`);
}
