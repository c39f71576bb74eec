import { floatScratch } from "../../column/buffers.ts";
import { bareLimbs, type Column, columnOf, type Limbs, takeRows } from "../../column/column.ts";
import { compareLimbs } from "../../column/exact.ts";
import type { Kind } from "../../column/field-type.ts";
import { Collector } from "../../compute/collect.ts";
import { mapFold } from "../../compute/fold.ts";
import { orderRows } from "../../compute/order.ts";
import { countBelow } from "../../compute/quantile.ts";
import { checkShape, wholeNumber } from "../../request/shape.ts";
import type { Derivation } from "../bound.ts";
import { bucketField, defineGrouper, type GroupOperator, labelledGrouper } from "./define.ts";

const KINDS: readonly Kind[] = ["integer", "float", "decimal", "date", "timestamp"];
const MAX_BUCKETS = 1_000_000;
const PREFIXES = new Map([[4, "Q"], [10, "D"], [100, "P"]]);

/** The last value of each bucket but the top one. A value is past a cut if it is above it. */
function cutsOf(column: Column, buckets: number): Limbs {
  const order = orderRows([{ column }], column.values.length);
  let count = order.length;
  while (count > 0 && Number.isNaN(column.values[order[count - 1]])) count--;
  const rows = Int32Array.from(
    { length: count === 0 ? 0 : buckets - 1 },
    (_, cut) => order[Math.ceil((cut + 1) * count / buckets) - 1],
  );
  return bareLimbs(takeRows(column, rows));
}

function placeByCuts(column: Column, cuts: Limbs, buckets: Float64Array): Float64Array {
  const { values } = column, wide = column.tails.length + cuts.tails.length > 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    let passed = countBelow(cuts.values, value);
    while (wide && cuts.values[passed] === value && compareLimbs(cuts, passed, column, row) < 0) {
      passed++;
    }
    buckets[row] = value === value ? passed + 1 : NaN;
  }
  return buckets;
}

export const GROUP_QUANTILE: GroupOperator = defineGrouper({
  name: "GROUP_QUANTILE",
  description: "`interval` buckets (default 4) of equal counts; ties go to their lowest bucket.",
  accepts: KINDS,
  emits: "text: `Q1` of 4, `D1` of 10, `P1` of 100, else `B1`",
  streamable: false,
  bind({ field, label, interval }, scope) {
    const source = scope.at("field").field(field, KINDS), key = bucketField(label);
    const count = checkShape(wholeNumber(1, MAX_BUCKETS), interval || 4, scope.at("interval").path);
    const derivation: Derivation<Limbs> = {
      fields: [key],
      survey: () => mapFold(new Collector([source]), (rows) => cutsOf(rows.columns[0], count)),
      kernel(_warn, cuts) {
        const scratch = floatScratch();
        return (batch) =>
          columnOf(key, placeByCuts(batch.column(source.name), cuts, scratch.take(batch.length)));
      },
    };
    return labelledGrouper(label, derivation, (bucket) => `${PREFIXES.get(count) ?? "B"}${bucket}`);
  },
});
