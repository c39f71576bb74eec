import * as v from "valibot";
import type { Field } from "../../column/field.ts";
import type { Alternative } from "../../stats/hypothesis/inference.ts";
import { varianceOf } from "../../stats/hypothesis/sample.ts";
import {
  type Estimate,
  meanEstimate,
  studentEstimate,
  tTest,
  welchEstimate,
} from "../../stats/hypothesis/t-test.ts";
import { param } from "../operator.ts";
import { defineTest, type TestOperator } from "./define.ts";
import { requireTwo, smallestGroup } from "./groups.ts";
import { alternative, mu } from "./params.ts";
import { andThen, intervalDetails, type Outcome, type Procedure } from "./procedure.ts";
import { groupedSamples, isConstant, oneSample } from "./samples.ts";
import type { Trial } from "./trial.ts";

interface MeanParams {
  readonly mu: number;
  readonly alternative: Alternative;
}

const params = {
  mu,
  alternative,
  variant: param(
    v.optional(v.picklist(["welch", "student"]), "welch"),
    "With split_by, student pools the variances of the two groups.",
  ),
};

export const T: TestOperator = defineTest({
  name: "TEST_T",
  description: "Compares a mean with params.mu or, with split_by, the means of two groups.",
  emits: "t",
  streamable: true,
  requires: ["field"],
  allows: ["split_by"],
  params,
  bind(inputs, params): Procedure<unknown> {
    const field = inputs.field("field");
    const split = params.variant === "student" ? inputs.field("split_by") : inputs.optionalSplit();
    return split ? twoMeans(field, split, params) : oneMean(field, params);
  },
});

export const WELCH: TestOperator = defineTest({
  name: "TEST_WELCH",
  description: "Compares the means of two groups, whose variances may differ.",
  emits: "t",
  streamable: true,
  requires: ["field", "split_by"],
  params,
  bind: (inputs, params) => twoMeans(inputs.field("field"), inputs.field("split_by"), params),
});

function oneMean(field: Field, params: MeanParams): Procedure<unknown> {
  return andThen(oneSample(field), (sample, trial) => {
    if (isConstant(sample, field)) throw trial.constant(field);
    const details = { n: sample.n, mean: sample.mean, variance: varianceOf(sample) };
    const outcome = tOutcome(meanEstimate(sample), params, details, trial);
    return { variant: "one_sample", used: sample.n, ...outcome };
  });
}

function twoMeans(
  field: Field,
  split: Field,
  params: MeanParams & { readonly variant: "welch" | "student" },
): Procedure<unknown> {
  return andThen(groupedSamples(field, split), ({ groups, samples, used }, trial) => {
    requireTwo(groups, field, trial, "TEST_ANOVA_WELCH");
    trial.requireRows([field, split], used, 3);
    const pooled = params.variant === "student", { size, found } = smallestGroup(groups, field);
    if (!pooled && size < 2) {
      const message = `${found}, and Welch's test needs 2 in each group`;
      throw trial.error("PULSE_TEST_INSUFFICIENT_N", field, message);
    }
    if (samples.every((sample) => isConstant(sample, field))) {
      throw trial.constant(field, "within each group");
    }
    const estimate = (pooled ? studentEstimate : welchEstimate)(samples[0], samples[1]);
    const details = {
      groups: groups.labels,
      n: groups.sizes,
      mean: samples.map(({ mean }) => mean),
      variance: samples.map(varianceOf),
      diff: estimate.value,
    };
    const outcome = tOutcome(estimate, params, details, trial);
    return { variant: `${params.variant}_two_sample`, used, ...outcome };
  });
}

/** What all t-tests report, after their own `details`. */
export function tOutcome(
  estimate: Estimate,
  { mu, alternative }: MeanParams,
  details: Outcome["details"],
  trial: Trial,
): Omit<Outcome, "variant" | "used"> {
  const { t, p, interval, cohensD } = tTest(estimate, mu, trial.hypothesis(alternative));
  return {
    statistic: t,
    df: estimate.df,
    p,
    details: {
      ...details,
      mu,
      alternative,
      ...intervalDetails(interval),
      effect_size: { cohens_d: cohensD },
    },
  };
}
