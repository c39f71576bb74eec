import assert from "node:assert/strict";
import { assertFails } from "../../support/errors.ts";
import { assertWarns, code, COHORT, fit, pulseWith, R } from "./support.ts";

const { a, b, y, won, group } = R.tables.plain;
const OLS = { type: "REG_OLS", target: "y", predictors: ["a", "b"] };
const GLM = { ...OLS, type: "REG_GLM", target: "won", family: "binomial" };
const BAYES = { ...OLS, type: "REG_BAYES_LINEAR" };
const CONFIG = "PROCESSING_CONFIG", VALIDATION = "SERVICE_VALIDATION";

const REFUSALS = [
  [{ ...OLS, type: "REG_OSL" }, VALIDATION, /type: .*"REG_OLS"/],
  [{ ...OLS, target: "group" }, VALIDATION, /target: field "group" is text/],
  [{ ...OLS, predictors: [] }, VALIDATION, /predictors: needs at least one/],
  [{ ...OLS, predictors: ["a", "grop"] }, VALIDATION, /predictors\[1\]: .*"group"/],
  [{ ...OLS, predictors: ["a", "y"] }, CONFIG, /"y" is the target/],
  [{ ...OLS, predictors: ["a", "a"] }, code("RANK_DEFICIENT"), /\[1\]: field "a" is listed twice/],
  [{ ...OLS, family: "binomial" }, CONFIG, /family: is not used by REG_OLS/],
  [{ ...OLS, alpha: 0.5 }, CONFIG, /alpha: .*`penalty`/],
  [{ ...OLS, penalty: "ridge", alpha: 1 }, CONFIG, /penalty: must be "l1", "l2" or "elasticnet"/],
  [{ ...OLS, penalty: "l1" }, CONFIG, /alpha: must be above 0/],
  [{ ...OLS, penalty: "l2", alpha: -1 }, CONFIG, /alpha: must be above 0/],
  [{ ...OLS, penalty: "elasticnet", alpha: 1 }, CONFIG, /l1_ratio: must be from 0 to 1/],
  [{ ...OLS, penalty: "elasticnet", alpha: 1, l1_ratio: 2 }, CONFIG, /l1_ratio: must be from/],
  [{ ...OLS, resample: "jacknife" }, CONFIG, /resample: .*did you mean "jackknife"/i],
  [{ ...OLS, resample: "bootstrap", rng_seed: 0.5 }, VALIDATION, /rng_seed: must be a whole/],
  [{ ...OLS, resample: "bootstrap", bootstrap_iters: 1 }, VALIDATION, /must be 2 or more/],
  [{ ...OLS, selection: "forward" }, CONFIG, /criterion: is required/],
  [{ ...OLS, criterion: "aic" }, CONFIG, /criterion: is used only with/],
  [{ ...GLM, family: undefined }, code("INVALID_FAMILY"), /family: is required/],
  [{ ...GLM, family: "gaussian" }, code("INVALID_FAMILY"), /not "gaussian"/],
  [{ ...GLM, link: "log" }, code("INVALID_LINK"), /link: must be "logit" or "probit"/],
  [{ ...GLM, family: "poisson", target: "group" }, VALIDATION, /field "group" is text/],
  [{ ...GLM, penalty: "l2", alpha: 1 }, CONFIG, /penalty: is not used by REG_GLM/],
  [{ ...BAYES, resample: "jackknife" }, CONFIG, /resample: is not used/],
  [{ ...BAYES, selection: "forward", criterion: "aic" }, CONFIG, /selection: is not used/],
  [{ ...BAYES, prior: "flat" }, CONFIG, /prior: must be "nig"/],
  [{ ...BAYES, prior_mu: [0, 0] }, CONFIG, /prior_mu: has 2 numbers, .* 3 coefficients/],
  [{ ...BAYES, prior_precision: -1 }, VALIDATION, /prior_precision: must be 0 or more/],
  [{ ...BAYES, credible_level: 95 }, VALIDATION, /credible_level: must be below 1/],
];

Deno.test("predict and process refuse the same settings, at their place", async () => {
  const pulse = await pulseWith({ a, b, y, won, group });
  for (const [spec, wanted, pattern] of REFUSALS) {
    const request = { cohort: COHORT, regressions: [OLS, spec] };
    await assertFails(() => pulse.process(request), wanted, /^regressions\[1\]/, pattern);
    assert.equal((await pulse.predict(request)).errors[0].code, wanted);
  }
});

Deno.test("a key that tunes a method not asked for is ignored, with a warning", async () => {
  const ridge = { penalty: "l2", alpha: 1 }, jackknife = { resample: "jackknife" };
  const strays = [
    [{}, "tol", 1e-3],
    [{}, "max_iters", 5],
    [ridge, "l1_ratio", 0.5],
    [jackknife, "rng_seed", 4],
    [jackknife, "bootstrap_iters", 100],
  ];
  for (const [spec, key, value] of strays) {
    const result = await fit({ a, y }, { ...spec, [key]: value });
    assertWarns(result, CONFIG, new RegExp(`${key}: is ignored`));
    assert.deepEqual({ ...result, warnings: [] }, await fit({ a, y }, spec));
  }
});

Deno.test("prior_mu has a mean for each dummy", async () => {
  const run = () => fit({ group, y }, { type: "REG_BAYES_LINEAR", prior_mu: [0, 0] });
  assert.match((await assertFails(run, CONFIG)).fixup.hint, /"group\[a\]" and "group\[b\]"/);
});

Deno.test("an empty text or a zero that stands for a default counts as left out", async () => {
  const blanks = { penalty: "", alpha: 0, link: "", max_iters: 0, tol: 0, resample: "", name: "" };
  const result = await fit({ a, y }, {
    ...blanks,
    credible_level: 0,
    bootstrap_iters: 0,
    l1_ratio: 0,
  });
  assert.deepEqual(result, await fit({ a, y }));
  assert.equal(result.name, "REG_OLS_y");
});

Deno.test("a result echoes its settings", async () => {
  const settings = { name: "net", penalty: "elasticnet", alpha: 0.1, l1_ratio: 0.5 };
  const modifiers = { resample: "jackknife", selection: "forward", criterion: "bic" };
  const result = await fit({ a, b, y }, { ...settings, ...modifiers });
  assert.partialDeepStrictEqual(result, { type: "REG_OLS", ...settings, ...modifiers });
  assertWarns(result, code("REGULARIZED_SELECTION"), /"y"/);
});

Deno.test("only a model that holds its rows is not streamable", async () => {
  const pulse = await pulseWith({ a, b, y, won });
  const lasso = { ...OLS, penalty: "l1", alpha: 1 };
  const stepwise = { ...OLS, selection: "stepwise", criterion: "aic" };
  const held = [GLM, { ...OLS, resample: "jackknife" }];
  for (const spec of [OLS, BAYES, lasso, stepwise, ...held]) {
    const { streamable } = await pulse.predict({ cohort: COHORT, regressions: [spec] });
    assert.equal(streamable, !held.includes(spec));
  }
});
