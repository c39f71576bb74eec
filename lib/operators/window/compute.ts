import { type Column, columnOf, sliceColumn } from "../../column/column.ts";
import { floatField } from "../../column/field.ts";
import type { MemoryTable } from "../../column/table.ts";
import { labelRanks } from "../../compute/label-ranks.ts";
import { orderRows, type SortKey } from "../../compute/order.ts";
import type { WindowSpec } from "../../request/window-spec.ts";
import type { Pace } from "../../threads/job.ts";
import { PartitionRunner, type WindowKernel } from "./partitions.ts";
import { PILE_COUNT, pileUp } from "./piles.ts";

/** The window's value for each of `rows`, in their order. */
export async function computeWindow(
  kernel: WindowKernel,
  spec: WindowSpec,
  rows: MemoryTable,
  pace: Pace,
): Promise<Column> {
  const piles = await pileUp(rows, spec.partition_by ?? [], pace), { starts, sizes } = piles;
  const dealt = new Map<string, Column>();
  for (
    const name of [
      ...spec.order_by.map(({ field }) => field),
      ...kernel.inputs.map((f) => f.name),
    ]
  ) {
    if (dealt.has(name)) continue;
    const { field, values, tails } = rows.column(name);
    dealt.set(name, columnOf(field, piles.deal(values), tails.map((tail) => piles.deal(tail))));
    await pace.checkpoint();
  }
  const keys: SortKey[] = spec.order_by
    .map(({ field, desc }) => ({ column: sortable(dealt.get(field)!), desc }));
  // A pile's copies are done with once it is computed, and they cost less than fresh memory.
  const spares = sizes.length < 2 ? [] : [...dealt.values()].map(({ values }) => values);
  if (sizes.length > PILE_COUNT) {
    spares.push(piles.dealPartitions());
    keys.unshift({ column: columnOf(floatField(""), spares.at(-1)!) });
  }
  const runner = new PartitionRunner(
    kernel,
    kernel.inputs.map(({ name }) => dealt.get(name)!),
    sizes.reduce((most, size) => Math.max(most, size), 0),
    spares[0] ?? new Float64Array(rows.rowCount),
  );
  for (let pile = 0; pile < Math.min(PILE_COUNT, sizes.length); pile++) {
    const order = orderRange(keys, starts[pile], starts[pile + 1]);
    await pace.checkpoint();
    for (let id = pile, start = 0; id < sizes.length; start += sizes[id], id += PILE_COUNT) {
      runner.run(order, start, sizes[id]);
    }
    pace.advance(order.length);
  }
  const { values, tails } = runner.results;
  return columnOf(
    kernel.field,
    piles.collect(values, spares[1]),
    tails.map((tail) => piles.collect(tail)),
  );
}

/** Text as numbers in the same order, so that labels are compared once and not once a pile. */
function sortable(column: Column): Column {
  const { values, field: { dictionary, name } } = column;
  if (dictionary === undefined) return column;
  const ranks = labelRanks(dictionary, values);
  return columnOf(floatField(name), values.map((id) => id === id ? ranks[id | 0] : NaN));
}

function orderRange(keys: readonly SortKey[], start: number, end: number): Int32Array {
  const slices = keys.map(({ column, desc }) => ({
    column: sliceColumn(column, start, end),
    desc,
  }));
  const order = orderRows(slices, end - start);
  for (let i = 0; i < order.length; i++) order[i] += start;
  return order;
}
