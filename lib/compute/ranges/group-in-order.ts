import { floatScratch, rowScratch, type Scratch } from "../../column/buffers.ts";
import { type Column, columnOf, gather } from "../../column/column.ts";
import type { MemoryTable } from "../../column/table.ts";
import type { Accumulator, Grouped } from "../grouping.ts";
import { orderRows } from "../order.ts";
import { RowPicker } from "../row-picker.ts";

/**
 * Groups tables by sorting them. Where most rows are groups of their own, that costs no more than
 * ordering the groups afterwards would, and needs no hashing.
 */
export class OrderedGrouper {
  readonly #names: readonly string[];
  readonly #sorted = new RowPicker();
  readonly #ids = rowScratch();
  readonly #firsts = rowScratch();
  readonly #keys = new Map<string, Scratch<Float64Array>>();

  constructor(keyNames: readonly string[]) {
    this.#names = keyNames;
  }

  /** The groups in key order. Their keys are valid until the next call. */
  group<Result>(table: MemoryTable, accumulators: readonly Accumulator<Result>[]): Grouped<Result> {
    const ids = this.#ids.take(table.length).fill(0);
    const sortKeys = this.#names.map((name) => ({ column: table.column(name) }));
    const sorted = this.#sorted.pick(table, orderRows(sortKeys, table.length, ids));
    const columns = this.#names.map((name) => sorted.column(name));
    const firsts = this.#firsts.take(table.length), groups = numberRuns(ids, firsts);
    const results = accumulators.map((accumulator) => {
      accumulator.update(sorted, ids, groups);
      return accumulator.finish(groups);
    });
    const rows = firsts.subarray(0, groups);
    const keys = groups === table.length ? columns : columns.map((key) => this.#take(key, rows));
    return { groups, keys, results };
  }

  #take({ field, values, tails }: Column, rows: Int32Array): Column {
    const [first, ...rest] = [values, ...tails].map((limb, index) => {
      const scratch = this.#keys.getOrInsertComputed(`${index} ${field.name}`, floatScratch);
      return gather(limb, rows, scratch.take(rows.length));
    });
    return columnOf(field, first, rest);
  }
}

/** Turns the marks of ties into the number of each row's run, notes where runs start, and counts them. */
function numberRuns(marks: Int32Array, firsts: Int32Array): number {
  let run = firsts[0] = 0;
  for (let row = 1; row < marks.length; row++) {
    if (marks[row] === 0) firsts[++run] = row;
    marks[row] = run;
  }
  return run + 1;
}
