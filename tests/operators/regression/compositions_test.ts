/** The textbook variants that take more than one operator. */

import { assertClose } from "../test/support.ts";
import { COHORT, process } from "./support.ts";

Deno.test("polynomial regression", async () => {
  const x = [0, 1, 2, 3, 4], noise = [1, -4, 6, -4, 1];
  const y = x.map((value, row) => 2 - value + 0.5 * value ** 3 + noise[row]);
  const { regressions: [result] } = await process({ x, y }, {
    features: [{ type: "FEAT_POLY", field: "x", label: "x", params: { degree: 3 } }],
    regressions: [{ type: "REG_OLS", target: "y", predictors: ["x", "x_2", "x_3"] }],
  });
  assertClose(result.coefficients, { "(intercept)": 2, x: -1, x_2: 0, x_3: 0.5 });
  assertClose(result.residual_std_err, Math.sqrt(70));
});

Deno.test("ecological regression", async () => {
  const columns = { g: [..."aabbcc"], x: [0, 2, 1, 3, 2, 4], y: [2, 0, 6, 4, 7, 5] };
  const aggregations = ["x", "y"].map((field) => ({ type: "AGG_AVERAGE", field, label: field }));
  const means = { cohort: COHORT, groups: [{ type: "GROUP_CATEGORY", field: "g" }], aggregations };
  const { regressions: [result] } = await process(columns, {
    cohort: { request: means },
    regressions: [{ type: "REG_OLS", target: "y", predictors: ["x"] }],
  });
  assertClose(result, { coefficients: { "(intercept)": -1, x: 2.5 }, n_obs: 3 });
});
