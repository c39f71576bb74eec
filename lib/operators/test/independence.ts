/** The tests of whether two discrete fields are independent. */

import type { Grouped } from "../../compute/grouping.ts";
import { chiSquare } from "../../stats/hypothesis/contingency.ts";
import { fisherExact } from "../../stats/hypothesis/fisher.ts";
import { checkExpected, type Crosstab, crosstab, describeTable } from "./crosstab.ts";
import { defineTest, type Inputs, type TestOperator } from "./define.ts";
import { describeGroups } from "./groups.ts";
import { alternative } from "./params.ts";
import { andThen, intervalDetails, type Outcome, type Procedure } from "./procedure.ts";

export const CHISQ: TestOperator = defineTest({
  name: "TEST_CHISQ",
  description: "Tests whether two discrete fields are independent.",
  accepts: [],
  emits: "χ²",
  streamable: true,
  requires: ["rows", "cols"],
  bind: (inputs) =>
    andThen(contingency(inputs), (table, trial) => {
      const { statistic, df, p, cramersV } = chiSquare(table);
      const details = {
        ...tableDetails(table),
        expected_min: checkExpected(table, trial),
        effect_size: { cramers_v: cramersV },
      };
      return { variant: "independence", statistic, df, p, used: table.n, details };
    }),
});

export const FISHER_EXACT: TestOperator = defineTest({
  name: "TEST_FISHER_EXACT",
  description: "Tests exactly whether two fields with two values each are independent.",
  accepts: [],
  emits: "the sample odds ratio",
  streamable: true,
  requires: ["rows", "cols"],
  params: { alternative },
  bind: (inputs, { alternative }) =>
    andThen(contingency(inputs), (table, trial) => {
      const { rows, columns } = table;
      const wide = [rows, columns].find(({ labels }) => labels.length > 2);
      if (wide) {
        const message = `${describeTable(rows, columns)}, and Fisher's test takes only 2×2`;
        throw trial.error("PULSE_TEST_FISHER_R_OR_C_GT_2", wide.field, message);
      }
      const test = fisherExact(table, trial.hypothesis(alternative));
      return {
        variant: alternative === "two-sided" ? "two_sided_2x2" : "one_sided_2x2",
        statistic: test.oddsRatio,
        p: test.p,
        used: table.n,
        details: {
          ...tableDetails(table),
          odds_ratio: test.oddsRatio,
          alternative,
          ...intervalDetails(test.interval),
          effect_size: { conditional_odds_ratio: test.conditionalOddsRatio },
        },
      };
    }),
});

function contingency(inputs: Inputs): Procedure<Grouped<Float64Array>, Crosstab> {
  return andThen(crosstab(inputs.field("rows"), inputs.field("cols")), (table, trial) => {
    const single = [table.rows, table.columns].find(({ labels }) => labels.length < 2);
    if (single === undefined) return table;
    const message = `${describeGroups(single)}, and a table needs at least 2 each way`;
    throw trial.error("PULSE_TEST_CONTINGENCY_DEGENERATE", single.field, message);
  });
}

function tableDetails(table: Crosstab): Outcome["details"] {
  return {
    row_labels: table.rows.labels,
    col_labels: table.columns.labels,
    contingency: table.counts,
    row_totals: table.rowTotals,
    col_totals: table.columnTotals,
    n: table.n,
  };
}
