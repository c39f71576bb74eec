import { grown } from "../../column/buffers.ts";
import { DEFAULT_BATCH_ROWS } from "../../column/batch.ts";
import { columnOf } from "../../column/column.ts";
import { floatField } from "../../column/field.ts";
import type { MemoryTable } from "../../column/table.ts";
import { KeyIndex } from "../../compute/key-index.ts";
import { orderRows, type SortKey } from "../../compute/order.ts";
import type { WindowSpec } from "../../request/window-spec.ts";
import type { Pace } from "../../threads/job.ts";

/** The rows, partition by partition and in order within each. */
export interface Arrangement {
  readonly order: Int32Array;
  /** Where each partition ends in `order`. */
  readonly ends: Int32Array;
}

export async function arrange(
  rows: MemoryTable,
  spec: WindowSpec,
  pace: Pace,
): Promise<Arrangement> {
  const keys = spec.order_by.map(({ field, desc }) => ({ column: rows.column(field), desc }));
  if (!spec.partition_by?.length) {
    return { order: orderRows(keys, rows.rowCount), ends: Int32Array.of(rows.rowCount) };
  }
  const { key, ends } = await partition(rows, spec.partition_by, pace);
  return { order: orderRows([key, ...keys], rows.rowCount), ends };
}

/** Partitions need no order among themselves, so one narrow id stands in for all their keys. */
async function partition(
  rows: MemoryTable,
  names: readonly string[],
  pace: Pace,
): Promise<{ key: SortKey; ends: Int32Array }> {
  const index = new KeyIndex(names.map((name) => rows.column(name).field));
  const partitions = new Float64Array(rows.rowCount);
  let sizes = new Int32Array(0);
  for (const batch of rows.scan(0, rows.rowCount, DEFAULT_BATCH_ROWS)) {
    const ids = index.assign(names.map((name) => batch.column(name)));
    partitions.set(ids, batch.firstRow);
    tally(ids, sizes = grown(sizes, index.size));
    await pace.checkpoint();
  }
  const ends = sizes.subarray(0, index.size);
  for (let id = 1; id < ends.length; id++) ends[id] += ends[id - 1];
  return { key: { column: columnOf(floatField(""), partitions) }, ends };
}

function tally(ids: Int32Array, sizes: Int32Array): void {
  for (let row = 0; row < ids.length; row++) sizes[ids[row]]++;
}
