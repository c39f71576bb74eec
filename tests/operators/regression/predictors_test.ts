import assert from "node:assert/strict";
import { assertFails } from "../../support/errors.ts";
import { assertClose } from "../test/support.ts";
import { code, fit, process, series } from "./support.ts";

const STREAMED_AND_HELD = [{}, { resample: "jackknife" }];

Deno.test("the baseline is the first level among the rows used", async () => {
  const g = ["A", "z", "z", "é", "é", "b", "b", null], y = [null, 5, 7, 1, 2, 2, 4, 9];
  for (const spec of STREAMED_AND_HELD) {
    const result = await fit({ g, y }, spec, { workers: 3, batchRows: 1 });
    assert.deepEqual(Object.keys(result.coefficients), ["(intercept)", "g[z]", "g[é]"]);
    assertClose(Object.values(result.coefficients), [3, 3, -1.5]);
    assert.deepEqual([result.n_obs, result.n_dropped], [6, 2]);
  }
});

Deno.test("a text predictor may be computed as the rows pass", async () => {
  const x = series(30, (row) => row), y = x.map((row) => [7, 4, 1][Math.floor(row / 10)] + row % 2);
  const expression = 'x < 10 ? "low" : x < 20 ? "mid" : "high"';
  const { regressions: [{ coefficients }] } = await process({ x, y }, {
    attributes: [{ type: "ATTR_FORMULA", label: "band", expression }],
    regressions: [{ type: "REG_OLS", target: "y", predictors: ["band"] }],
  }, { workers: 3, batchRows: 4 });
  assertClose(coefficients, { "(intercept)": 1.5, "band[low]": 6, "band[mid]": 3 });
});

Deno.test("decimals count in their unit, dates in days and timestamps in seconds", async () => {
  const steps = [0, 1, 2, 3], y = [1, 1, 3, 7];
  const slopeOf = async (x) => (await fit({ x, y })).coefficients.x;
  assertClose(await slopeOf({ type: "decimal128", precision: 5, scale: 2, cells: steps }), 200);
  assertClose(await slopeOf({ type: "date", cells: steps.map((day) => 19000 + day) }), 2);
  const cells = steps.map((hour) => 17e14 + hour * 36e8);
  assertClose(await slopeOf({ type: "timestamp", utc: true, cells }), 2 / 3600);
});

Deno.test("any field name is a key of the result", async () => {
  const { coefficients } = await fit({ ["__proto__"]: [0, 1, 2, 3], y: [1, 1, 3, 7] });
  assertClose(Object.entries(coefficients)[1], ["__proto__", 2]);
});

Deno.test("two coefficients cannot share a name", async () => {
  const x = [1, 5, 2, 8, 3], y = [1, 1, 3, 7, 2], g = ["a", "b", "a", "b", "b"];
  await assertFails(() => fit({ "(intercept)": x, y }), "PROCESSING_CONFIG", /\(intercept\)/);
  await assertFails(() => fit({ g, "g[b]": x, y }), "PROCESSING_CONFIG", /g\[b\]/);
});

Deno.test("the limit on width counts only the levels in use", async () => {
  const id = series(1200, (row) => `id${row < 1190 ? row : row % 2}`),
    g = id.map((_, i) => `${i % 3}`);
  for (const spec of STREAMED_AND_HELD) {
    const y = id.map((_, row) => row);
    await assertFails(() => fit({ g, id, y }, spec), code("TOO_WIDE"), /"id"/, /1,000/);
    const { coefficients } = await fit({ id, y: y.map((row) => row < 1190 ? null : row) }, spec);
    assertClose(coefficients, { "(intercept)": 1194, "id[id1]": 1 });
  }
});

Deno.test("a binomial model of text says which label it counts", async () => {
  const x = [0, 0, 0, 0, 1, 1], y = ["yes", "no", "no", "no", "yes", "no"];
  const spec = { type: "REG_GLM", family: "binomial" }, result = await fit({ x, y }, spec);
  assert.equal(result.success, "yes");
  assertClose(result.coefficients.x, Math.log(3), 1e-6);
  const three = () => fit({ x, y: y.with(0, "maybe") }, spec);
  await assertFails(three, code("INVALID_VALUE"), /"y" has 3 labels/);
});
