/** Values that differ in digits that a double cannot hold. R's answers are for `X` and `Y` alone. */

import assert from "node:assert/strict";
import { assertFails } from "../../support/errors.ts";
import { assertClose, process, runTest } from "./support.ts";

const X = [3, 9, 4, 12, 7, 1, 15, 8, 2, 20, 6, 11], Y = [5, 7, 2, 14, 9, 4, 11, 13, 1, 17, 3, 16];
const GROUPS = {
  two: X.map((_, row) => row % 2),
  three: X.map((_, row) => row % 3),
  subject: X.map((_, row) => row >> 1),
};
const PAIR = { field: "x", field2: "y" };
const P_VALUES = [
  [{ type: "TEST_WELCH", split_by: "two" }, 0.237744315126784],
  [{ type: "TEST_ANOVA_F", split_by: "three" }, 0.121773970358605],
  [{ type: "TEST_BROWN_FORSYTHE", split_by: "three" }, 0.261004286479296],
  [{ type: "TEST_ANOVA_RM", split_by: "two", subject_field: "subject" }, 0.343113890754419],
  [{ type: "TEST_SHAPIRO_WILK" }, 0.682083945647592],
  [{ type: "TEST_SHAPIRO_WILK", split_by: "two" }, 0.134380274945644],
  [{ type: "TEST_PAIRED_T", ...PAIR }, 0.725081337902047],
  [{ type: "TEST_WILCOXON_SR", ...PAIR }, 0.781594819963787],
];

const integers = (values) => values.map((value) => 2n ** 62n + BigInt(value * 300));
const decimals = (values, offset, scale, step = 1n) => ({
  type: "decimal128",
  precision: 38,
  scale,
  cells: values.map((value) => (offset + BigInt(value)) * step),
});

const TABLES = {
  "64-bit integers": { x: integers(X), y: integers(Y), unit: 300, offset: 2 ** 62 },
  "short decimals": { x: decimals(X, 1000n, 1), y: decimals(Y, 1000n, 1), unit: 0.1, offset: 100 },
  "long decimals of two scales": {
    x: decimals(X, 10n ** 17n, 2),
    y: decimals(Y, 10n ** 17n, 5, 1000n),
    unit: 0.01,
    offset: 1e15,
  },
};

for (const [name, { x, y, unit, offset }] of Object.entries(TABLES)) {
  Deno.test(`${name} are tested with all their digits`, async () => {
    const ranks = { type: "TEST_MANN_WHITNEY_U", split_by: "two" };
    const specs = [ranks, ...P_VALUES.map(([spec]) => spec)].map((s) => ({ field: "x", ...s }));
    for (const options of [{}, { workers: 3, batchRows: 5 }]) {
      const response = await process({ x, y, ...GROUPS }, { tests: specs }, options);
      const [shift, ...tests] = response.tests;
      assertClose(tests.map((test) => test.p_value), P_VALUES.map(([, p]) => p));
      assertClose(shift.details.hodges_lehmann, -5 * unit);
      assertClose(tests[2].details.group_medians, [13.5, 7.5, 3].map((m) => offset + m * unit));
      assertClose(tests[3].details.grand_mean, offset + 98 / 12 * unit);
    }
  });
}

Deno.test("Pearson's r warns when it has rounded, and the advice gives R's answer", async () => {
  const columns = { x: decimals(X, 10n ** 17n, 2), y: Y }, type = "TEST_PEARSON_R";
  const { warnings } = await runTest(columns, { type, ...PAIR });
  assert.match(warnings.join(), /^PULSE_TEST_VALUE_NOT_FINITE: .*"x" differ only in their last/);
  const { tests: [test] } = await process(columns, {
    attributes: [{ type: "ATTR_FORMULA", label: "less", expression: `x - ${10n ** 15n}` }],
    tests: [{ type, field: "less", field2: "y" }],
  });
  assertClose(test, { statistic: 0.83874083984991, warnings: undefined });
});

Deno.test("a spread that is only rounding counts as none", async () => {
  const shifted = { x: X.map((n) => (n * 103 + 1) / 10), y: X.map((n) => n * 103 / 10) };
  await assertFails(
    () => runTest(shifted, { type: "TEST_PAIRED_T", ...PAIR }, { workers: 3, batchRows: 5 }),
    "PULSE_TEST_VARIANCE_ZERO",
    /"x" and "y" is constant/,
  );
  const level = { x: X, y: X.map((n) => n % 2 ? 0.3 : 0.1 + 0.2) };
  await assertFails(
    () => runTest(level, { type: "TEST_PEARSON_R", ...PAIR }),
    "PULSE_TEST_CORRELATION_UNDEFINED",
    /"y" is constant/,
  );
});
