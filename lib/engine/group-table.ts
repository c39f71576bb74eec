import { type Column, takeRows } from "../column/column.ts";
import { MemoryTable } from "../column/table.ts";
import type { Grouped } from "../compute/grouping.ts";
import { orderRows } from "../compute/order.ts";
import type { GroupPlan } from "../plan/plan.ts";

/** One row for each group, in key order. */
export function tableOfGroups(plan: GroupPlan, found: Grouped<Column>): MemoryTable {
  const order = orderRows(found.keys.map((column) => ({ column })), found.groups);
  const keys = found.keys.map((key, index) => plan.groupers[index].present(takeRows(key, order)));
  const values = found.results.map((column) => takeRows(column, order));
  return new MemoryTable([...keys, ...values], found.groups);
}
