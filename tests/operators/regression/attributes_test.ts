import assert from "node:assert/strict";
import { assertFails } from "../../support/errors.ts";
import { assertClose } from "../test/support.ts";
import { assertWarns, code, process, R } from "./support.ts";

const LINEAR = { target: "y", predictors: ["a", "b", "group"] };
const named = (regression_name) => ({ params: { regression_name } });
const REGRESSIONS = [
  { type: "REG_OLS", ...LINEAR, resample: "jackknife" },
  {
    type: "REG_GLM",
    name: "odds",
    family: "binomial",
    target: "answer",
    predictors: ["a", "group"],
  },
];

Deno.test("fitted values, residuals and leverages equal R's, and are null for rows left out", async () => {
  const attributes = [
    { type: "ATTR_REG_FITTED", label: "fitted", ...LINEAR },
    { type: "ATTR_REG_RESIDUAL", label: "residual", ...LINEAR },
    { type: "ATTR_REG_LEVERAGE", label: "leverage", ...named("REG_OLS_y") },
    { type: "ATTR_REG_FITTED", label: "lasso", ...LINEAR, penalty: "l1", alpha: 0.1 },
    { type: "ATTR_REG_FITTED", label: "chance", ...named("odds") },
    { type: "ATTR_REG_RESIDUAL", label: "surprise", ...named("odds") },
  ];
  for (const options of [{}, { batchRows: 1 }, { batchRows: 7, workers: 3 }]) {
    const request = { attributes, regressions: REGRESSIONS, select: Object.keys(R.rows) };
    const { data } = await process(R.tables.nulls, request, options);
    for (const name in R.rows) assertClose(data.map((row) => row[name]), R.rows[name], 1e-9, name);
  }
});

Deno.test("the model is fitted to the filtered rows, and its columns feed later stages", async () => {
  const model = { target: "y", predictors: ["x"] };
  const { data } = await process({ x: [0, 1, 2, 3, 50], y: [1, 1, 3, 7, 0] }, {
    filterers: [{ type: "FILTER_EXPRESSION", expression: "x < 9" }],
    attributes: [{ type: "ATTR_REG_FITTED", ...model }, { type: "ATTR_REG_LEVERAGE", ...model }],
    aggregations: [
      { type: "AGG_MAX", field: "ATTR_REG_FITTED_y", label: "top" },
      { type: "AGG_SUM", field: "ATTR_REG_LEVERAGE_y", label: "trace" },
    ],
  }, { workers: 3 });
  assertClose(data, [{ top: 6, trace: 2 }]);
});

Deno.test("an attribute passes on the warnings and errors of its fit", async () => {
  const columns = { x: [0, 1, 2, 3], k: [1, 1, 1, 1], y: [1, 1, 3, 7] };
  const attribute = { type: "ATTR_REG_FITTED", target: "y", predictors: ["x", "k"] };
  const plain = () => process(columns, { attributes: [attribute] });
  await assertFails(plain, code("RANK_DEFICIENT"), /^attributes\[0\].*"k" is constant/);
  const ridge = await process(columns, {
    attributes: [{ ...attribute, penalty: "l2", alpha: 1.25 }],
  });
  assertWarns(ridge, code("RANK_DEFICIENT"), /"k" is constant/);
  assertClose(ridge.data.map((row) => row.ATTR_REG_FITTED_y), [1.5, 2.5, 3.5, 4.5]);
});

Deno.test("an attribute has one model, which has the figure asked for", async () => {
  const refusals = [
    [{}, "SERVICE_VALIDATION", /target: is required/],
    [named("ods"), "SERVICE_VALIDATION", /no regression is named "ods".*"odds"/],
    [{ ...named("odds"), target: "y" }, "PROCESSING_CONFIG", /target: is not used with/],
    [{ ...LINEAR, field: "a" }, "PROCESSING_CONFIG", /field: is not used/],
    [named("odds"), "PROCESSING_CONFIG", /leverage is not defined for REG_GLM/],
    [{ ...LINEAR, penalty: "l2", alpha: 1 }, "PROCESSING_CONFIG", /with a penalty/],
  ];
  for (const [keys, wanted, pattern] of refusals) {
    const request = {
      attributes: [{ type: "ATTR_REG_LEVERAGE", ...keys }],
      regressions: REGRESSIONS,
    };
    const error = await assertFails(() => process(R.tables.plain, request), wanted, pattern);
    assert.match(error.details.path, /^attributes\[0\]/);
  }
});
