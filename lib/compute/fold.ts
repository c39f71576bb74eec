import type { Batch } from "../column/batch.ts";

/**
 * One pass over rows that threads can split. Each thread folds a run of rows, and the states are
 * merged in row order, so a result repeats exactly from run to run.
 */
export interface Fold<Result, State = unknown> {
  update(batch: Batch): void;
  /** Does now what would otherwise wait for the first `merge`, since other threads are still busy. */
  settle?(): void;
  /**
   * What was gathered, as cloneable data without fields. The buffers of its typed arrays are given
   * away, and the fold is not used again.
   */
  state(): State;
  /** Takes in the state of the rows that follow those seen so far. */
  merge(state: State): void;
  finish(): Result;
}

/** Several folds in one pass. */
export function foldAll<Result>(folds: readonly Fold<Result>[]): Fold<Result[], unknown[]> {
  return {
    update: (batch) => folds.forEach((fold) => fold.update(batch)),
    settle: () => folds.forEach((fold) => fold.settle?.()),
    state: () => folds.map((fold) => fold.state()),
    merge: (states) => folds.forEach((fold, index) => fold.merge(states[index])),
    finish: () => folds.map((fold) => fold.finish()),
  };
}

/** The same pass, with its result passed through `convert`. */
export function mapFold<From, To>(fold: Fold<From>, convert: (result: From) => To): Fold<To> {
  return {
    update: (batch) => fold.update(batch),
    settle: () => fold.settle?.(),
    state: () => fold.state(),
    merge: (state) => fold.merge(state),
    finish: () => convert(fold.finish()),
  };
}
