import type { Field } from "../column/field.ts";
import type { Lead } from "../compute/bars.ts";
import type { Request } from "../request/request.ts";
import type { ResultPlan } from "./plan.ts";

const LONGEST_LEAD = 100;
const NUMBERINGS = ["WIN_ROW_NUMBER", "WIN_RANK"];

/**
 * When the one window numbers rows and `having` keeps only the first few of each partition, the
 * other rows need not be held.
 */
export function leadOf({ windows }: Request, result: ResultPlan): Lead | undefined {
  if (windows?.length !== 1 || !NUMBERINGS.includes(windows[0].type)) return undefined;
  const { partition_by = [], order_by: [{ field: key, desc = false }] } = windows[0];
  const fieldOf = (name: string): Field => result.inputs.find((field) => field.name === name)!;
  const count = result.having?.wholeCeiling?.(result.windows[0].field.name) ?? Infinity;
  if (count < 1 || count > LONGEST_LEAD || fieldOf(key).dictionary) return undefined;
  return { partitionBy: partition_by.map(fieldOf), key, desc, count };
}
