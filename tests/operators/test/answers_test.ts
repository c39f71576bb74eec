import assert from "node:assert/strict";
import { TESTS } from "../../../lib/operators/test/mod.ts";
import answers from "../../cases/statistics/tests.json" with { type: "json" };
import { assertClose, process, runTest } from "./support.ts";

const byTable = Map.groupBy(answers.cases, ({ table }) => table);

const WAYS = {
  "as tests": ["tests", {}],
  "as post-tests": ["post_tests", {}],
  "a row at a time": ["tests", { batchRows: 1 }],
  "on three workers, seven rows at a time": ["tests", { batchRows: 7, workers: 3 }],
};

for (const [way, [tier, options]] of Object.entries(WAYS)) {
  Deno.test(`results equal R's ${way}`, async () => {
    for (const [table, cases] of byTable) {
      const tests = cases.map(({ test }, index) => ({ ...test, label: `case ${index}` }));
      const response = await process(answers.tables[table], { [tier]: tests }, options);
      cases.forEach(({ test, expect }, index) => {
        const result = response[tier][index];
        const tolerance = test.type === "TEST_TUKEY_HSD" ? 1e-6 : 1e-9;
        assertClose(result, expect, tolerance, `${table} ${JSON.stringify(test)}`);
        assert.equal(result.reject_null, expect.p_value < (test.alpha ?? 0.05));
        assert.deepEqual(JSON.parse(JSON.stringify(result)), result);
      });
    }
  });
}

Deno.test("R's answers cover each of the 20 tests, down to a tiny p-value", () => {
  assert.equal(TESTS.length, 20);
  for (const { name } of TESTS) {
    const cases = answers.cases.filter(({ test }) => test.type === name);
    assert.ok(cases.length >= 4, name);
    assert.ok(cases.some(({ expect }) => expect.p_value < 1e-8), name);
  }
});

Deno.test("2×2 tables, from the smallest to the lopsided and the large", async () => {
  for (const { cells, fisher, chisq } of answers.squares) {
    const spread = (labels) => cells.flatMap((count, cell) => Array(count).fill(labels[cell]));
    const { tests } = await process({ r: spread("aabb"), c: spread("xyxy") }, {
      tests: ["TEST_FISHER_EXACT", "TEST_CHISQ"].map((type) => ({ type, rows: "r", cols: "c" })),
    });
    assertClose(tests.map(({ p_value }) => p_value), [fisher, chisq], 1e-9, String(cells));
  }
});

Deno.test("a perfect association has an infinite statistic, spelt as text", async () => {
  const columns = {
    x: [1, 2, 3, 4, 5],
    y: [-2, -4, -6, -8, -10],
    r: [..."aabbb"],
    c: [..."xxyyy"],
  };
  for (const type of ["TEST_PEARSON_R", "TEST_SPEARMAN_R"]) {
    const result = await runTest(columns, { type, field: "x", field2: "y" });
    assertClose(result, { statistic: -1, p_value: 0, details: { t: "-Infinity", ci_high: -1 } });
  }
  assertClose(await runTest(columns, { type: "TEST_FISHER_EXACT", rows: "r", cols: "c" }), {
    statistic: "Infinity",
    p_value: 0.1,
    details: { ci_high: "Infinity" },
  });
});
