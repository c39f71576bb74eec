import { type Batch, sliceBatch } from "../column/batch.ts";
import { bareLimbs, type Column, type Limbs } from "../column/column.ts";
import type { Field } from "../column/field.ts";
import type { Fold } from "./fold.ts";
import { fusibleParts } from "./fused/feed.ts";
import { FusedGroups } from "./fused/fused-groups.ts";
import { FusingSchedule } from "./fused/schedule.ts";
import type { Tally } from "./fused/tally.ts";
import { KeyIndex } from "./key-index.ts";

/** A `Fold` by group: arrays indexed by group id. `groups` is how many there are so far. */
export interface Accumulator<Result, State = unknown> {
  update(batch: Batch, ids: Int32Array, groups: number): void;
  /** What a fused kernel may do in place of `update`. */
  readonly tally?: Tally;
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
  readonly #untallied: readonly Accumulator<Result>[];
  #fused: FusedGroups | undefined;
  readonly #schedule = new FusingSchedule();

  constructor(keys: readonly Field[], accumulators: readonly Accumulator<Result>[]) {
    this.#names = keys.map(({ name }) => name);
    this.#index = new KeyIndex(keys);
    this.#accumulators = accumulators;
    this.#untallied = accumulators.filter(({ tally }) => tally === undefined);
  }

  update(batch: Batch): void {
    for (const part of fusibleParts(batch)) this.#add(part);
  }

  #add(batch: Batch): void {
    if (this.#schedule.reachesTry()) this.#fuse();
    if (this.#fused === undefined) return this.#addUnfused(batch);
    const fused = this.#fused, rows = fused.add(batch), whole = rows === batch.length;
    for (const each of rows > 0 ? this.#untallied : []) {
      each.update(whole ? batch : sliceBatch(batch, 0, rows), fused.ids(rows), fused.size);
    }
    if (whole) return;
    this.settle();
    this.#addUnfused(sliceBatch(batch, rows, batch.length));
  }

  #addUnfused(batch: Batch): void {
    const ids = this.#index.assign(this.#names.map((name) => batch.column(name)), batch.length);
    for (const accumulator of this.#accumulators) accumulator.update(batch, ids, this.#index.size);
  }

  #fuse(): void {
    const tallies = this.#accumulators.flatMap(({ tally }) => tally ?? []);
    if (tallies.length + this.#names.length === 0) return;
    this.#fused = FusedGroups.after(this.#index, tallies, this.#untallied.length > 0);
  }

  settle(): void {
    if (this.#fused === undefined) return;
    this.#fused.handOver();
    this.#fused = undefined;
    this.#schedule.postpone();
  }

  state(): GroupingState {
    this.settle();
    return {
      groups: this.#index.size,
      keys: this.#index.keys().map(bareLimbs),
      states: this.#accumulators.map((accumulator) => accumulator.state()),
    };
  }

  merge({ groups, keys, states }: GroupingState): void {
    this.settle();
    const ids = this.#index.assign(keys, groups);
    this.#accumulators.forEach((each, index) => each.merge(states[index], ids, this.#index.size));
  }

  finish(): Grouped<Result> {
    this.settle();
    const groups = this.#index.size;
    const results = this.#accumulators.map((accumulator) => accumulator.finish(groups));
    return { groups, keys: this.#index.keys(), results };
  }
}
