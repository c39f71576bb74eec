import type { FilterSpec } from "../../request/filter-spec.ts";
import { findOperator } from "../operator.ts";
import type { Scope } from "../scope.ts";
import { defineFilter, type Filter, type FilterOperator } from "./define.ts";
import { FILTER_EXCLUDE, FILTER_INCLUDE } from "./membership.ts";
import { FILTER_NULL } from "./null.ts";
import { FILTER_RANGE } from "./range.ts";

/** `scope` is at the expression. The language is loaded on first use. */
export async function bindExpressionFilter(source: string, scope: Scope): Promise<Filter> {
  return await (await import("../expression.ts")).bindCondition(source, scope);
}

const FILTER_EXPRESSION = defineFilter({
  name: "FILTER_EXPRESSION",
  description: "Keeps the rows for which `expression` is true.",
  accepts: [],
  emits: "rows",
  streamable: true,
  bind({ expression }, scope) {
    if (expression === undefined) throw scope.at("expression").error("is required");
    return bindExpressionFilter(expression, scope.at("expression"));
  },
});

export const FILTERS: readonly FilterOperator[] = [
  FILTER_INCLUDE,
  FILTER_EXCLUDE,
  FILTER_RANGE,
  FILTER_NULL,
  FILTER_EXPRESSION,
];

export async function bindFilter(spec: FilterSpec, scope: Scope): Promise<Filter> {
  const operator = findOperator(FILTERS, spec.type, scope);
  const unused = operator === FILTER_EXPRESSION ? "values" : "expression";
  if (spec[unused]?.length) {
    const message = `${operator.name} does not use this key`;
    throw scope.at(unused).error(message, "SERVICE_VALIDATION", {}, `Remove \`${unused}\`.`);
  }
  return await operator.bind(spec, scope);
}
