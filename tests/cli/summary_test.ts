import assert from "node:assert/strict";
import { descriptionLines } from "../../cli/output/description.ts";
import { interval, pValue } from "../../cli/output/summary/figures.ts";
import { statisticRows, summaryBlocks } from "../../cli/output/summary/mod.ts";
import { COHORT, pulseOver } from "../support/requests.ts";

const SCREEN = { columns: 80, colour: false, widthOf: (text) => text.length };

const pulse = await pulseOver({
  x: ["f64", [5.1, 4.9, 6.2, 5.8, 5.5, 7.1, 6.8, 7.9, 6.4, 7.5]],
  g: ["categorical_u8", [..."aaaaabbbbb"]],
  w: ["u8", [1, 2, 4, 3, 5, 7, 6, 9, 8, 10]],
  h: ["categorical_u8", [..."pqpqppqqpq"].map((label) => `${label}\x1b`)],
  s: ["u8", [1, 2, 3, 4, 5, 1, 2, 3, 4, 5]],
});
const WELCH = { type: "TEST_WELCH", field: "x", split_by: "g" };
const MODEL = { type: "REG_OLS", target: "x", predictors: ["w"] };

async function blocksOf(request) {
  return summaryBlocks(SCREEN, await pulse.process({ cohort: COHORT, ...request }));
}

// The figures are those of R's `t.test`, `summary(lm())`, `confint` and `AIC`.
Deno.test("a test and a model print R's figures", async () => {
  const [test, model] = await blocksOf({ tests: [WELCH], regressions: [MODEL] });
  assert.deepEqual(test.slice(2, 5), [
    "t = -4.6648, df = 7.9043, p-value = 0.001666",
    "null hypothesis: rejected at alpha = 0.05",
    "95% confidence interval of diff: -2.4524 to -0.82757",
  ]);
  assert.match(test.at(-1), /^b +5 +7\.14 /);
  const cells = model.find((line) => line.startsWith("w ")).split(/ +/);
  assert.deepEqual(cells, ["w", "0.301", "0.0514", "0.182", "0.419", "5.85", "0.0003815", "***"]);
  assert.match(
    model.join("\n"),
    /error: 0\.4665\d?\nR-squared: 0\.810(7|6[5-9]), .*\nAIC: 16\.897,/,
  );
});

Deno.test("every test and model has a summary that fits, with nothing missing or raw", async () => {
  const named = (names, more) =>
    names.split(" ").map((name) => ({ type: `TEST_${name}`, ...more }));
  const tests = [
    ...named("T WELCH ANOVA_F ANOVA_WELCH BROWN_FORSYTHE", { field: "x", split_by: "h" }),
    ...named("MANN_WHITNEY_U KRUSKAL_WALLIS KS SHAPIRO_WILK", { field: "x", split_by: "h" }),
    ...named("PAIRED_T WILCOXON_SR PEARSON_R SPEARMAN_R KENDALL_TAU", { field: "x", field2: "w" }),
    ...named("TUKEY_HSD", { field: "x", split_by: "s" }),
    ...named("CHISQ FISHER_EXACT", { rows: "g", cols: "h" }),
    ...named("ANOVA_RM", { field: "x", split_by: "g", subject_field: "s" }),
    ...named("TREND", { field: "x", order_by: [{ field: "w" }] }),
    ...named("PROP_Z", { field: "g", split_by: "h", params: { success: "a" } }),
  ];
  const regressions = [
    { type: "REG_GLM", family: "binomial", target: "h", predictors: ["x"] },
    { type: "REG_BAYES_LINEAR", target: "x", predictors: ["h"] },
    { ...MODEL, penalty: "l1", alpha: 100 },
  ];
  const blocks = await blocksOf({ tests, regressions, multiplicity: { method: "holm" } });
  assert.equal(blocks.length, tests.length + regressions.length);
  for (const line of blocks.flat()) {
    assert.ok(line.length <= 80 && !/undefined|NaN|object|^TEST_|\p{Cc}/u.test(line), line);
  }
});

Deno.test("a p-value is not rounded onto a level, nor an interval to a point", () => {
  assert.deepEqual(
    [pValue(0.0499999), pValue(0.0200001, 0.02), pValue(1.23456e-200), pValue(0)],
    ["0.0499999", "0.0200001", "1.235e-200", "< 1e-300"],
  );
  assert.equal(interval(100.001, 100.003), "100 to 100.003");
});

Deno.test("tests and coefficients flatten to rows", async () => {
  const rows = statisticRows(
    await pulse.process({ cohort: COHORT, tests: [WELCH], regressions: [MODEL] }),
  );
  assert.deepEqual(
    rows.map(({ type, term, ci_low }) => [type, term, ci_low.toFixed(6)]),
    [["TEST_WELCH", null, "-2.452429"], ["REG_OLS", "(intercept)", "3.931791"], [
      "REG_OLS",
      "w",
      "0.182170",
    ]],
  );
});

Deno.test("a description folds to a narrow screen and loses nothing", async () => {
  const found = await pulse.describe(COHORT.filename);
  const text = (columns) => descriptionLines({ ...SCREEN, columns }, "t", found).join("\n");
  assert.match(text(200), /^w +u8 +0 +1 +3\.25 +5\.5 +7\.75 +10 +5\.5 +3\.0277 +▇{10}$/m);
  assert.match(text(50), /^w +3\.25 +5\.5 +7\.75 +5\.5 +3\.0277$/m);
  assert.match(text(50), /^h +p\\u001b \(5\), q\\u001b \(5\)$/m);
  assert.ok(text(50).split("\n").every((line) => line.length <= 50));
});
