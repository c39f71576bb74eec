import { valueReader } from "../../column/json-value.ts";
import { diagnostic } from "../../errors/diagnostic.ts";
import { counted, grouped, quote } from "../../errors/wording.ts";
import type { FacetField } from "../../request/facet.ts";
import { type Subject, tableAnswer } from "./subject.ts";

export async function summariseDiscrete(
  subject: Subject,
): Promise<Pick<FacetField, "null_count" | "discrete">> {
  const { name } = subject.field, most = subject.request.discrete_top_k || Infinity;
  const table = await tableAnswer(subject, {
    groups: [{ type: "GROUP_CATEGORY", field: name, label: "value" }],
    aggregations: [{ type: "AGG_COUNT", label: "count" }],
    sort: [{ field: "count", desc: true }],
  });
  const [keys, { values: counts }] = table.columns, read = valueReader(keys);
  const nullRow = keys.values.findIndex(Number.isNaN), distinct = table.length - +(nullRow >= 0);
  const rows = counts.keys().filter((row) => row !== nullRow).take(most);
  const values = [...rows.map((row) => ({ value: read(row), count: counts[row] }))];
  const dropped = distinct - values.length;
  if (dropped > 0) {
    const message = `field ${quote(name)} lists ${grouped(values.length)} of its ` +
      counted(distinct, "value");
    subject.context.warn(diagnostic("PULSE_FACET_TRUNCATED", message, { field: name }));
  }
  return {
    null_count: counts[nullRow] ?? 0,
    discrete: { values, distinct_count: distinct, ...dropped > 0 && { truncated_at: dropped } },
  };
}
