import type { Batch } from "../column/batch.ts";
import { bareLimbs, type Column, type Limbs } from "../column/column.ts";
import type { Field } from "../column/field.ts";
import type { Fold } from "./fold.ts";
import { KeyIndex } from "./key-index.ts";

/** A `Fold` by group: arrays indexed by group id. `groups` is how many there are so far. */
export interface Accumulator<Result, State = unknown> {
  update(batch: Batch, ids: Int32Array, groups: number): void;
  state(): State;
  /** `ids[g]` is the group here of group `g` in `state`, whose rows follow those seen so far. */
  merge(state: State, ids: Int32Array, groups: number): void;
  finish(groups: number): Result;
}

/** Groups in first-seen order, with a result from each accumulator. */
export interface Grouped<Result> {
  readonly groups: number;
  readonly keys: Column[];
  readonly results: Result[];
}

interface GroupingState {
  readonly groups: number;
  readonly keys: readonly Limbs[];
  readonly states: readonly unknown[];
}

/** Splits rows by `keys`, and feeds the accumulators. With no keys there is one group. */
export class Grouping<Result> implements Fold<Grouped<Result>, GroupingState> {
  readonly #names: readonly string[];
  readonly #index: KeyIndex;
  readonly #accumulators: readonly Accumulator<Result>[];

  constructor(keys: readonly Field[], accumulators: readonly Accumulator<Result>[]) {
    this.#names = keys.map(({ name }) => name);
    this.#index = new KeyIndex(keys);
    this.#accumulators = accumulators;
  }

  update(batch: Batch): void {
    const ids = this.#index.assign(this.#names.map((name) => batch.column(name)), batch.length);
    for (const accumulator of this.#accumulators) accumulator.update(batch, ids, this.#index.size);
  }

  state(): GroupingState {
    return {
      groups: this.#index.size,
      keys: this.#index.keys().map(bareLimbs),
      states: this.#accumulators.map((accumulator) => accumulator.state()),
    };
  }

  merge({ groups, keys, states }: GroupingState): void {
    const ids = this.#index.assign(keys, groups);
    this.#accumulators.forEach((each, index) => each.merge(states[index], ids, this.#index.size));
  }

  finish(): Grouped<Result> {
    const groups = this.#index.size;
    const results = this.#accumulators.map((accumulator) => accumulator.finish(groups));
    return { groups, keys: this.#index.keys(), results };
  }
}
