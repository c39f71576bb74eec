import type { MemoryTable } from "../../column/table.ts";
import {
  correlationInterval,
  correlationTest,
  spearmanRho,
} from "../../stats/hypothesis/correlation.ts";
import { normalPValue } from "../../stats/hypothesis/inference.ts";
import { kendall } from "../../stats/hypothesis/kendall.ts";
import { type Ranking, runCount } from "../../stats/hypothesis/ranking.ts";
import { defineTest, type Inputs, type TestOperator } from "./define.ts";
import { heldColumns, withoutNulls } from "./held.ts";
import { alternative } from "./params.ts";
import { undefinedCorrelation } from "./pearson.ts";
import { andThen, intervalDetails, type Procedure } from "./procedure.ts";
import { rankValues } from "./ranks.ts";

export const FEWEST_PAIRS = 3;
export const RELIABLE_PAIRS = 8;
const MOST_LISTED_TIES = 1000;

export const SPEARMAN_R: TestOperator = defineTest({
  name: "TEST_SPEARMAN_R",
  description: "Tests for a monotonic relation between two fields, by correlating their ranks.",
  emits: "ρ",
  streamable: false,
  requires: ["field", "field2"],
  params: { alternative },
  bind: (inputs, { alternative }) =>
    andThen(rankedPairs(inputs), ([x, y], trial) => {
      const n = x.order.length, rho = spearmanRho(x, y);
      const { t, p } = correlationTest(rho, n, alternative);
      return {
        variant: "rank_pearson",
        statistic: rho,
        df: n - 2,
        p,
        used: n,
        details: {
          n,
          t,
          ties_x: tieSizes(x),
          ties_y: tieSizes(y),
          alternative,
          ...intervalDetails(
            correlationInterval("spearman", rho, n, trial.hypothesis(alternative)),
          ),
          effect_size: { rho },
        },
      };
    }),
});

export const KENDALL_TAU: TestOperator = defineTest({
  name: "TEST_KENDALL_TAU",
  description: "Tests for a monotonic relation between two fields, by counting concordant pairs.",
  emits: "τ-b",
  streamable: false,
  requires: ["field", "field2"],
  params: { alternative },
  bind: (inputs, { alternative }) =>
    andThen(rankedPairs(inputs), async ([x, y], trial) => {
      const pairs = await kendall(x, y, trial.checkpoint), { s, variance, tau } = pairs;
      const n = x.order.length, z = s / Math.sqrt(variance);
      return {
        variant: "tau_b",
        statistic: tau,
        p: normalPValue(z, alternative),
        used: n,
        details: {
          n,
          concordant: pairs.concordant,
          discordant: pairs.discordant,
          ties_x: pairs.tiedX,
          ties_y: pairs.tiedY,
          s,
          var_s: variance,
          z,
          alternative,
          ...intervalDetails(correlationInterval("kendall", tau, n, trial.hypothesis(alternative))),
          effect_size: { tau },
        },
      };
    }),
});

function rankedPairs(inputs: Inputs): Procedure<MemoryTable, Ranking[]> {
  const fields = [inputs.field("field"), inputs.field("field2")];
  return andThen(heldColumns(fields), async (held, trial) => {
    const columns = withoutNulls(held), rankings: Ranking[] = [];
    trial.requireRows(fields, columns[0].values.length, FEWEST_PAIRS, RELIABLE_PAIRS);
    for (const column of columns) {
      const ranking = await rankValues(column, trial);
      if (runCount(ranking) === 1) throw undefinedCorrelation(column.field, trial);
      rankings.push(ranking);
    }
    return rankings;
  });
}

/** The size of each set of tied values, or null if the list would swamp the result. */
function tieSizes({ starts }: Ranking): number[] | null {
  const sizes: number[] = [];
  for (let run = 1; run < starts.length; run++) {
    const size = starts[run] - starts[run - 1];
    if (size > 1 && sizes.push(size) > MOST_LISTED_TIES) return null;
  }
  return sizes;
}
