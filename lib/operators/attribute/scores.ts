/** A value's distance from the centre or the low end of its column. */

import { floatScratch, rowScratch } from "../../column/buffers.ts";
import { columnOf, type Limbs, tailOf } from "../../column/column.ts";
import { compareLimbs } from "../../column/exact.ts";
import { type Field, floatField, NUMERIC_KINDS } from "../../column/field.ts";
import type { Fold } from "../../compute/fold.ts";
import { Moments } from "../../compute/moments.ts";
import { quote } from "../../errors/wording.ts";
import type { Derivation } from "../bound.ts";
import { attributeName, type AttributeOperator, defineAttribute } from "./define.ts";

/** Where 0 lies, as a sum that keeps the digits of wide values, and the size of one step. */
interface Scale {
  readonly origin: number;
  readonly rest: number;
  readonly step: number;
}

function meanAndDeviation({ name }: Field): Fold<Scale, Float64Array> {
  const moments = new Moments(), groupZero = rowScratch();
  return {
    update(batch) {
      const { values, tails } = batch.column(name);
      moments.update(values, groupZero.take(batch.length), 1, tails[0]);
    },
    state: () => moments.state(),
    merge: (state) => moments.merge(state, groupZero.take(1), 1),
    finish() {
      const origin = moments.mean(0);
      const step = moments.count(0) > 0 ? Math.sqrt(moments.variance(0, 0)) : 0;
      return { origin, rest: moments.mean(0, origin), step };
    },
  };
}

function minAndRange({ name }: Field): Fold<Scale, Limbs> {
  const values = Float64Array.of(NaN, NaN), tail = new Float64Array(2);
  const ends = { values, tails: [tail] };
  const take = (column: Limbs): void => {
    const lowDigits = tailOf(column, 0);
    for (let row = 0; row < column.values.length; row++) {
      const value = column.values[row];
      if (value !== value || (value > values[0] && value < values[1])) continue;
      for (let end = 0; end < 2; end++) {
        const order = compareLimbs(column, row, ends, end);
        if (values[end] === values[end] && (end === 0 ? order >= 0 : order <= 0)) continue;
        values[end] = value;
        tail[end] = lowDigits[row];
      }
    }
  };
  return {
    update: (batch) => take(batch.column(name)),
    state: () => ends,
    merge: take,
    finish: () => ({
      origin: values[0],
      rest: tail[0],
      step: Number.isNaN(values[0]) ? 0 : values[1] - values[0] + (tail[1] - tail[0]),
    }),
  };
}

function defineScore(
  name: string,
  description: string,
  survey: (source: Field) => Fold<Scale>,
  [base, factor]: readonly [number, number] = [0, 1],
): AttributeOperator {
  return defineAttribute({
    name,
    description,
    accepts: NUMERIC_KINDS,
    emits: "a float",
    streamable: true,
    bind(spec, scope): Derivation<Scale> {
      const source = scope.at("field").field(spec.field, NUMERIC_KINDS);
      const field = floatField(attributeName(spec));
      return {
        fields: [field],
        survey: () => survey(source),
        kernel(warn, { origin, rest, step }) {
          const scratch = floatScratch(), defined = Number.isFinite(step);
          if (!defined) {
            const message = `the spread of ${quote(source.name)} is infinite, so ${name} is null`;
            const hint = "Filter out the infinite or enormous values.";
            warn(scope.diagnostic(message, "PROCESSING_RUNTIME", { field: source.name }, hint));
          }
          const divisor = defined ? step || Infinity : NaN;
          return (batch) => {
            const column = batch.column(source.name), { values } = column, tail = tailOf(column, 0);
            const scores = scratch.take(batch.length);
            for (let row = 0; row < scores.length; row++) {
              scores[row] = base + factor * ((values[row] - origin + (tail[row] - rest)) / divisor);
            }
            return columnOf(field, scores);
          };
        },
      };
    },
  });
}

export const zScore: AttributeOperator = defineScore(
  "ATTR_ZSCORE",
  "The distance from the mean in population standard deviations; 0 if all values are equal.",
  meanAndDeviation,
);

export const tScore: AttributeOperator = defineScore(
  "ATTR_TSCORE",
  "50 plus ten times the z-score.",
  meanAndDeviation,
  [50, 10],
);

export const normalized: AttributeOperator = defineScore(
  "ATTR_NORMALIZED",
  "The value scaled so that the least is 0 and the greatest 1; 0 if all values are equal.",
  minAndRange,
);
