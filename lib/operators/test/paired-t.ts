import type { Field } from "../../column/field.ts";
import type { Fold } from "../../compute/fold.ts";
import { Grouping } from "../../compute/grouping.ts";
import type { Moments } from "../../compute/moments.ts";
import { varianceOf } from "../../stats/hypothesis/sample.ts";
import { meanEstimate } from "../../stats/hypothesis/t-test.ts";
import { defineTest, type TestOperator } from "./define.ts";
import { differenceOf, Differences } from "./differences.ts";
import { alternative, mu } from "./params.ts";
import { isConstant, momentsOf, samplesOf } from "./samples.ts";
import { tOutcome } from "./t-tests.ts";

export const PAIRED_T: TestOperator = defineTest({
  name: "TEST_PAIRED_T",
  description: "Compares the mean of field − field2 with params.mu.",
  emits: "t",
  streamable: true,
  requires: ["field", "field2"],
  params: { mu, alternative },
  bind(inputs, params) {
    const fields = [inputs.field("field"), inputs.field("field2")];
    return {
      fields,
      fold: () => foldDifferences(fields),
      conclude([moments, differences], trial) {
        differences.report(fields, trial);
        trial.requireRows(fields, moments.count(0), 2);
        const [sample] = samplesOf(moments, [0], fields[0], trial);
        const rounding = Number.EPSILON * differences.largest;
        if (isConstant(sample, ...fields) || Math.sqrt(sample.squares / sample.n) <= rounding) {
          const message = `${differenceOf(fields)} is constant`;
          throw trial.error("PULSE_TEST_VARIANCE_ZERO", fields[0], message);
        }
        const details = { n: sample.n, mean_diff: sample.mean, variance: varianceOf(sample) };
        return {
          variant: params.alternative === "two-sided" ? "paired_two_sided" : "paired_one_sided",
          used: sample.n,
          ...tOutcome(meanEstimate(sample), params, details, trial),
        };
      },
    };
  },
});

type State = [moments: unknown, unpaired: number, infinite: number, largest: number];

function foldDifferences(
  [first, second]: readonly Field[],
): Fold<[Moments, Differences], State> {
  const differences = new Differences();
  const moments: Fold<{ results: Moments[] }> = new Grouping([], [
    momentsOf((batch) => [differences.of(batch.column(first.name), batch.column(second.name))]),
  ]);
  return {
    update: (batch) => moments.update(batch),
    state: () => [moments.state(), differences.unpaired, differences.infinite, differences.largest],
    merge([state, unpaired, infinite, largest]) {
      moments.merge(state);
      differences.unpaired += unpaired;
      differences.infinite += infinite;
      differences.largest = Math.max(differences.largest, largest);
    },
    finish: () => [moments.finish().results[0], differences],
  };
}
