import * as v from "valibot";
import { ORDERED_KINDS } from "../../column/field.ts";
import { normalPValue } from "../../stats/hypothesis/inference.ts";
import { kendall } from "../../stats/hypothesis/kendall.ts";
import { runCount } from "../../stats/hypothesis/ranking.ts";
import { param } from "../operator.ts";
import { defineTest, type TestOperator } from "./define.ts";
import { heldColumns, withoutNulls } from "./held.ts";
import { alternative } from "./params.ts";
import { andThen } from "./procedure.ts";
import { FEWEST_PAIRS, RELIABLE_PAIRS } from "./rank-correlation.ts";
import { rankRows, rankValues } from "./ranks.ts";

export const TREND: TestOperator = defineTest({
  name: "TEST_TREND",
  description: "Tests whether a series tends to rise or fall, by the Mann-Kendall method.",
  emits: "S",
  streamable: false,
  requires: ["field", "order_by"],
  params: {
    alternative,
    variant: param(v.optional(v.picklist(["mann_kendall"])), "The method. There is only one."),
  },
  bind(inputs, { alternative }) {
    const { entry: { order_by: keys = [] }, scope } = inputs, field = inputs.field("field");
    if (keys.length === 0) throw scope.at("order_by").error("is required");
    const fields = [
      field,
      ...keys.map((key, i) => scope.at("order_by", i, "field").field(key.field, ORDERED_KINDS)),
    ];
    return andThen(heldColumns(fields), async (held, trial) => {
      const [series, ...times] = withoutNulls(held), n = series.values.length;
      trial.requireRows(fields, n, FEWEST_PAIRS, RELIABLE_PAIRS);
      const time = rankRows(times.map((column, i) => ({ column, desc: keys[i].desc })));
      if (runCount(time) === 1) throw trial.constant(fields[1], "and so gives the rows no order");
      const level = await rankValues(series, trial);
      if (runCount(level) === 1) throw trial.constant(field);
      const { s, variance, tau } = await kendall(time, level, trial.checkpoint);
      const z = (s - Math.sign(s)) / Math.sqrt(variance);
      return {
        variant: "mann_kendall",
        postVariant: "mann_kendall",
        statistic: s,
        p: normalPValue(z, alternative),
        used: n,
        details: { n, s, var_s: variance, z, tau, alternative, effect_size: { tau } },
      };
    });
  },
});
