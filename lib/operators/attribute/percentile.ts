import { type Column, columnOf, type Limbs } from "../../column/column.ts";
import { compareLimbs } from "../../column/exact.ts";
import type { Kind } from "../../column/field-type.ts";
import { floatField, NUMERIC_KINDS } from "../../column/field.ts";
import type { Derivation } from "../bound.ts";
import { attributeName, type AttributeOperator, defineAttribute } from "./define.ts";
import { counterBelow, limbsAt, surveyOrder } from "./sorted-column.ts";

const ACCEPTS: readonly Kind[] = [...NUMERIC_KINDS, "date", "timestamp"];

/** The distinct values in ascending order, and how many rows hold each or a smaller one. */
interface Distribution {
  readonly distinct: Limbs;
  readonly atMost: Int32Array;
}

function distributionOf(column: Column, ascending: Int32Array): Distribution {
  const sorted = limbsAt(column, ascending), limbs = [sorted.values, ...sorted.tails];
  const { length } = ascending, atMost = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) {
    if (i + 1 < length && compareLimbs(sorted, i, sorted, i + 1) === 0) continue;
    for (let limb = 0; limb < limbs.length; limb++) limbs[limb][count] = limbs[limb][i];
    atMost[count++] = i + 1;
  }
  const [values, ...tails] = limbs.map((limb) => limb.slice(0, count));
  return { distinct: { values, tails }, atMost: atMost.slice(0, count) };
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
        const placesOf = counterBelow(distinct), total = atMost.at(-1) ?? 0;
        return (batch) => {
          const places = placesOf(batch.column(source.name));
          for (let row = 0; row < places.length; row++) {
            if (places[row] >= 0) places[row] = 100 * atMost[places[row] | 0] / total;
          }
          return columnOf(field, places);
        };
      },
    };
  },
});
