import assert from "node:assert/strict";
import * as DATA_SETS from "../../examples/data/index.ts";
import * as EMBEDDED from "../../examples/index.ts";
import { assertFails } from "../support/errors.ts";
import { temporaryFolder } from "../support/folders.ts";
import { examplePulse, filesIn, namesOf, overImports } from "./support.ts";

const pulse = await examplePulse();
const examples = await Promise.all(
  (await pulse.searchExamples()).map(({ name }) => pulse.getExample(name)),
);
const files = filesIn("examples/", ".json");

const TAGS = `time-series cohort-analysis experiment-analysis correlation-analysis comparison
  before-after top-n distribution-shape cross-tabulation proportion-analysis trend-detection
  outlier-detection cardinality-analysis data-quality geo-analysis financial feature-engineering
  hypothesis-test t-test parametric nonparametric paired one-sample two-sample k-sample
  repeated-measures post-hoc normality-test homogeneity-test exact-test regression ecological ols
  glm logistic bayesian regularization ridge lasso elasticnet polynomial resampling jackknife
  selection stepwise tier-1-test tier-2-test composed pre-filter feature-pipeline window-operator
  streaming-friendly buffered-pipeline leakage-safe leakage-risk small-sample join reshape
  nested-request`.split(/\s+/);

const WARNINGS = {
  lasso: ["PROCESSING_REGRESSION_APPROXIMATE_SE"],
  elasticnet: ["PROCESSING_REGRESSION_APPROXIMATE_SE"],
};

async function run(name) {
  return await pulse.process(overImports((await pulse.getExample(name)).body));
}

async function search(filters) {
  return namesOf(await pulse.searchExamples(filters));
}

Deno.test("the embedded examples and data sets are those of the folder", () => {
  assert.deepEqual(Object.values(EMBEDDED).sort(), files.map(([, text]) => text).sort());
  assert.deepEqual(
    Object.entries(DATA_SETS).map(([name, text]) => [`examples/data/${name}.csv`, text]),
    filesIn("examples/data/", ".csv").sort(),
  );
});

Deno.test("each example's _meta agrees with its path and its request", () => {
  for (const [path, text] of files) {
    const { _meta: { name, category, tags, operators, description }, ...body } = JSON.parse(text);
    assert.match(path, new RegExp(`^examples/${category}/(\\d+_)?${name}\\.json$`));
    const used = new Set(JSON.stringify(body).match(/(?<="type":")[A-Z_]+/g));
    assert.deepEqual(operators, [...used].sort(), path);
    assert.ok(tags.length >= 3 && tags.length <= 6, path);
    assert.deepEqual(tags.filter((tag) => !TAGS.includes(tag)), [], path);
    assert.match(description, /^[A-Z].*\.$/);
  }
  assert.equal(new Set(namesOf(examples)).size, files.length);
});

for (const { name, body, tags } of examples) {
  Deno.test(`the example ${name} runs`, async () => {
    const { data, tests = [], regressions = [], warnings } = await run(name);
    assert.deepEqual(warnings.map(({ code }) => code), WARNINGS[name] ?? []);
    assert.ok((data ?? [...tests, ...regressions]).length > 0);
    for (const column of Object.keys(data?.[0] ?? {})) {
      assert.ok(data.some((row) => row[column] !== null), `${column} is null throughout`);
    }
    const { streamable } = await pulse.predict(overImports(body));
    assert.ok(!tags.includes(streamable ? "buffered-pipeline" : "streaming-friendly"));
  });
}

Deno.test("the examples use every operator and every stage", async () => {
  const { operators, tests, regressions } = await pulse.manifest();
  const used = new Set(examples.flatMap((example) => example.operators));
  const all = namesOf([...operators, ...tests, ...regressions]);
  assert.deepEqual(all.filter((name) => !used.has(name)), []);
  for (const key of ["joins", "melt", "pivot", "having", "post_tests", "multiplicity"]) {
    assert.ok(examples.some(({ body }) => key in body), key);
  }
  assert.ok(examples.some(({ body }) => body.cohort.request));
});

Deno.test("each of the 13 textbook regressions is found by its name", async () => {
  const wanted = {
    "simple": "simple_linear",
    "linear": "simple_linear",
    "multiple": "multiple_linear",
    "multiple linear": "multiple_linear",
    "logistic": "logistic",
    "ridge": "ridge",
    "lasso": "lasso",
    "polynomial": "polynomial",
    "Bayesian linear": "bayesian_linear",
    "jackknife": "jackknife",
    "elastic net": "elasticnet",
    "ecological": "ecological_fallacy",
    "stepwise": "stepwise",
  };
  for (const [query, name] of Object.entries(wanted)) {
    const found = await search({ query, category: "regression" });
    assert.ok(found.slice(0, query === "linear" ? 3 : 1).includes(name), `${query}: ${found}`);
  }
});

Deno.test("the examples show what their descriptions say", async () => {
  const slope = async (name, key) => (await run(name)).regressions[0].coefficients[key];
  // From R: lm(price ~ area, aggregate(cbind(price, area) ~ district, homes, mean)), and
  // lm(price ~ area + age + district, homes).
  assert.ok(Math.abs(await slope("ecological_fallacy", "mean_area") + 2.361323526196) < 1e-9);
  assert.ok(Math.abs(await slope("multiple_linear", "area") - 2.216001512970) < 1e-9);
  assert.equal(await slope("lasso", "z_floor"), 0);
  assert.deepEqual((await run("anti_join")).data.map(({ region }) => region), ["Central"]);
  assert.deepEqual((await run("left_join")).data.at(-1), { depot: null, orders: 59 });
});

Deno.test("a search needs every filter, and puts the closest first", async () => {
  assert.deepEqual(await search({ query: "WELCH" }), [
    "welch_anova",
    "welch_two_sample",
    "multiple_comparisons",
  ]);
  assert.deepEqual(await search({ query: "agg_mode_count" }), ["most_common_value"]);
  assert.deepEqual(await search({ tags: ["time-series", "tier-2-test"] }), [
    "trend_in_daily_means",
  ]);
  assert.deepEqual(await search({ query: "welch", category: "windows" }), []);
  assert.equal((await search({ query: "", tags: [], category: "" })).length, files.length);
  await assertFails(() => search({ tags: "top-n" }), "SERVICE_VALIDATION", /tags: must be a list/);
});

Deno.test("an example is plain data, a caller's own, and has no _meta in its body", async () => {
  const example = await pulse.getExample("t_test_one_sample");
  assert.deepEqual(structuredClone(example), JSON.parse(JSON.stringify(example)));
  assert.deepEqual(Object.keys(example.body), ["cohort", "tests"]);
  example.body.tests.pop();
  assert.equal((await pulse.getExample("t_test_one_sample")).body.tests.length, 1);
  await assertFails(() => pulse.getExample("top_product"), "SERVICE_VALIDATION", /"top_products"/);
  await assertFails(() => pulse.getExample("__proto__"), "SERVICE_VALIDATION", /no example/);
});

Deno.test("writeData writes what an example reads, and replaces nothing", async () => {
  using folder = temporaryFolder();
  const example = await pulse.getExample("inner_join"),
    sales = folder.at("examples/data/sales.csv");
  await example.writeData(folder.path);
  await example.writeData(folder.path);
  const written = namesOf([...Deno.readDirSync(folder.at("examples/data"))]);
  assert.deepEqual(written.sort(), ["regions.csv", "sales.csv"]);
  assert.equal(Deno.readTextFileSync(sales), DATA_SETS.sales);
  Deno.writeTextFileSync(sales, "mine");
  await assertFails(() => example.writeData(folder.path), "DATA_FILE", /sales\.csv" exists/);
  assert.equal(Deno.readTextFileSync(sales), "mine");
  await assertFails(() => example.writeData(sales), "DATA_FILE", /cannot create/);
});
