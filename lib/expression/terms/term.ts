import type { Batch } from "../../column/batch.ts";
import type { Limbs } from "../../column/column.ts";
import { exactAt } from "../../column/exact.ts";
import type { Field } from "../../column/field.ts";
import type { Pass } from "./pass.ts";
import type { ValueType } from "./value-type.ts";

/** One value as a column stores it, but text as a string and an integer past 2^53 as a bigint. */
export type Cell = string | number | bigint | null;

/** What it gives is valid until it is called again, and must not be written to. */
export type Evaluate = (batch: Batch) => Limbs;

/** Keeps those of the first `count` of `rows` that are true, in place, and returns their count. */
export type Narrow = (batch: Batch, rows: Int32Array, count: number) => number;

/** A part of an expression whose names and types are resolved. */
export interface Term {
  readonly type: ValueType;
  /** The buffers that one pass needs for it and its operands. */
  readonly steps: number;
  /** Set if it is the same in every row. */
  readonly constant?: Cell;
  /** Set if it is a field as it stands. */
  readonly field?: Field;
  /** Set for `and`, so that a filter can apply one side after the other. */
  readonly conjuncts?: readonly Term[];
  start(pass: Pass): Evaluate;
  /** A quicker way to filter than through a column of booleans. */
  startNarrowing?(pass: Pass): Narrow;
}

export function cellAt(type: ValueType, limbs: Limbs, row: number): Cell {
  const value = limbs.values[row];
  if (value !== value) return null;
  if (type.dictionary) return type.dictionary.text(value);
  return type.kind === "float" || isSafe(value) ? value : exactAt(limbs, row);
}

/** True of null too. */
export function isSafe(value: number): boolean {
  return !(Math.abs(value) > Number.MAX_SAFE_INTEGER);
}

/** The same values, read as another type. */
export function retyped(term: Term, type: ValueType): Term {
  return { type, steps: term.steps, constant: term.constant, start: term.start };
}

/** Joins neighbours pairwise, so that a long run makes a shallow tree. */
export function joinAll(terms: readonly Term[], join: (left: Term, right: Term) => Term): Term {
  if (terms.length === 1) return terms[0];
  const middle = Math.ceil(terms.length / 2);
  return join(joinAll(terms.slice(0, middle), join), joinAll(terms.slice(middle), join));
}
