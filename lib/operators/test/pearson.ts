import type { Field } from "../../column/field.ts";
import { numberReader } from "../../column/numbers.ts";
import { CoMoments, type PairSummary } from "../../compute/co-moments.ts";
import { type Accumulator, Grouping } from "../../compute/grouping.ts";
import type { PulseError } from "../../errors/pulse-error.ts";
import {
  correlation,
  correlationInterval,
  correlationTest,
} from "../../stats/hypothesis/correlation.ts";
import type { Sample } from "../../stats/hypothesis/sample.ts";
import { defineTest, type TestOperator } from "./define.ts";
import { alternative } from "./params.ts";
import { intervalDetails } from "./procedure.ts";
import { isConstant } from "./samples.ts";
import { named, type Trial } from "./trial.ts";

/** With a smaller deviation beside the mean, rounding to doubles moves r by more than 1e-9. */
const LEAST_RELATIVE_SPREAD = 1e-7;

export const PEARSON_R: TestOperator = defineTest({
  name: "TEST_PEARSON_R",
  description: "Tests for a linear relation between two fields.",
  emits: "r",
  streamable: true,
  requires: ["field", "field2"],
  params: { alternative },
  bind(inputs, { alternative }) {
    const x = inputs.field("field"), y = inputs.field("field2");
    return {
      fields: [x, y],
      fold: () => new Grouping([], [pairSummary(x, y)]),
      conclude({ results: [{ count: n, meanX, meanY, xx, yy, xy }] }, trial) {
        trial.requireRows([x, y], n, 3);
        checkSpread(x, { n, mean: meanX, squares: xx }, trial);
        checkSpread(y, { n, mean: meanY, squares: yy }, trial);
        const r = correlation(xx, yy, xy), { t, p } = correlationTest(r, n, alternative);
        return {
          variant: "pearson",
          statistic: r,
          df: n - 2,
          p,
          used: n,
          details: {
            n,
            t,
            mean_x: meanX,
            mean_y: meanY,
            variance_x: xx / (n - 1),
            variance_y: yy / (n - 1),
            covariance: xy / (n - 1),
            alternative,
            ...intervalDetails(correlationInterval("pearson", r, n, trial.hypothesis(alternative))),
            effect_size: { r, r_squared: r * r },
          },
        };
      },
    };
  },
});

export function undefinedCorrelation(field: Field, trial: Trial): PulseError {
  const message = `${named(field)} is constant, so it has no correlation`;
  return trial.error("PULSE_TEST_CORRELATION_UNDEFINED", field, message);
}

function checkSpread(field: Field, sample: Omit<Sample, "offset">, trial: Trial): void {
  const { n, mean, squares } = sample, size = Math.abs(mean);
  trial.requireSquares(field, squares);
  if (isConstant(sample, field)) throw undefinedCorrelation(field, trial);
  if (!field.scale || Math.sqrt(squares / n) > LEAST_RELATIVE_SPREAD * size) return;
  trial.warn(
    "PULSE_TEST_VALUE_NOT_FINITE",
    field,
    `the values of ${named(field)} differ only in their last digits, and the test keeps about 16`,
    "Subtract a typical value with ATTR_FORMULA, and test the result.",
  );
}

function pairSummary(x: Field, y: Field): Accumulator<PairSummary, Float64Array> {
  const moments = new CoMoments(), readX = numberReader(), readY = numberReader();
  return {
    update(batch, ids, groups) {
      const columns = [batch.column(x.name), batch.column(y.name)];
      const tails = columns.map(({ field, tails }) => field.scale ? undefined : tails[0]);
      moments.update(readX(columns[0]), readY(columns[1]), ids, groups, tails);
    },
    state: () => moments.state(),
    merge: (state, ids, groups) => moments.merge(state, ids, groups),
    finish: () => moments.summary(0),
  };
}
