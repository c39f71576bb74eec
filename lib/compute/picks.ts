import { grown } from "../column/buffers.ts";
import { type Column, columnOf, type Limbs, tailCount } from "../column/column.ts";
import { compareLimbs, trimTails } from "../column/exact.ts";
import type { Field } from "../column/field.ts";
import type { Tally } from "./fused/tally.ts";

export type Choice = "min" | "max" | "first" | "last";

/** Orders two values of `field` that are not null. */
export function comparerOf(field: Field): typeof compareLimbs {
  const { dictionary } = field;
  if (dictionary === undefined) return compareLimbs;
  return (left, i, right, j) => dictionary.compare(left.values[i], right.values[j]);
}

/** One value of each group, kept exactly. Nulls are skipped. */
export class Picks {
  readonly #field: Field;
  readonly #choice: Choice;
  #held: Limbs;

  constructor(field: Field, choice: Choice) {
    this.#field = field;
    this.#choice = choice;
    const tails = Array.from({ length: tailCount(field) }, () => new Float64Array(0));
    this.#held = { values: new Float64Array(0), tails };
  }

  update(column: Limbs, ids: Int32Array, groups: number): void {
    const held = this.#reserve(groups), choice = this.#choice, { values } = column;
    const sign = choice === "min" ? -1 : choice === "max" ? 1 : 0;
    const length = Math.min(values.length, ids.length);
    if (sign !== 0 && held.tails.length === 0 && this.#field.dictionary === undefined) {
      return keepExtremes(values, ids, length, held.values, sign);
    }
    const compare = comparerOf(this.#field);
    for (let row = 0; row < length; row++) {
      if (values[row] !== values[row]) continue;
      const group = ids[row];
      if (held.values[group] === held.values[group] && choice !== "last") {
        if (sign === 0 || compare(column, row, held, group) * sign <= 0) continue;
      }
      held.values[group] = values[row];
      for (let i = 0; i < held.tails.length; i++) {
        held.tails[i][group] = column.tails[i]?.[row] ?? 0;
      }
    }
  }

  /** The extremes of `source`, if single doubles order its values. */
  tally(source: Field): Tally | undefined {
    const kind = this.#choice;
    if (kind === "first" || kind === "last" || source.dictionary || tailCount(source) > 0) return;
    return {
      kind,
      source,
      absorb: ({ ids, groups, present, first: values }) => {
        for (let i = 0; i < ids.length; i++) if (present[i] === 0) values[i] = NaN;
        this.update({ values, tails: [] }, ids, groups);
      },
    };
  }

  state(): Limbs {
    return this.#held;
  }

  merge(other: Limbs, ids: Int32Array, groups: number): void {
    this.update(other, ids, groups);
  }

  column(groups: number): Column {
    const { values, tails } = this.#reserve(groups);
    const cut = (limb: Float64Array): Float64Array => limb.subarray(0, groups);
    return trimTails(columnOf(this.#field, cut(values), tails.map(cut)));
  }

  #reserve(groups: number): Limbs {
    const { values, tails } = this.#held;
    if (values.length >= groups) return this.#held;
    return this.#held = {
      values: grown(values, groups, NaN),
      tails: tails.map((tail) => grown(tail, groups)),
    };
  }
}

function keepExtremes(
  values: Float64Array,
  ids: Int32Array,
  length: number,
  held: Float64Array,
  sign: number,
): void {
  for (let row = 0; row < length; row++) {
    const value = values[row], group = ids[row];
    if (!(value * sign <= held[group] * sign) && value === value) held[group] = value;
  }
}
