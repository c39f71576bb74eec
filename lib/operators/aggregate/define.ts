import type { Batch } from "../../column/batch.ts";
import { type Column, columnOf } from "../../column/column.ts";
import type { Kind } from "../../column/field-type.ts";
import { type Field, floatField, kindOf, NUMERIC_KINDS } from "../../column/field.ts";
import type { Tally } from "../../compute/fused/tally.ts";
import type { Accumulator } from "../../compute/grouping.ts";
import { quote } from "../../errors/wording.ts";
import type { AggregationSpec } from "../../request/aggregation-spec.ts";
import { type Definer, definer, type Operator } from "../operator.ts";
import type { Scope } from "../scope.ts";

/** An aggregation whose type and label are settled. */
export interface Measure extends AggregationSpec {
  readonly type: string;
  readonly label: string;
}

export interface Aggregate {
  readonly field: Field;
  /** Set if a group's value, or the type of all values, depends on the other groups. */
  readonly needsAllGroups?: boolean;
  accumulator(): Accumulator<Column>;
}

export type AggregationOperator = Operator<Measure, Aggregate>;

export const defineAggregation: Definer<Measure, Aggregate> = definer();

/** What the classes of `compute/` that hold a state by group have in common. */
interface Mergeable<State> {
  state(): State;
  merge(state: State, ids: Int32Array, groups: number): void;
}

/** An accumulator from a state, the way to feed it, and the way to read it. */
export function accumulatorOf<State>(
  held: Mergeable<State>,
  update: (batch: Batch, ids: Int32Array, groups: number) => void,
  finish: (groups: number) => Column,
  tally?: Tally,
): Accumulator<Column, State> {
  return {
    update,
    state: () => held.state(),
    merge: (state, ids, groups) => held.merge(state, ids, groups),
    finish,
    tally,
  };
}

export function columnBy(field: Field, groups: number, value: (group: number) => number): Column {
  const values = new Float64Array(groups);
  for (let group = 0; group < groups; group++) values[group] = value(group);
  return columnOf(field, values);
}

/** The kinds that have a middle. */
export const SCALED_KINDS: readonly Kind[] = [...NUMERIC_KINDS, "date", "timestamp"];

export function isTemporal(field: Field): boolean {
  return kindOf(field) === "date" || kindOf(field) === "timestamp";
}

export function countField(name: string): Field {
  return { name, type: "u32" };
}

/** The result of `bind` for a field of an accepted kind, and nulls with a warning for text. */
export function overNumbers(
  measure: Measure,
  scope: Scope,
  accepts: readonly Kind[],
  bind: (source: Field) => Aggregate,
): Aggregate {
  const place = scope.at("field"), source = place.field(measure.field);
  if (kindOf(source) !== "text") return bind(place.field(measure.field, accepts));
  scope.warn(scope.diagnostic(
    `${measure.type} on field ${quote(source.name)} (${source.type}) gives null`,
    "PULSE_AGG_NOT_MEANINGFUL_FOR_CATEGORICAL",
    { field: source.name },
  ));
  const field = floatField(measure.label), nothing = (): void => {};
  const nulls = (groups: number): Column => columnBy(field, groups, () => NaN);
  return {
    field,
    accumulator: () => ({ update: nothing, state: nothing, merge: nothing, finish: nulls }),
  };
}

/** Says so if a decimal field is about to be treated as floating point. */
export function warnIfDecimal(measure: Measure, scope: Scope, source: Field): void {
  if (kindOf(source) !== "decimal") return;
  scope.warn(scope.diagnostic(
    `${measure.type} on field ${quote(source.name)} (${source.type}) is computed in floating point`,
    "PULSE_AGG_NOT_MEANINGFUL_FOR_DECIMAL",
    { field: source.name },
  ));
}
