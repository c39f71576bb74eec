import assert from "node:assert/strict";
import { TESTS } from "../../../lib/operators/test/mod.ts";
import { assertFails } from "../../support/errors.ts";
import { assertClose, process, runTest } from "./support.ts";

const split = { field: "x", split_by: "g" }, pair = { field: "x", field2: "y" };
const table = { rows: "g", cols: "h" };
const good = {
  x: [1, 4, 2, 8, 5, 7, 3, 9, 6, 12, 10, 11.5],
  y: [2.1, 1.2, 5.3, 3.4, 9.5, 4.6, 8.7, 6.8, 12.9, 7, 11.15, 10.25],
  g: [..."abababababab"],
  h: [..."uuuvvvuuuvvv"],
  three: [..."pqrpqrpqrpqr"],
  id: [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6],
};

/** A valid entry for `good`. */
function entryOf({ name: type, requires }) {
  const keys = { ...split, ...pair, ...table, subject_field: "id", order_by: [{ field: "y" }] };
  return {
    type,
    ...Object.fromEntries(requires.map((key) => [key, keys[key]])),
    ...(type === "TEST_TUKEY_HSD" && { split_by: "three" }),
    ...(type === "TEST_PROP_Z" && { field: "h", params: { success: "u" } }),
  };
}

const mapColumns = (change) =>
  Object.fromEntries(Object.entries(good).map(([name, cells]) => [name, change(cells, name)]));
const only = (names, change) =>
  mapColumns((cells, name) => names.includes(name) ? change(cells) : cells);

const SPOILT = {
  "a constant field": [only(["x", "y", "h"], (cells) => cells.map(() => cells[0])), /"[xyh]"/],
  "a field of nulls": [only(["x", "h"], (cells) => cells.map(() => null)), /"[xh]"/],
  "one row": [mapColumns((cells) => cells.slice(0, 1)), /"(x|g|three)"/],
  "no rows": [mapColumns(() => []), /"[xgh]"/],
  "an infinite value": [only(["x"], (cells) => cells.with(3, Infinity)), /"x"/, "x"],
  "only infinite values": [only(["x", "y"], (cells) => cells.map(() => Infinity)), /"[xy]"/, "x"],
  "one group": [only(["g", "three"], (cells) => cells.map(() => "a")), /"(g|three)"/, "g", "three"],
};

for (const [name, [columns, field, ...relevant]] of Object.entries(SPOILT)) {
  Deno.test(`${name} gives every test a coded error or warning that names the field`, async () => {
    for (const entry of TESTS.map(entryOf)) {
      if (relevant.length && !relevant.some((used) => Object.values(entry).includes(used))) {
        continue;
      }
      const before = (await runTest(good, entry)).warnings ?? [];
      const said = await runTest(columns, entry).then(
        ({ warnings = [] }) => warnings.filter((warning) => !before.includes(warning)).join("\n"),
        (error) => `${error.code}: ${error.message}`,
      );
      assert.match(said, /^PULSE_TEST_\w+: tests\[0\]: /, entry.type);
      assert.match(said, field, entry.type);
    }
  });
}

const many = (length) => Array.from({ length }, (_, row) => row);

const ERRORS = [
  ["UNKNOWN_TYPE", { type: "TEST_WELSH" }, {}, /did you mean "TEST_WELCH"/],
  ["FIELD_NOT_NUMERIC", { type: "TEST_T", field: "g" }, {}, /tests\[0\]\.field: field "g"/],
  ["FIELD2_NOT_NUMERIC", { type: "TEST_PEARSON_R", field: "x", field2: "g" }, {}, /"g" is text/],
  ["INVALID_ALPHA", { type: "TEST_T", field: "x", alpha: 1 }, {}, /tests\[0\]\.alpha/],
  ["INVALID_ALPHA", { type: "TEST_T", field: "x", alpha: -0.1 }, {}, /-0\.1/],
  ["SPLIT_GROUPS_LT_2", { type: "TEST_WELCH", ...split }, { g: good.three }, /"r"\), .*exactly 2/],
  [
    "INSUFFICIENT_N",
    { type: "TEST_WELCH", ...split },
    { g: [..."baaaaaaaaaaa"] },
    /1 value where "g" is "b"/,
  ],
  ["INSUFFICIENT_N", { type: "TEST_ANOVA_F", ...split }, { g: good.y }, /one value in each group/],
  ["INSUFFICIENT_N", { type: "TEST_BROWN_FORSYTHE", ...split }, { g: good.id }, /fewer than 3/],
  ["VARIANCE_ZERO", { type: "TEST_ANOVA_F", ...split }, { x: good.id, g: good.id }, /within each/],
  [
    "VARIANCE_ZERO",
    { type: "TEST_ANOVA_WELCH", ...split },
    { x: many(12).map((n) => n % 2 * n) },
    /"g" is "a"/,
  ],
  ["VARIANCE_ZERO", { type: "TEST_T", field: "x" }, {
    x: many(12).map((n) => n % 2 ? 0.1 + 0.2 : 0.3),
  }, /"x"/],
  ["VARIANCE_ZERO", { type: "TEST_PAIRED_T", ...pair }, { y: good.x }, /"x" and "y" is constant/],
  ["VARIANCE_ZERO", { type: "TEST_WILCOXON_SR", ...pair }, { y: good.x }, /always 0/],
  ["VARIANCE_ZERO", { type: "TEST_ANOVA_RM", ...split, subject_field: "id" }, {
    x: many(12).map((n) => n / 10),
  }, /apart from/],
  [
    "VALUE_NOT_FINITE",
    { type: "TEST_WELCH", ...split },
    { x: good.x.map((n) => n * 1e200) },
    /too large/,
  ],
  [
    "VALUE_NOT_FINITE",
    { type: "TEST_WELCH", ...split },
    { x: good.x.map((n) => n * 1e-160) },
    /too small/,
  ],
  ["CORRELATION_UNDEFINED", { type: "TEST_KENDALL_TAU", ...pair }, { y: Array(12).fill(1) }, /"y"/],
  ["CONTINGENCY_DEGENERATE", { type: "TEST_CHISQ", ...table }, { h: Array(12).fill("u") }, /"h"/],
  ["FISHER_R_OR_C_GT_2", { type: "TEST_FISHER_EXACT", ...table }, { h: good.three }, /2×3/],
  [
    "SUCCESS_VALUE_MISSING",
    { type: "TEST_PROP_Z", field: "h", split_by: "g" },
    {},
    /params\.success/,
  ],
  [
    "SUCCESS_VALUE_MISSING",
    { type: "TEST_PROP_Z", field: "h", split_by: "g", params: { success: "U" } },
    {},
    /did you mean "u"/,
  ],
  ["TUKEY_REQUIRES_K_GE_3", { type: "TEST_TUKEY_HSD", ...split }, {}, /"g" forms 2 groups/],
  ["BALANCED_DESIGN_REQUIRED", { type: "TEST_ANOVA_RM", ...split, subject_field: "id" }, {
    id: good.id.with(2, 1),
  }, /subject 1 .*"g" is "a"/],
];

Deno.test("each failure has its code, and says where it is", async () => {
  for (const [code, entry, changes, message] of ERRORS) {
    await assertFails(() => runTest({ ...good, ...changes }, entry), `PULSE_TEST_${code}`, message);
  }
});

Deno.test("too many groups or cells are refused", async () => {
  const columns = { x: many(1001), g: many(1001), h: many(1001) },
    code = "PULSE_TEST_TOO_MANY_GROUPS";
  await assertFails(() => runTest(columns, { type: "TEST_TUKEY_HSD", ...split }), code, /500/);
  await assertFails(() => runTest(columns, { type: "TEST_CHISQ", ...table }), code, /1,001×1,001/);
});

Deno.test("a key that is missing, or that the test would ignore, is refused", async () => {
  const entries = [
    [{ type: "TEST_WELCH", field: "x" }, /split_by: is required/],
    [{ type: "TEST_T", field: "x", params: { variant: "student" } }, /split_by: is required/],
    [{ type: "TEST_TREND", field: "x", order_by: [] }, /order_by: is required/],
    [{ type: "TEST_PEARSON_R", ...pair, split_by: "g" }, /takes no split_by/],
    [{ type: "TEST_ANOVA_F", ...split, params: { alternative: "less" } }, /unknown key/],
    [{ type: "TEST_T", field: "x", params: { alternative: "lesser" } }, /did you mean "less"/],
    [{ type: "TEST_ANOVA_F", ...split, params: { variance_col: "y" } }, /for post_tests/],
    [{ type: "TEST_TUKEY_HSD", ...split, params: { ms_within: 2 } }, /df_within: is required/],
  ];
  for (const [entry, message] of entries) {
    await assertFails(() => runTest(good, entry), "SERVICE_VALIDATION", message);
  }
});

const WARNINGS = [
  ["EXPECTED_COUNT_TOO_LOW", { type: "TEST_CHISQ", ...table }, {}, /count of 3;/],
  ["TIES_DOMINATE", { type: "TEST_MANN_WHITNEY_U", ...split }, { x: good.id }, /12 of the 12/],
  ["GROUP_EMPTY", { type: "TEST_WELCH", ...split }, {
    x: good.x.with(0, null),
    g: good.g.with(0, "c"),
  }, /"g" is "c"/],
  [
    "PAIRED_LENGTH_MISMATCH",
    { type: "TEST_PAIRED_T", ...pair },
    { y: good.y.with(11, null) },
    /1 row/,
  ],
  ["SUBJECT_MISSING", { type: "TEST_ANOVA_RM", ...split, subject_field: "id" }, {
    x: good.x.with(5, null),
  }, /such as 3/],
  [
    "INSUFFICIENT_N",
    { type: "TEST_SHAPIRO_WILK", ...split },
    { g: good.g.with(0, "c") },
    /"g" is "c"/,
  ],
  ["INSUFFICIENT_N", { type: "TEST_KRUSKAL_WALLIS", ...split }, { g: good.three }, /fewer than 5/],
  ["VALUE_NOT_FINITE", { type: "TEST_KS", ...split }, { x: good.x.with(0, -Infinity) }, /ranked/],
];

Deno.test("a warning is in the test's result and in the response", async () => {
  for (const [code, entry, changes, message] of WARNINGS) {
    const request = { tests: [entry] };
    const { tests, warnings } = await process({ ...good, ...changes }, request, { workers: 3 });
    assert.deepEqual(warnings.map((warning) => warning.code), [`PULSE_TEST_${code}`]);
    assert.match(warnings[0].message, message);
    assert.deepEqual(tests[0].warnings, [`PULSE_TEST_${code}: ${warnings[0].message}`]);
  }
});

Deno.test("Shapiro-Wilk runs past 5,000 values, with a warning", async () => {
  const result = await runTest({ x: many(20_000) }, { type: "TEST_SHAPIRO_WILK", field: "x" });
  assert.match(result.warnings[0], /^PULSE_TEST_SHAPIRO_N_BOUND/);
  // The squared correlation of uniform with normal scores tends to 3 / π.
  assertClose(result.statistic, 3 / Math.PI, 1e-3);
});
