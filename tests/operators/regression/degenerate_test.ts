import assert from "node:assert/strict";
import { assertFails } from "../../support/errors.ts";
import { assertClose } from "../test/support.ts";
import { assertWarns, code, COHORT, fit, process, pulseWith, R, series } from "./support.ts";

const { a, b, y, won, count, cost, group } = R.tables.plain;
const LOGISTIC = { type: "REG_GLM", family: "binomial" };
const POISSON = { type: "REG_GLM", family: "poisson" };
const GAMMA = { type: "REG_GLM", family: "gamma" };
const RESTRAINED = [
  { penalty: "l1", alpha: 0.1 },
  { penalty: "l2", alpha: 0.1 },
  { type: "REG_BAYES_LINEAR" },
];
const EVERY_MODEL = [{}, { resample: "jackknife" }, POISSON, ...RESTRAINED];
const constant = (value) => a.map(() => value);

Deno.test("a constant or collinear predictor is named", async () => {
  const shifted = a.map((value) => value + 1e6);
  const faults = [
    [{ a, k: constant(0.1) }, /"k" is constant/],
    [{ k: constant(0), a }, /"k" is constant/],
    [{ a, b, k: a.map((v, i) => 0.1 * v - 3 * b[i] + 7) }, /"k" is collinear with "a" and "b"/],
    [{ shifted, b, a }, /"a" is collinear with "shifted" in/],
    [{ group, a, k: group }, /"k\[a\]" of field "k" is collinear with "group" in/],
  ];
  for (const [columns, pattern] of faults) {
    for (const spec of [{}, POISSON, { type: "REG_BAYES_LINEAR", prior_precision: 0 }]) {
      const run = () => fit({ ...columns, y: count }, spec, { workers: 3 });
      await assertFails(run, code("RANK_DEFICIENT"), pattern);
    }
    for (const spec of RESTRAINED) {
      assertWarns(await fit({ ...columns, y }, spec), code("RANK_DEFICIENT"), pattern);
    }
  }
  for (const spec of EVERY_MODEL) {
    const run = () => fit({ a, k: constant("same"), y: count }, spec);
    await assertFails(run, code("RANK_DEFICIENT"), /"k" is "same" in all 80 rows/);
  }
  const weak = () => fit({ a, k: a, y }, { penalty: "l2", alpha: 1e-40 });
  await assertFails(weak, code("SINGULAR_GRAM"), /"k"/);
});

Deno.test("columns that differ only by single-precision rounding draw a warning", async () => {
  const result = await fit({ a, k: a.map(Math.fround), y });
  assertWarns(result, code("ILL_CONDITIONED"), /"k" is nearly collinear with "a"/);
});

Deno.test("too few rows are counted, with the fields that have to be there", async () => {
  const columns = { a: [1, 2, null, 4], b: [5, 3, 1, null], y: [1, 2, 3, 4] };
  const filterers = [{ type: "FILTER_EXPRESSION", expression: "a > 99" }];
  for (const spec of EVERY_MODEL) {
    const pattern = /at least 3 rows, but finds 2 .* "a", "b" and "y" \(2 more have a null\)/;
    await assertFails(() => fit(columns, spec), code("INSUFFICIENT_DATA"), pattern);
    const regressions = [{ type: "REG_OLS", target: "y", predictors: ["group"], ...spec }];
    const none = () => process({ a, group, y }, { filterers, regressions }, { workers: 3 });
    await assertFails(none, code("INSUFFICIENT_DATA"), /finds 0 .* "group" and "y"/);
  }
  const two = () => fit({ x: [1, 2], y: [3, 5] }, { resample: "jackknife" });
  await assertFails(two, code("INSUFFICIENT_DATA"), /jackknife needs at least 3 rows/);
});

Deno.test("a fit with no residual has coefficients, a warning and nulls", async () => {
  const line = await fit({ a, b, y: a.map((value) => 0.1 * value + 3) });
  assertClose(line, { coefficients: { a: 0.1, b: 0 }, p_values: { b: null }, r2: 1, aic: null });
  assertWarns(line, code("PERFECT_FIT"), /"y" is fitted exactly/);
  for (const spec of [{}, GAMMA]) {
    const two = await fit({ x: [1, 2], y: [3, 5] }, spec);
    assertClose(two, { std_errors: { x: null }, confidence_intervals: { x: null }, bic: null });
    assertWarns(two, code("PERFECT_FIT"), /no more rows/);
  }
  for (const spec of [...EVERY_MODEL, GAMMA, { selection: "backward", criterion: "aic" }]) {
    const flat = await fit({ a, y: constant(3) }, spec);
    assert.equal(flat.r2 ?? flat.pseudo_r2 ?? null, null);
    assertWarns(flat, code("PERFECT_FIT"), /"y" is constant/);
  }
  const selection = { selection: "backward", criterion: "aic" };
  assert.deepEqual((await fit({ a, b, y: b }, selection)).selected_features, ["b"]);
});

Deno.test("values that no model can take are named", async () => {
  const refused = (columns, spec, pattern) =>
    assertFails(() => fit(columns, spec, { workers: 3 }), code("INVALID_VALUE"), pattern);
  for (const spec of EVERY_MODEL) {
    await refused({ a: a.with(70, -Infinity), y: count }, spec, /"a" has the value -Infinity/);
    await refused({ a, y: count.with(3, 1e200) }, spec, /"y" has the value 1e\+200/);
    await refused({ a: a.map((v) => v * 1e-200), y: count }, spec, /"a" varies by less/);
  }
  assert.equal((await fit({ a: a.with(0, Infinity), y: y.with(0, null) })).n_obs, 79);
  await refused({ a, y: count }, LOGISTIC, /"y" has the value \d+, .* from 0 to 1/);
  await refused({ a, y: count.with(5, -1) }, POISSON, /"y" has the value -1/);
  await refused({ a, y: cost.with(5, 0) }, GAMMA, /"y" has the value 0/);
  await refused({ a, y: constant(true) }, LOGISTIC, /"y" is 1 in every row/);
  await refused({ a, y: constant(0) }, POISSON, /"y" is 0 in every row/);
});

Deno.test("fractional counts are fitted, but have no likelihood", async () => {
  const x = [0, 0, 1, 1], y = [0.1, 0.3, 0.25, 0.75];
  for (const [spec, slope] of [[POISSON, Math.log(2.5)], [LOGISTIC, Math.log(4)]]) {
    const result = await fit({ x, y }, spec);
    assertClose(result, { coefficients: { x: slope }, aic: null }, 1e-6);
    assertWarns(result, code("INVALID_VALUE"), /"y" has the value 0.1/);
  }
});

Deno.test("complete and partial separation name their cause", async () => {
  const never = (values, level) => values.map((value, i) => group[i] === level ? 0 : +value);
  for (const spec of [LOGISTIC, { ...LOGISTIC, link: "probit" }, { ...LOGISTIC, max_iters: 3 }]) {
    const complete = await fit({ a, y: a.map((value) => value > 0.2) }, spec);
    assertWarns(complete, code("SEPARATION"), /"y" .* by "a", so/);
    const level = await fit({ a, group, y: never(won, "b") }, spec);
    assertWarns(level, code("SEPARATION"), /by "group\[b\]", so/);
    const tied = await fit({ x: [1, 2, 3, 3, 4, 5], y: [0, 0, 0, 1, 1, 1] }, spec);
    assertWarns(tied, code("SEPARATION"), /by "x", so/);
  }
  const baseline = await fit({ a, group, y: never(count, "C") }, POISSON);
  assertWarns(baseline, code("SEPARATION"), /by "group\[a\]" and "group\[b\]", so/);
});

Deno.test("a fitted probability of 0 or 1 is not separation by itself", async () => {
  for (const outcome of [true, false]) {
    const result = await fit({ a: a.with(0, 1e5), y: won.with(0, outcome) }, LOGISTIC);
    assert.deepEqual(result.warnings, []);
  }
});

Deno.test("a fit that does not converge is an error", async () => {
  const glm = () => fit({ a, y: won }, { ...LOGISTIC, max_iters: 2 });
  await assertFails(glm, code("NO_CONVERGE"), /"y" did not converge in 2 iterations/);
  const x = series(30, (row) => row / 10), columns = { x, y: x.map((v) => Math.sin(3 * v)) };
  for (const power of [2, 3, 4, 5, 6]) columns[`x${power}`] = x.map((v) => v ** power);
  const lasso = () => fit(columns, { penalty: "l1", alpha: 1e-4, max_iters: 1 });
  await assertFails(lasso, code("NO_CONVERGE"), /"y" did not converge in 1 iteration/);
});

Deno.test("resampling says when a coefficient rests on too few rows", async () => {
  const g = group.with(7, "only"), pattern = /"g\[only\]" rests on 1 row/;
  for (const spec of [{}, GAMMA]) {
    const jackknife = () => fit({ g, y: cost }, { ...spec, resample: "jackknife" });
    await assertFails(jackknife, code("RESAMPLE_FAILED"), pattern);
    const bootstrap = { ...spec, resample: "bootstrap", bootstrap_iters: 100 };
    assertWarns(await fit({ g, y: cost }, bootstrap), code("RESAMPLE_FAILED"), pattern);
  }
  const x = series(20_001, (row) => row % 7);
  const long = () => fit({ x, y: x }, { ...POISSON, resample: "jackknife" });
  await assertFails(long, "SERVICE_RESOURCE", /20,001 times/);
});

Deno.test("a long fit can be cancelled", async () => {
  const pulse = await pulseWith({ a, y }), control = new AbortController();
  const model = { type: "REG_OLS", target: "y", predictors: ["a"], resample: "bootstrap" };
  const request = { cohort: COHORT, regressions: [{ ...model, bootstrap_iters: 1e6 }] };
  const onProgress = ({ stage }) => stage === "statistics" && control.abort();
  const run = () => pulse.process(request, { signal: control.signal, onProgress });
  await assertFails(run, "PROCESSING_CANCELLED");
});

Deno.test("separated rows are not resampled, and the warning says why", async () => {
  const x = series(12, (row) => row), columns = { x, y: x.map((value) => value > 5) };
  for (const resample of ["jackknife", "bootstrap"]) {
    const result = await fit(columns, { type: "REG_GLM", family: "binomial", resample });
    assertWarns(result, code("SEPARATION"), /"y" .* by "x"/);
    const figures = [result.std_errors.x, result.p_values.x, result.confidence_intervals.x];
    assert.deepEqual(figures, [null, null, null]);
  }
});
