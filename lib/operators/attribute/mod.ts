import type { AttributeSpec } from "../../request/attribute-spec.ts";
import type { Derivation } from "../bound.ts";
import { findOperator } from "../operator.ts";
import { REGRESSION_ATTRIBUTES } from "../regression/attributes.ts";
import type { Scope } from "../scope.ts";
import { datePart } from "./date-part.ts";
import { type AttributeOperator, type AttributeRequest, SPECIAL_KEYS } from "./define.ts";
import { formula } from "./formula.ts";
import { percentile } from "./percentile.ts";
import { normalized, tScore, zScore } from "./scores.ts";

export const ATTRIBUTES: readonly AttributeOperator[] = [
  zScore,
  tScore,
  normalized,
  percentile,
  datePart,
  formula,
  ...REGRESSION_ATTRIBUTES,
];

export async function bindAttribute(
  spec: AttributeSpec,
  scope: Scope,
  request: AttributeRequest,
): Promise<Derivation> {
  const operator = findOperator(ATTRIBUTES, spec.type, scope);
  const stray = SPECIAL_KEYS.find((key) =>
    spec[key] !== undefined && !operator.keys?.includes(key)
  );
  if (stray !== undefined) {
    const message = `${operator.name} does not use this key`;
    throw scope.at(stray).error(message, "SERVICE_VALIDATION", {}, `Remove \`${stray}\`.`);
  }
  return await operator.bind({ ...spec, request }, scope);
}
