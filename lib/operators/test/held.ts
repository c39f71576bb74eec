/** Sources for the tests that hold every row. */

import { type Column, takeRows } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import type { MemoryTable } from "../../column/table.ts";
import { Collector } from "../../compute/collect.ts";
import { KeyIndex } from "../../compute/key-index.ts";
import { type Groups, groupsOf } from "./groups.ts";
import { andThen, type Procedure } from "./procedure.ts";
import type { Trial } from "./trial.ts";

/** The values of a field, with the place in `groups` of each. */
export interface SplitValues {
  readonly column: Column;
  readonly groups: Groups;
  readonly groupOf: Int32Array;
}

export function heldColumns(fields: readonly Field[]): Procedure<MemoryTable, readonly Column[]> {
  return { fields, fold: () => new Collector(fields), conclude: (table) => table.columns };
}

export function heldGroups(field: Field, split: Field): Procedure<MemoryTable, SplitValues> {
  return andThen(
    heldColumns([field, split]),
    ([column, keys], trial) => splitValues(column, keys, completeRows([column, keys]), trial),
  );
}

/** Keeps `rows`, which have no nulls. Groups that are left with none raise a warning. */
export function splitValues(
  column: Column,
  keys: Column,
  rows: Int32Array,
  trial: Trial,
): SplitValues {
  const index = new KeyIndex([keys.field]), ids = index.assign([keys]);
  const sizes = new Int32Array(index.size), groupOf = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) sizes[ids[rows[i]]]++;
  const groups = groupsOf(index.keys()[0], (id) => sizes[id], column.field, trial);
  const { places } = groups;
  for (let i = 0; i < rows.length; i++) groupOf[i] = places[ids[rows[i]]];
  return { column: keepRows(column, rows), groups, groupOf };
}

/** The rows with a value in every column. */
export function completeRows(columns: readonly Column[]): Int32Array {
  const rows = new Int32Array(columns[0].values.length);
  let count = rows.length;
  for (let row = 0; row < count; row++) rows[row] = row;
  for (const { values } of columns) {
    let kept = 0;
    for (let i = 0; i < count; i++) if (!Number.isNaN(values[rows[i]])) rows[kept++] = rows[i];
    count = kept;
  }
  return rows.subarray(0, count);
}

/** The columns without the rows that have a null in any of them. */
export function withoutNulls(columns: readonly Column[]): Column[] {
  const rows = completeRows(columns);
  return columns.map((column) => keepRows(column, rows));
}

function keepRows(column: Column, rows: Int32Array): Column {
  return rows.length === column.values.length ? column : takeRows(column, rows);
}

/** A copy of each group's numbers, in row order or in the given one. */
export function numbersByGroup(
  numbers: Float64Array,
  { groups, groupOf }: SplitValues,
  order?: Int32Array,
): Float64Array[] {
  const all = new Float64Array(numbers.length), ends = new Int32Array(groups.sizes.length);
  for (let group = 1; group < ends.length; group++) {
    ends[group] = ends[group - 1] + groups.sizes[group - 1];
  }
  for (let i = 0; i < numbers.length; i++) {
    const row = order === undefined ? i : order[i];
    all[ends[groupOf[row]]++] = numbers[row];
  }
  return groups.sizes.map((size, group) => all.subarray(ends[group] - size, ends[group]));
}
