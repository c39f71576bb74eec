import assert from "node:assert/strict";
import { assertClose, process, runTest } from "./support.ts";

const split = { field: "x", split_by: "g" };
const g = [..."aaabbb"];

Deno.test("a result has the manual's keys and default label", async () => {
  const { tests } = await process({ x: [1, 2, 3, 5, 6, 7], g }, {
    tests: [
      { type: "TEST_WELCH", ...split, alpha: 0 },
      { type: "TEST_CHISQ", rows: "x", cols: "g" },
      { type: "TEST_T", field: "x", label: "mine", alpha: 0.001 },
    ],
  });
  assert.deepEqual(
    Object.keys(tests[0]),
    ["label", "type", "variant", "statistic", "df", "p_value", "alpha", "reject_null", "details"],
  );
  assertClose(tests, [
    { label: "TEST_WELCH_x", variant: "welch_two_sample", alpha: 0.05, reject_null: true, df: 4 },
    { label: "TEST_CHISQ", variant: "independence" },
    { label: "mine", variant: "one_sample", alpha: 0.001, reject_null: false },
  ]);
});

Deno.test("groups keep their type and come in key order", async () => {
  const keys = [
    [[10, 10, 10, 9, 9, 9], [9, 10]],
    [[true, true, true, false, false, false], [false, true]],
    [["a", "a", "a", "__proto__", "__proto__", "__proto__"], ["__proto__", "a"]],
    [{ type: "date", cells: [1, 1, 1, 0, 0, 0] }, ["1970-01-01", "1970-01-02"]],
    [[1n, 1n, 1n, 0n, 0n, 0n].map((n) => n + 2n ** 60n), [`${2n ** 60n}`, `${2n ** 60n + 1n}`]],
  ];
  for (const [g, groups] of keys) {
    const result = await runTest({ x: [1, 2, 3, 5, 6, 7], g }, { type: "TEST_WELCH", ...split });
    assertClose(result.details, { groups, mean: [6, 2], diff: 4 });
  }
});

Deno.test("a large offset costs no digits, even past 2^53", async () => {
  const small = [1, 2, 3, 5, 6, 7], zeros = [0, 0, 0, 0, 0, 0];
  for (const move of [(n) => n / 8 + 1e12, (n) => BigInt(n) + 2n ** 62n]) {
    const { tests } = await process({ x: small.map(move), y: zeros.map(move), g }, {
      tests: [
        { type: "TEST_ANOVA_F", ...split },
        { type: "TEST_KRUSKAL_WALLIS", ...split },
        { type: "TEST_PAIRED_T", field: "x", field2: "y" },
      ],
    }, { workers: 3 });
    assertClose(tests.map((test) => test.statistic), [24, 27 / 7, 4 / Math.sqrt(5.6 / 6)], 1e-12);
  }
});

Deno.test("a correlation does not depend on the units, however far apart", async () => {
  for (const [a, b] of [[1e100, 1e-100], [1e-100, 1e100], [1e100, 1e100], [1e-100, 1e-100]]) {
    const columns = { x: [a, 2 * a, 3 * a], y: [b, 3 * b, 2 * b] };
    const result = await runTest(columns, { type: "TEST_PEARSON_R", field: "x", field2: "y" });
    assertClose(result, { statistic: 0.5, p_value: 2 / 3 });
  }
});

Deno.test("decimals are tested in their own unit", async () => {
  const x = { type: "decimal128", precision: 6, scale: 2, cells: [100, 200, 300, 500, 600, 700] };
  const { tests } = await process({ x, y: [0, 1, 0, 1, 0, 1], g }, {
    tests: [
      { type: "TEST_WELCH", ...split },
      { type: "TEST_MANN_WHITNEY_U", ...split },
      { type: "TEST_BROWN_FORSYTHE", ...split },
      { type: "TEST_PAIRED_T", field: "x", field2: "y" },
      { type: "TEST_PEARSON_R", field: "x", field2: "x" },
    ],
  });
  assertClose(tests.map((test) => test.details), [
    { diff: -4 },
    { hodges_lehmann: -4, ci_low: "-Infinity", ci_high: "Infinity" },
    { group_medians: [2, 6] },
    { mean_diff: 3.5 },
    { covariance: 5.6 },
  ]);
});

Deno.test("success is read in the field's type", async () => {
  const pattern = [0, 1, 1, 0, 0, 1];
  const forms = [
    [pattern, [1, "1", "1.0", true]],
    [pattern.map(Boolean), [true, "TRUE", 1]],
    [pattern.map(String), [1, "1"]],
    [{ type: "date", cells: pattern }, ["1970-01-02"]],
  ];
  for (const [x, spellings] of forms) {
    for (const success of spellings) {
      const result = await runTest({ x, g }, {
        type: "TEST_PROP_Z",
        ...split,
        params: { success },
      });
      assert.deepEqual(result.details.successes, [2, 1]);
    }
  }
});

Deno.test("a trend follows every key of order_by, in its direction", async () => {
  const columns = { x: [4, 1, 3, 2], year: [2, 1, 2, 1], month: [..."baab"] };
  const s = async (...order_by) =>
    (await runTest(columns, { type: "TEST_TREND", field: "x", order_by })).statistic;
  assert.equal(await s({ field: "year" }), 4);
  assert.equal(await s({ field: "year" }, { field: "month" }), 6);
  assert.equal(await s({ field: "year", desc: true }, { field: "month" }), -2);
});

Deno.test("a trend over buckets follows their bounds, not their spelling", async () => {
  const { post_tests } = await process({ x: [101, 7, 21, 52, 22] }, {
    groups: [{ type: "GROUP_RANGE", field: "x", interval: 5, label: "band" }],
    aggregations: [{ type: "AGG_AVERAGE", field: "x", label: "mean" }],
    post_tests: [{ type: "TEST_TREND", field: "mean", order_by: [{ field: "band" }] }],
  });
  assertClose(post_tests[0], { variant: "mann_kendall", statistic: 6 });
});

Deno.test("Kendall's variance keeps its digits when nearly all values are tied", async () => {
  // With one high value in each field, S is n − 1 with probability 1 / n, and otherwise −1.
  const n = 200_000, x = Array.from({ length: n }, (_, row) => +(row === 5));
  const result = await runTest({ x, y: x }, { type: "TEST_KENDALL_TAU", field: "x", field2: "y" });
  assertClose(result, { statistic: 1, details: { s: n - 1, var_s: n - 1 } }, 1e-13);
});
