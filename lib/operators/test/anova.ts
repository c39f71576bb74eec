import {
  omegaSquared,
  type OneWayAnova,
  oneWayAnova,
  welchAnova,
} from "../../stats/hypothesis/anova.ts";
import { varianceOf } from "../../stats/hypothesis/sample.ts";
import { defineTest, type Inputs, type TestOperator } from "./define.ts";
import { requireSeveral, smallestGroup, whereGroup } from "./groups.ts";
import { andThen, type Outcome, type Procedure } from "./procedure.ts";
import { type GroupedSamples, groupedSamples, isConstant } from "./samples.ts";
import { summarisedSamples } from "./summaries.ts";
import { summaryColumns, type SummaryParams, summaryParams } from "./summary-columns.ts";
import { named, type Trial } from "./trial.ts";

export const ANOVA_F: TestOperator = defineTest({
  name: "TEST_ANOVA_F",
  description: "Compares the means of groups that have equal variances.",
  emits: "F",
  streamable: true,
  requires: ["field", "split_by"],
  params: summaryParams,
  bind: (inputs, params) =>
    andThen(samplesFor(inputs, params), (data, trial) => {
      const { field, groups, samples, used } = data;
      requireSeveral(groups, field, trial);
      requireSpreadWithin(data, inputs, trial);
      const anova = oneWayAnova(samples), { details, ...outcome } = anovaOutcome(anova);
      return {
        variant: "one_way",
        postVariant: params.variance_col && "one_way_from_summary",
        used,
        ...outcome,
        details: {
          groups: groups.labels,
          n: groups.sizes,
          group_means: samples.map(({ mean }) => mean),
          ...details,
          ms_within: anova.ssWithin / anova.dfWithin,
          effect_size: {
            eta_squared: etaSquared(anova),
            omega_squared: omegaSquared(anova, groups.total),
          },
        },
      };
    }),
});

export const ANOVA_WELCH: TestOperator = defineTest({
  name: "TEST_ANOVA_WELCH",
  description: "Compares the means of groups whose variances may differ.",
  emits: "F",
  streamable: true,
  requires: ["field", "split_by"],
  params: summaryParams,
  bind: (inputs, params) =>
    andThen(samplesFor(inputs, params), ({ field, groups, samples, used }, trial) => {
      requireSeveral(groups, field, trial);
      const { size, found } = smallestGroup(groups, field);
      if (size < 2) {
        const message = `${found}, and Welch's test needs 2 in each group`;
        throw trial.error("PULSE_TEST_INSUFFICIENT_N", field, message, summaryHint(inputs));
      }
      const constant = samples.findIndex((sample) => isConstant(sample, field));
      if (constant >= 0) throw trial.constant(field, whereGroup(groups, constant));
      const anova = welchAnova(samples);
      return {
        variant: "welch_one_way",
        statistic: anova.f,
        df: anova.dfBetween,
        p: anova.p,
        used,
        details: {
          groups: groups.labels,
          n: groups.sizes,
          group_means: samples.map(({ mean }) => mean),
          group_variances: samples.map(varianceOf),
          weights: anova.weights,
          weighted_mean: anova.weightedMean,
          df_between: anova.dfBetween,
          df_within: anova.dfWithin,
          effect_size: { omega_squared: omegaSquared(anova, groups.total) },
        },
      };
    }),
});

/** The rows are values or, if any parameter says so, summaries with a variance. */
export function samplesFor(
  inputs: Inputs,
  params: SummaryParams,
  countKey?: string,
): Procedure<unknown, GroupedSamples> {
  const field = inputs.field("field"), split = inputs.field("split_by");
  if ((params.n_col ?? params.variance_col ?? params.ddof) === undefined) {
    return groupedSamples(field, split);
  }
  const columns = summaryColumns(inputs, params, countKey);
  if (columns.spread === undefined) {
    throw inputs.scope.at("params", "variance_col").error("is required with group summaries");
  }
  return summarisedSamples(columns, split);
}

/** Fails unless the variance within groups can be estimated, and is above zero. */
export function requireSpreadWithin(
  { field, groups, samples }: GroupedSamples,
  inputs: Inputs,
  trial: Trial,
): void {
  if (groups.total === samples.length) {
    const message = `${named(field)} has only one value in each group of ${named(groups.field)}`;
    throw trial.error("PULSE_TEST_INSUFFICIENT_N", field, message, summaryHint(inputs));
  }
  if (samples.every((sample) => isConstant(sample, field))) {
    throw trial.constant(field, "within each group");
  }
}

function summaryHint({ entry: { aggregations, params } }: Inputs): string | undefined {
  return aggregations && !params?.variance_col
    ? "If each row holds the mean of a group, name its size and variance in params.n_col and " +
      "params.variance_col."
    : undefined;
}

export function anovaOutcome(anova: OneWayAnova): Omit<Outcome, "variant" | "used"> {
  return {
    statistic: anova.f,
    df: anova.dfBetween,
    p: anova.p,
    details: {
      ss_between: anova.ssBetween,
      ss_within: anova.ssWithin,
      df_between: anova.dfBetween,
      df_within: anova.dfWithin,
    },
  };
}

export function etaSquared({ ssBetween, ssWithin }: OneWayAnova): number {
  return ssBetween / (ssBetween + ssWithin);
}
