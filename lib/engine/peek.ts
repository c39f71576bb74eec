/** Quick looks at a cohort. */

import { columnOf } from "../column/column.ts";
import { type Value, valueReader } from "../column/json-value.ts";
import type { Row } from "../column/rows.ts";
import { orderRows } from "../compute/order.ts";
import { Scope } from "../operators/scope.ts";
import { checkShape, wholeNumber } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import { process, respond } from "./process.ts";
import { withSource } from "./source.ts";

export async function sample(
  filename: string,
  count: number,
  context: CallContext,
): Promise<{ rows: Row[] }> {
  const limit = checkShape(wholeNumber(0), count, ["count"]);
  return { rows: (await process({ cohort: { filename }, limit }, context)).data! };
}

/** The distinct values of a field in ascending order, without null. Text needs no scan. */
export function distinctValues(
  filename: string,
  name: string,
  context: CallContext,
): Promise<{ values: Value[] }> {
  const cohort = { filename };
  return withSource(cohort, context, async (source) => {
    const fields = new Map(source.table.fields.map((field) => [field.name, field]));
    const field = new Scope(fields, ["field"], context.warn).field(name);
    if (field.dictionary === undefined) {
      const groups = [{ type: "GROUP_CATEGORY", field: name, label: "value" }];
      const { data } = await respond({ cohort, groups }, source, context);
      return { values: data!.map(({ value }) => value).filter((value) => value !== null) };
    }
    const column = columnOf(field, new Float64Array(field.dictionary.size).map((_, id) => id));
    return {
      values: Array.from(orderRows([{ column }], column.values.length), valueReader(column)),
    };
  });
}
