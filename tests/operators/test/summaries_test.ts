import assert from "node:assert/strict";
import answers from "../../cases/statistics/tests.json" with { type: "json" };
import { assertFails } from "../../support/errors.ts";
import { assertClose, process } from "./support.ts";

const TYPES = ["TEST_ANOVA_F", "TEST_ANOVA_WELCH", "TEST_TUKEY_HSD"];
const summary = { field: "mean", split_by: "many" };
const params = { n_col: "n", variance_col: "spread" };

/** R's answer on the rows themselves, whose count of dropped rows does not carry over. */
function answerOf(table, type) {
  const { expect } = answers.cases.find((each) => each.table === table && each.test.type === type);
  const { n_dropped: _, ...details } = expect.details;
  return { ...expect, details };
}

function summarised(post_tests, changes = {}, keys = ["many"]) {
  const aggregations = Object.entries({
    mean: "AGG_AVERAGE",
    n: "AGG_COUNT",
    spread: "AGG_VARIANCE",
  })
    .map(([label, type]) => ({ type, field: "x", label, ...changes[label] }));
  const groups = keys.map((field) => ({ type: "GROUP_CATEGORY", field }));
  return { groups, aggregations, post_tests };
}

Deno.test("tests from summaries equal R's on the rows, whichever spread was aggregated", async () => {
  const tests = TYPES.map((type) => ({ type, ...summary, params }));
  for (const table of ["plain", "nulls", "extreme", "tiny"]) {
    for (const type of ["AGG_VARIANCE", "AGG_STDDEV"]) {
      for (const ddof of [undefined, 1]) {
        const request = summarised(tests, { spread: { type, params: { ddof } } });
        const { post_tests, warnings } = await process(answers.tables[table], request);
        assertClose(post_tests.slice(0, 2), TYPES.slice(0, 2).map((type) => answerOf(table, type)));
        assertClose(post_tests[2], answerOf(table, TYPES[2]), 1e-6);
        assert.deepEqual(warnings, []);
        assert.deepEqual(
          post_tests.map(({ variant }) => variant),
          ["one_way_from_summary", "welch_one_way_post", "tukey_kramer"],
        );
      }
    }
  }
});

Deno.test("rows that summarise parts of a group are pooled, even parts of one value", async () => {
  const tests = [{ type: "TEST_ANOVA_F", ...summary, params }];
  const request = summarised(tests, { spread: { params: { ddof: 1 } } }, ["many", "two", "yes"]);
  const { post_tests } = await process(answers.tables.nulls, request);
  assertClose(post_tests[0], answerOf("nulls", "TEST_ANOVA_F"));
});

Deno.test("Tukey takes the error term of an ANOVA, in either tier", async () => {
  const { ss_within, df_within } = answerOf("ties", "TEST_ANOVA_F").details;
  const test = { type: TYPES[2], params: { ms_within: ss_within / df_within, df_within } };
  const { tests, post_tests } = await process(answers.tables.ties, {
    tests: [{ ...test, field: "x", split_by: "many" }],
    ...summarised([{ ...test, ...summary }]),
  });
  for (const [result] of [tests, post_tests]) assertClose(result, answerOf("ties", TYPES[2]), 1e-6);
});

Deno.test("variances from elsewhere follow params.ddof, and warn without it", async () => {
  const columns = { many: ["a", "b"], mean: [2, 6], n: [3, 3], spread: [1, 1] };
  for (const [ddof, f, warned] of [[1, 24, 0], [0, 16, 0], [undefined, 24, 1]]) {
    const test = { type: "TEST_ANOVA_F", ...summary, params: { variance_col: "spread", ddof } };
    const { post_tests: [result], warnings } = await process(columns, { post_tests: [test] });
    assertClose(result.statistic, f);
    assert.equal(warnings.length, warned);
    if (warned) assert.match(result.warnings[0], /^PULSE_TEST_SUMMARY_ASSUMED: .*"spread"/);
  }
  const post_tests = [{ type: "TEST_ANOVA_F", ...summary, params: { ...params, ddof: 1 } }];
  for (const [change, message] of [[{ n: [3, 2.5] }, /"n"/], [{ spread: [1, -1] }, /"spread"/]]) {
    const work = () => process({ ...columns, ...change }, { post_tests });
    await assertFails(work, "PULSE_TEST_INVALID_SUMMARY", message);
  }
});

Deno.test("summaries that do not belong together are refused, or flagged", async () => {
  const run = (changes, given = params) =>
    process(
      answers.tables.nulls,
      summarised([{ type: "TEST_ANOVA_F", ...summary, params: given }], changes),
    );
  const code = "PULSE_TEST_INVALID_SUMMARY";
  await assertFails(() => run({ mean: { type: "AGG_SUM" } }), code, /"mean" is AGG_SUM/);
  await assertFails(() => run({ spread: { field: "y" } }), code, /AGG_AVERAGE of "y"/);
  await assertFails(() => run({}, { ...params, ddof: 1 }), code, /with ddof 0/);
  await assertFails(() => run({}, { n_col: "n" }), "SERVICE_VALIDATION", /variance_col/);
  const error = await assertFails(() => run({}, {}), "PULSE_TEST_INSUFFICIENT_N", /"mean"/);
  assert.match(error.fixup.hint, /variance_col/);
  const { warnings } = await run({ n: { field: undefined } });
  assert.deepEqual(warnings.map(({ code }) => code), ["PULSE_TEST_SUMMARY_ASSUMED"]);
  assert.match(warnings[0].message, /AGG_COUNT of the rows/);
});

Deno.test("multiplicity corrects tests and post-tests as one family", async () => {
  const [anova, welch] = TYPES.map((type) => answerOf("plain", type).p_value);
  const { tests, post_tests } = await process(answers.tables.plain, {
    tests: [{ type: TYPES[0], field: "x", split_by: "many" }],
    ...summarised([{ type: TYPES[1], ...summary, params }]),
    multiplicity: { method: "bh" },
  });
  const larger = Math.max(anova, welch);
  assertClose(
    [...tests, ...post_tests].map(({ p_adjusted }) => p_adjusted),
    [anova, welch].map((p) => Math.min(2 * p, larger)),
  );
});
