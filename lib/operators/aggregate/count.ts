import { grown } from "../../column/buffers.ts";
import { type Field, ORDERED_KINDS, typeOf } from "../../column/field.ts";
import {
  accumulatorOf,
  type Aggregate,
  type AggregationOperator,
  columnBy,
  countField,
  defineAggregation,
} from "./define.ts";

export class Counts {
  #counts = new Float64Array(0);

  countRows(ids: Int32Array, groups: number): void {
    const counts = this.#counts = grown(this.#counts, groups);
    if (groups === 1) counts[0] += ids.length;
    else for (let row = 0; row < ids.length; row++) counts[ids[row]]++;
  }

  /** Counts the rows that are null, or those that are not. */
  countWhere(nulls: boolean, values: Float64Array, ids: Int32Array, groups: number): void {
    const counts = this.#counts = grown(this.#counts, groups), flip = +nulls;
    for (let row = 0; row < ids.length; row++) {
      counts[ids[row]] += +(values[row] === values[row]) ^ flip;
    }
  }

  state(): Float64Array {
    return this.#counts;
  }

  merge(other: Float64Array, ids: Int32Array, groups: number): void {
    const counts = this.#counts = grown(this.#counts, groups);
    for (let group = 0; group < ids.length; group++) counts[ids[group]] += other[group] ?? 0;
  }

  of(group: number): number {
    return this.#counts[group] ?? 0;
  }
}

/** Without `source`, counts rows. */
function counting(label: string, source: Field | undefined, nulls: boolean): Aggregate {
  const field = countField(label);
  return {
    field,
    accumulator() {
      const counts = new Counts();
      return accumulatorOf(
        counts,
        (batch, ids, groups) =>
          source === undefined
            ? counts.countRows(ids, groups)
            : counts.countWhere(nulls, batch.column(source.name).values, ids, groups),
        (groups) => columnBy(field, groups, (group) => counts.of(group)),
        {
          kind: "count",
          source,
          absorb: ({ ids, groups, rows, present }) =>
            counts.merge(nulls ? rows.map((count, i) => count - present[i]) : present, ids, groups),
        },
      );
    },
  };
}

export const AGG_COUNT: AggregationOperator = defineAggregation({
  name: "AGG_COUNT",
  description: "Counts the values that are not null, or without a field, the rows.",
  accepts: ORDERED_KINDS,
  emits: "integer",
  streamable: true,
  bind({ field, label }, scope) {
    const source = field === undefined ? undefined : scope.at("field").field(field);
    const type = source && typeOf(source);
    return counting(label, type?.nullable || type?.kind === "float" ? source : undefined, false);
  },
});

export const AGG_NULL_COUNT: AggregationOperator = defineAggregation({
  name: "AGG_NULL_COUNT",
  description: "Counts the nulls.",
  accepts: ORDERED_KINDS,
  emits: "integer",
  streamable: true,
  bind: ({ field, label }, scope) => counting(label, scope.at("field").field(field), true),
});
