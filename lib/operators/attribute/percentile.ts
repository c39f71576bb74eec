import { floatScratch } from "../../column/buffers.ts";
import { type Column, columnOf, type Limbs } from "../../column/column.ts";
import { compareLimbs } from "../../column/exact.ts";
import type { Kind } from "../../column/field-type.ts";
import { floatField, NUMERIC_KINDS } from "../../column/field.ts";
import type { Derivation } from "../bound.ts";
import { attributeName, type AttributeOperator, defineAttribute } from "./define.ts";
import { countEachBelow, limbsAt, surveyOrder } from "./sorted-column.ts";

const ACCEPTS: readonly Kind[] = [...NUMERIC_KINDS, "date", "timestamp"];

/** The distinct values in ascending order, and how many rows hold each or a smaller one. */
interface Distribution {
  readonly distinct: Limbs;
  readonly atMost: Int32Array;
}

function distributionOf(column: Column, ascending: Int32Array): Distribution {
  const atMost = new Int32Array(ascending.length);
  let count = 0;
  for (let i = 0; i < ascending.length; i++) {
    const isLast = i + 1 === ascending.length;
    if (!isLast && compareLimbs(column, ascending[i], column, ascending[i + 1]) === 0) continue;
    ascending[count] = ascending[i];
    atMost[count++] = i + 1;
  }
  const distinct = limbsAt(column, ascending.subarray(0, count));
  return { distinct, atMost: atMost.slice(0, count) };
}

export const percentile: AttributeOperator = defineAttribute({
  name: "ATTR_PERCENTILE",
  description: "100 times the share of values that are at most this one.",
  accepts: ACCEPTS,
  emits: "a float above 0 and up to 100",
  streamable: false,
  bind(spec, scope): Derivation<Distribution> {
    const source = scope.at("field").field(spec.field, ACCEPTS);
    const field = floatField(attributeName(spec));
    return {
      fields: [field],
      buffers: `ATTR_PERCENTILE on field ${source.name}`,
      survey: () => surveyOrder(source, distributionOf),
      kernel(_, { distinct, atMost }) {
        const scratch = floatScratch(), total = atMost.at(-1) ?? 0;
        return (batch) => {
          const places = scratch.take(batch.length);
          countEachBelow(distinct, batch.column(source.name), places);
          for (let row = 0; row < places.length; row++) {
            if (places[row] >= 0) places[row] = 100 * atMost[places[row] | 0] / total;
          }
          return columnOf(field, places);
        };
      },
    };
  },
});
