/** The tests that compare groups by the ranks of their values. */

import type { MemoryTable } from "../../column/table.ts";
import { type Location, medianShift } from "../../stats/hypothesis/hodges-lehmann.ts";
import {
  kolmogorovSmirnov,
  kruskalWallis,
  mannWhitney,
} from "../../stats/hypothesis/rank-tests.ts";
import { type Ranking, rankSums, runCount } from "../../stats/hypothesis/ranking.ts";
import { centred } from "./centred.ts";
import { defineTest, type Inputs, type TestOperator } from "./define.ts";
import { requireSeveral, requireTwo, smallestGroup } from "./groups.ts";
import { heldGroups, numbersByGroup, type SplitValues } from "./held.ts";
import { alternative } from "./params.ts";
import { andThen, intervalDetails, type Procedure } from "./procedure.ts";
import { isFiniteThroughout, rankValues } from "./ranks.ts";

const RELIABLE_GROUP_SIZE = 5;
const NO_LOCATION: Location = { estimate: NaN, interval: [NaN, NaN] };

export const MANN_WHITNEY_U: TestOperator = defineTest({
  name: "TEST_MANN_WHITNEY_U",
  description: "Tests by ranks whether one of two groups tends to have larger values.",
  emits: "U of the first group",
  streamable: false,
  requires: ["field", "split_by"],
  params: { alternative },
  bind: (inputs, { alternative }) =>
    andThen(rankedGroups(inputs, "two"), async (data, trial) => {
      const { column, groups, groupOf, ranking } = data, [m, n] = groups.sizes;
      if (runCount(ranking) === 1) throw trial.constant(column.field);
      const sums = rankSums(ranking, groupOf, 2);
      const test = mannWhitney(ranking, sums[0], m, alternative), u = test.statistic;
      const [xs, ys] = numbersByGroup(centred(column).numbers, data, ranking.order);
      const shift = isFiniteThroughout(column, ranking)
        ? await medianShift(xs, ys, trial.hypothesis(alternative), trial.checkpoint)
        : NO_LOCATION;
      return {
        variant: "asymptotic",
        statistic: u,
        p: test.p,
        used: groups.total,
        details: {
          groups: groups.labels,
          n: groups.sizes,
          u_a: u,
          u_b: m * n - u,
          u_min: Math.min(u, m * n - u),
          r_a: sums[0],
          r_b: sums[1],
          mu_u: test.mean,
          var_u: test.variance,
          z: test.z,
          alternative,
          hodges_lehmann: shift.estimate,
          ...intervalDetails(shift.interval),
          effect_size: { rank_biserial: test.rankBiserial },
        },
      };
    }),
});

export const KRUSKAL_WALLIS: TestOperator = defineTest({
  name: "TEST_KRUSKAL_WALLIS",
  description: "Tests by ranks whether any of several groups tends to have larger values.",
  emits: "H",
  streamable: false,
  requires: ["field", "split_by"],
  bind: (inputs) =>
    andThen(rankedGroups(inputs, "several"), ({ column, groups, groupOf, ranking }, trial) => {
      if (runCount(ranking) === 1) throw trial.constant(column.field);
      const { labels, sizes, total } = groups, sums = rankSums(ranking, groupOf, sizes.length);
      const { h, p, tieFactor } = kruskalWallis(ranking, sums, sizes);
      return {
        variant: "asymptotic",
        statistic: h,
        df: sizes.length - 1,
        p,
        used: total,
        details: {
          groups: labels,
          n: sizes,
          rank_sums: sums,
          n_total: total,
          tie_factor: tieFactor,
          effect_size: { epsilon_squared: h / (total - 1) },
        },
      };
    }),
});

export const KS: TestOperator = defineTest({
  name: "TEST_KS",
  description: "Tests whether two groups have the same distribution.",
  emits: "D",
  streamable: false,
  requires: ["field", "split_by"],
  // The order of the rows changes nothing, so this is only checked.
  allows: ["order_by"],
  params: { alternative },
  bind(inputs, { alternative }) {
    inputs.entry.order_by?.forEach((key, i) =>
      inputs.scope.at("order_by", i, "field").field(key.field)
    );
    return andThen(rankedGroups(inputs, "two"), ({ groups, groupOf, ranking }) => {
      const { d, p } = kolmogorovSmirnov(ranking, groupOf, groups.sizes, alternative);
      const details = { groups: groups.labels, n: groups.sizes, alternative };
      return { variant: "two_sample", statistic: d, p, used: groups.total, details };
    });
  },
});

function rankedGroups(
  inputs: Inputs,
  count: "two" | "several",
): Procedure<MemoryTable, SplitValues & { readonly ranking: Ranking }> {
  const field = inputs.field("field");
  return andThen(heldGroups(field, inputs.field("split_by")), async (data, trial) => {
    if (count === "two") requireTwo(data.groups, field, trial, "TEST_KRUSKAL_WALLIS");
    else requireSeveral(data.groups, field, trial);
    const { size, found } = smallestGroup(data.groups, field);
    if (size < RELIABLE_GROUP_SIZE) trial.warnOfFewRows(field, found, RELIABLE_GROUP_SIZE);
    return { ...data, ranking: await rankValues(data.column, trial) };
  });
}
