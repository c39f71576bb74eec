import type { Syntax } from "./syntax/tree.ts";

/** A whole number that the field is not above wherever `condition` is true; else `Infinity`. */
export function wholeCeiling(condition: Syntax, field: string): number {
  const { kind, value: operator, children } = condition, [left, right] = children;
  if (kind !== "operator" || children.length !== 2) return Infinity;
  if (operator === "and") return Math.min(wholeCeiling(left, field), wholeCeiling(right, field));
  const named = (left.kind === "word" || left.kind === "name") && left.value === field;
  if (!named || right.kind !== "number" || !/^\d{1,9}$/.test(right.value)) return Infinity;
  if (operator === "<") return Number(right.value) - 1;
  return operator === "<=" || operator === "==" ? Number(right.value) : Infinity;
}
