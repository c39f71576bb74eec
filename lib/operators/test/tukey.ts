import * as v from "valibot";
import { optionalText } from "../../request/common-specs.ts";
import { finiteNumber } from "../../request/shape.ts";
import { type PooledVariance, pooledVariance } from "../../stats/hypothesis/sample.ts";
import { tukeyKramer } from "../../stats/hypothesis/tukey.ts";
import { param } from "../operator.ts";
import { requireSpreadWithin, samplesFor } from "./anova.ts";
import { defineTest, type Inputs, type TestOperator } from "./define.ts";
import { describeGroups, requireAtMost, requireSeveral } from "./groups.ts";
import { andThen, intervalDetails, type Outcome } from "./procedure.ts";
import type { GroupedSamples } from "./samples.ts";
import { summarisedSamples } from "./summaries.ts";
import { summaryColumns, summaryParams } from "./summary-columns.ts";
import type { Trial } from "./trial.ts";

/** They make 124,750 comparisons. */
const MAX_TUKEY_GROUPS = 500;

export const TUKEY_HSD: TestOperator = defineTest({
  name: "TEST_TUKEY_HSD",
  description: "Compares the means of every pair of groups, with p-values adjusted for all pairs.",
  emits: "the largest q",
  streamable: true,
  requires: ["field", "split_by"],
  params: {
    n_col: summaryParams.n_col,
    n_column: param(optionalText, "Another name for n_col."),
    variance_col: summaryParams.variance_col,
    ddof: summaryParams.ddof,
    ms_within: param(
      v.optional(v.pipe(finiteNumber, v.gtValue(0, "must be above 0"))),
      "The variance within groups, from an ANOVA. A post-test then reads one mean for each group.",
    ),
    df_within: param(
      v.optional(v.pipe(finiteNumber, v.minValue(1, "must be 1 or more"))),
      "The degrees of freedom of ms_within.",
    ),
  },
  bind(inputs, { n_column, ms_within, df_within, ...others }) {
    const given = givenVariance(inputs, ms_within, df_within);
    const clash = n_column && others.n_col
      ? ["n_column", "n_col"]
      : given && others.variance_col
      ? ["ms_within", "variance_col"]
      : undefined;
    if (clash) throw inputs.scope.at("params", clash[0]).error(`cannot go with ${clash[1]}`);
    const params = { ...others, n_col: others.n_col ?? n_column };
    const countKey = others.n_col ? "n_col" : "n_column";
    const source = given && inputs.entry.aggregations
      ? summarisedSamples(summaryColumns(inputs, params, countKey), inputs.field("split_by"))
      : samplesFor(inputs, params, countKey);
    return andThen<unknown, GroupedSamples>(source, (data, trial) => {
      requireThree(data, trial);
      if (given === undefined) requireSpreadWithin(data, inputs, trial);
      return compare(data, given ?? pooledVariance(data.samples), trial);
    });
  },
});

function givenVariance(
  { scope }: Inputs,
  variance?: number,
  df?: number,
): PooledVariance | undefined {
  if (variance !== undefined && df !== undefined) return { variance, df };
  if (variance === undefined && df === undefined) return undefined;
  const [missing, present] = df ? ["ms_within", "df_within"] : ["df_within", "ms_within"];
  throw scope.at("params", missing).error(`is required with ${present}`);
}

function requireThree({ field, groups }: GroupedSamples, trial: Trial): void {
  const k = groups.labels.length;
  if (k === 0) requireSeveral(groups, field, trial);
  requireAtMost(MAX_TUKEY_GROUPS, k, groups.field, trial);
  if (k >= 3) return;
  const message = `${describeGroups(groups)}, and Tukey's test needs at least 3`;
  throw trial.error("PULSE_TEST_TUKEY_REQUIRES_K_GE_3", groups.field, message);
}

async function compare(
  { groups: { labels, sizes }, samples, used }: GroupedSamples,
  within: PooledVariance,
  { alpha, checkpoint }: Trial,
): Promise<Outcome> {
  const { critical, comparisons } = await tukeyKramer(samples, within, alpha, checkpoint);
  const widest = comparisons.reduce((a, b) => b.q > a.q ? b : a);
  return {
    variant: "tukey_kramer",
    postVariant: "tukey_kramer",
    statistic: widest.q,
    df: within.df,
    p: widest.p,
    used,
    details: {
      groups: labels,
      n: sizes,
      group_means: samples.map(({ mean }) => mean),
      k_groups: labels.length,
      family_alpha: alpha,
      ms_within: within.variance,
      df_within: within.df,
      q_critical: critical,
      comparisons: comparisons.map(({ first, second, difference, error, q, p, interval }) => ({
        a: labels[first],
        b: labels[second],
        diff: difference,
        se: error,
        q,
        p_adj: p,
        reject_null: p < alpha,
        ...intervalDetails(interval),
        effect_size: { cohens_d: difference / Math.sqrt(within.variance) },
      })),
    },
  };
}
