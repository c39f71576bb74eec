/** Conditions. Users' text gets into an expression only through `nameOf` and `literal`. */

import { type Field, kindOf } from "../../column/field.ts";
import type { FilterSpec } from "../../request/filter-spec.ts";
import type { Check, Condition, RowCondition } from "../intent.ts";
import { unresolved } from "../reader.ts";
import { isNumeric } from "../vocabulary.ts";

const OPPOSITES: Readonly<Record<string, string>> = {
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "==": "!=",
  "!=": "==",
};

/** A field, or with `part` a function of it such as `month`. */
export interface Subject {
  readonly field: Field;
  readonly part?: string;
}

export function nameOf(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

function textLiteral(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
}

/** The grammar lets only digits, `true` and `false` be values of anything numeric. */
function literal({ field, part }: Subject, value: string): string {
  return part !== undefined || isNumeric(field) ? value : textLiteral(value);
}

export function termOf({ field, part }: Subject): string {
  return part === undefined ? nameOf(field.name) : `${part}(${nameOf(field.name)})`;
}

function check(subject: Subject, expression: string, type: string, values: string[]): Check {
  if (subject.part !== undefined) return { expression };
  return { expression, filter: { type, field: subject.field.name, values } };
}

/** Its opposite keeps nulls, as `FILTER_EXCLUDE` does. */
export function among(subject: Subject, values: string[]): RowCondition {
  const term = termOf(subject), list = values.map((value) => literal(subject, value)).join(", ");
  const outside = `(${term} not in [${list}]${subject.part ? "" : ` or ${term} == nil`})`;
  return {
    field: subject.field,
    picks: term,
    ...check(subject, `${term} in [${list}]`, "FILTER_INCLUDE", values),
    opposite: check(subject, outside, "FILTER_EXCLUDE", values),
  };
}

export function within(subject: Subject, low: string, high: string): RowCondition {
  const term = termOf(subject), [from, to] = [low, high].map((end) => literal(subject, end));
  return {
    field: subject.field,
    ...check(subject, `(${term} >= ${from} and ${term} <= ${to})`, "FILTER_RANGE", [low, high]),
    opposite: { expression: `(${term} < ${from} or ${term} > ${to})` },
  };
}

export function compared(subject: Subject, operator: string, value: string): RowCondition {
  const side = (operator: string): Check => {
    const expression = `${termOf(subject)} ${operator} ${literal(subject, value)}`;
    if (operator === ">=") return check(subject, expression, "FILTER_RANGE", [value, ""]);
    if (operator === "<=") return check(subject, expression, "FILTER_RANGE", ["", value]);
    return { expression };
  };
  return { field: subject.field, ...side(operator), opposite: side(OPPOSITES[operator]) };
}

export function comparedFields(field: Field, operator: string, other: Field): RowCondition {
  if (!(isNumeric(field) && isNumeric(other)) && kindOf(field) !== kindOf(other)) {
    unresolved(`a field of type ${field.type} cannot be compared with one of type ${other.type}`);
  }
  const side = (operator: string): Check => ({
    expression: `${nameOf(field.name)} ${operator} ${nameOf(other.name)}`,
  });
  return { field, ...side(operator), opposite: side(OPPOSITES[operator]) };
}

export function missing(field: Field): RowCondition {
  const side = (operator: string, mode: string): Check =>
    check({ field }, `${nameOf(field.name)} ${operator} nil`, "FILTER_NULL", [mode]);
  return { field, ...side("==", "is_null"), opposite: side("!=", "is_not_null") };
}

/** `test` is `contains`, `startsWith` or `endsWith`. Case is ignored. */
export function holdsText(field: Field, test: string, text: string): RowCondition {
  const expression = `lower(${nameOf(field.name)}) ${test} ${textLiteral(text.toLowerCase())}`;
  return { field, expression, opposite: { expression: `not (${expression})` } };
}

export function joined(joiner: "and" | "or", parts: readonly Condition[]): Condition {
  return parts.length === 1 ? parts[0] : { joiner, parts };
}

export function not(condition: Condition): Condition {
  if ("joiner" in condition) {
    return joined(condition.joiner === "and" ? "or" : "and", condition.parts.map(not));
  }
  if ("measure" in condition) return { ...condition, operator: OPPOSITES[condition.operator] };
  const { field, expression, filter, opposite, negative } = condition;
  return { field, ...opposite, opposite: { expression, filter }, negative: !negative };
}

/** The conditions that must all hold. */
export function conjuncts(condition: Condition): Condition[] {
  const all = "joiner" in condition && condition.joiner === "and";
  return all ? condition.parts.flatMap(conjuncts) : [condition];
}

export function leaves(condition: Condition): RowCondition[] {
  if ("joiner" in condition) return condition.parts.flatMap(leaves);
  return "measure" in condition ? [] : [condition];
}

export function expressionOf(condition: Condition): string {
  if ("measure" in condition) {
    unresolved('a condition on a total, a count or an average can be joined only by "and"');
  }
  if (!("joiner" in condition)) return condition.expression;
  return `(${condition.parts.map(expressionOf).join(` ${condition.joiner} `)})`;
}

export function filterOf(condition: Condition): FilterSpec {
  return ("filter" in condition ? condition.filter : undefined) ??
    { type: "FILTER_EXPRESSION", expression: expressionOf(condition) };
}
