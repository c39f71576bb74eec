/**
 * Joins, melt and pivot of whole tables, at once and on this thread. They run the kernels that the
 * engine streams through, so they give the rows, names, types and errors of a request. A result
 * may share buffers with its input. The options are taken to be well formed.
 *
 * @module
 */

import type { Batch } from "../../column/batch.ts";
import type { Field } from "../../column/field.ts";
import { MemoryTable } from "../../column/table.ts";
import { Collector, MAX_HELD_CELLS } from "../../compute/collect.ts";
import { sequence } from "../../compute/radix.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { counted, grouped } from "../../errors/wording.ts";
import type { MeltSpec, PivotSpec } from "../../request/reshape-spec.ts";
import type { Scope } from "../scope.ts";
import { bindJoin, type JoinOptions, scopeOf } from "./bind-join.ts";
import { censusOf, refuseExplosion } from "./join-census.ts";
import { JoinIndex } from "./join-index.ts";
import { Joiner } from "./joiner.ts";
import { bindMelt, melterOf } from "./melt.ts";
import { pairerOf, type Pairs } from "./pairs.ts";
import { bindPivot } from "./pivot.ts";

export type { JoinOptions };
export { type CommonType, commonType } from "./common-type.ts";
export { takeOrNull } from "./take.ts";

/** A join's result, and where each of its rows came from. */
export interface JoinedTables {
  readonly table: MemoryTable;
  /** By row of `table`, the row of the left side, or -1. */
  readonly leftRows: Int32Array;
  /** By row of `table`, the row of the right side, or -1. For `semi` it is the first match. */
  readonly rightRows: Int32Array;
}

const ignore: Warn = () => {};

/**
 * Rows come in the order of `left`, the matches of each in the order of `right`, and unmatched
 * right rows last. The columns are those of `left`, then those of `right`. A key with the same
 * name on both sides appears once; any other shared name is an error, so rename such columns first.
 */
export function joinTables(
  left: MemoryTable,
  right: MemoryTable,
  options: JoinOptions,
  warn: Warn = ignore,
): JoinedTables {
  const join = bindJoin(options, right.fields, scopeOver(left, warn));
  const index = new JoinIndex(join.keys, right), count = censusOf(join, index);
  count.update(left);
  const census = count.finish(), { rows, unmatched } = census, paired = rows - unmatched.length;
  refuseExplosion(join, index, census, Math.floor(MAX_HELD_CELLS / (join.fields.length + 1) / 2));
  const none: Pairs = { left: new Int32Array(0), right: new Int32Array(0) };
  const [pairs = none] = paired ? pairerOf(join, index)(index.find(left), paired) : [];
  const joiner = new Joiner(join, right, warn), head = joiner.paired(left, pairs, 0);
  const leftRows = pairs.left ?? sequence(paired);
  if (paired === rows) return { table: whole(head, join.fields), leftRows, rightRows: pairs.right };
  const collector = new Collector(join.fields, rows);
  collector.update(head);
  collector.update(joiner.unmatched(unmatched, paired));
  const all = { leftRows: new Int32Array(rows).fill(-1), rightRows: new Int32Array(rows) };
  all.leftRows.set(leftRows);
  all.rightRows.set(pairs.right);
  all.rightRows.set(unmatched, paired);
  return { table: collector.finish(), ...all };
}

/** Row `r` and the `i`th of `n` value fields make row `r * n + i`. Nulls are kept. */
export function meltTable(table: MemoryTable, options: MeltSpec, warn: Warn = ignore): MemoryTable {
  const melt = bindMelt(options, scopeOver(table, warn)), rows = table.length * melt.stacked.length;
  if (rows * melt.fields.length > MAX_HELD_CELLS) {
    const message = `the melt would give ${counted(rows, "row")}, ` +
      `more than the limit of ${grouped(MAX_HELD_CELLS)} values`;
    throw pulseError("SERVICE_RESOURCE", message, { limit: MAX_HELD_CELLS });
  }
  return whole(melterOf(melt, warn)(table, 0, table.length, 0), melt.fields);
}

/**
 * The index columns, then a column for each distinct value of `columns`; both in key order, nulls
 * last. Several `columns` are joined with `_`, and several `values` put their name and `_` in front.
 */
export function pivotTable(table: MemoryTable, options: PivotSpec): MemoryTable {
  return bindPivot(options, scopeOver(table, ignore)).apply(table);
}

function scopeOver(table: MemoryTable, warn: Warn): Scope {
  return scopeOf(table.fields, { path: [], warn });
}

function whole(batch: Batch, fields: readonly Field[]): MemoryTable {
  return new MemoryTable(fields.map(({ name }) => batch.column(name)), batch.length);
}
