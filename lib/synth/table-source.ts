import { bareLimbs } from "../column/column.ts";
import { type Field, kindOf } from "../column/field.ts";
import { literalColumn } from "../operators/filter/literal.ts";
import type { Scope } from "../operators/scope.ts";
import { labelRoom, tooManyLabels } from "./label-order.ts";
import type { Source } from "./plan.ts";
import { exactStored, storedLabel } from "./stored-values.ts";
import type { SynthValue } from "./types.ts";

/** One of `choices` by their weights. A value that is listed twice has the sum of its weights. */
export function tableSource(
  choices: readonly (readonly [SynthValue, number])[],
  field: Field,
  scope: Scope,
): Source {
  const text = kindOf(field) === "text", weights = new Map<string | number | bigint, number>();
  const heaviest = choices.reduce((most, [, weight]) => Math.max(most, weight), 0);
  if (heaviest === 0) throw scope.error("needs a value with a weight above 0");
  for (const [value, weight] of choices) {
    const stored = (text ? storedLabel : exactStored)(value, field, scope);
    // Relative to the heaviest, so that no sum overflows.
    if (weight > 0) weights.set(stored, (weights.get(stored) ?? 0) + weight / heaviest);
  }
  const values = [...weights.keys()].sort((a, b) => a < b ? -1 : 1);
  const sorted = Float64Array.from(values, (value) => weights.get(value)!);
  if (!text) {
    const column = literalColumn(field, values as (number | bigint)[]);
    return { kind: "table", values: bareLimbs(column), weights: sorted };
  }
  if (values.length > labelRoom(field)) throw tooManyLabels(field);
  return { kind: "labels", labels: values as string[], weights: sorted };
}
