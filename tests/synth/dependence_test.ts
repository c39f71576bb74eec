import assert from "node:assert/strict";
import { assertFits, assertNear, field, generate, mean, pearson, shareOf } from "./support.ts";

const pair = (a, b, correlation) => ({ a, b, correlation });
const SKEWED = [
  field("a", "f64", "lognormal", { sigma: 1.2 }),
  field("b", "nullable_f64", "exponential", { null_rate: 0.1 }),
  field("c", "u8", "poisson", { lambda: 0.7 }),
  field("d", "packed_bool", "bernoulli", { p: 0.2 }),
  field("e", "date", "uniform_date", { from: "2024-01-01", to: "2024-12-31" }),
];

async function assertMet(spec, rows, seed) {
  const columns = await generate(spec, rows, seed);
  for (const { a, b, correlation } of spec.correlations) {
    assertNear(pearson(columns[a], columns[b]), correlation, 0.02, `r(${a}, ${b})`);
  }
  assert.deepEqual(columns.$report.warnings, []);
  return columns;
}

Deno.test("skewed and discrete fields meet their correlations and keep their distributions", async () => {
  const correlations = [pair("a", "b", 0.6), pair("b", "c", -0.3), pair("c", "d", 0.5)];
  const { a, c, d, e } = await assertMet({ fields: SKEWED, correlations }, 100_000);
  // The quartiles are exp(1.2 * qnorm(1:3 / 4)), and the shares ppois(0:2, 0.7).
  assertFits(a, [0.445130, 1, 2.246536], [0.25, 0.5, 0.75]);
  assertFits(c, [0, 1, 2], [0.4965853, 0.8441950, 0.9658584]);
  assertFits(d, [0], [0.8]);
  assertNear(pearson(a, e), 0, 0.02);
});

Deno.test("a heavy tail meets its correlation with any seed", async () => {
  const fields = [
    field("a", "f64", "pareto", { alpha: 2.2 }),
    field("b", "f64", "lognormal", { sigma: 1.5 }),
  ];
  for (const seed of [1, 2]) {
    await assertMet({ fields, correlations: [pair("a", "b", 0.5)] }, 100_000, seed);
  }
});

Deno.test("pairs that are not listed are uncorrelated, unless they cannot be", async () => {
  const fields = ["a", "b", "c"].map((name) => field(name, "f64", "normal"));
  const chain = (r) => ({ fields, correlations: [pair("a", "b", r), pair("b", "c", r)] });
  const loose = await assertMet(chain(0.6), 30_000), tight = await assertMet(chain(0.9), 30_000);
  assertNear(pearson(loose.a, loose.c), 0, 0.02);
  // The least that two angles of acos(0.9) leave is 2 × 0.81 − 1.
  assert.ok(pearson(tight.a, tight.c) > 0.6);
  const mirrored = await generate({ fields, correlations: [pair("a", "c", -1)] }, 10);
  mirrored.a.forEach((value, row) => assertNear(mirrored.c[row], -value, 1e-6));
});

Deno.test("a correlation holds after the constraints", async () => {
  const fields = ["a", "b"].map((name) => field(name, "f64", "normal"));
  const constraints = [{ expr: "a > -0.3" }], correlations = [pair("a", "b", 0.7)];
  const { a } = await assertMet({ fields, constraints, correlations }, 30_000);
  assert.ok(a.every((value) => value > -0.3));
});

Deno.test("a constraint that only the correlation makes feasible is accepted", async () => {
  const fields = ["a", "b"].map((name) => field(name, "f64", "normal"));
  // Independent fields would pass 28% of the time, and these 89%.
  const constraints = [{ expr: "abs(a - b) < 0.5" }], correlations = [pair("a", "b", 0.95)];
  const { a, b } = await generate({ fields, constraints, correlations }, 500);
  assert.ok(a.every((value, row) => Math.abs(value - b[row]) < 0.5));
});

Deno.test("rejected rows are drawn again, counted, and leave no gap in a sequence", async () => {
  const fields = [
    field("id", "u32", "monotonic_from"),
    field("a", "f64", "uniform"),
    field("b", "f64", "uniform"),
  ];
  const { id, a, b, $report } = await generate(
    { fields, constraints: [{ expr: "a < b" }] },
    20_000,
  );
  assert.ok(id.every((value, row) => value === BigInt(row) && a[row] < b[row]));
  // The smaller of two uniforms has the mean 1/3, and each row takes two draws on average.
  assertNear(mean(a), 1 / 3, 0.01);
  assertNear($report.rows_rejected, 20_000, 800);
});

Deno.test("nulls pass a constraint at their own rate, unless it tests for them", async () => {
  const fields = [field("x", "nullable_f64", "uniform", { null_rate: 0.2 })];
  const nullShare = async (expr) =>
    shareOf((await generate({ fields, constraints: [{ expr }] }, 20_000)).x, (x) => x === null);
  assertNear(await nullShare("x > 0.5"), 0.2, 0.01);
  assert.equal(await nullShare("x != nil"), 0);
});

Deno.test("a null rate is changed neither by a hard constraint nor by a test of another field", async () => {
  const fields = [
    ...["x", "y"].map((name) => field(name, "nullable_f64", "uniform", { null_rate: 0.3 })),
    field("t", "categorical_u8", "constant", { value: "a" }),
  ];
  for (const exprs of [["x > 0.99"], ["y != nil", "x > 0.5"], ["x > 0.5 and t != 'null?'"]]) {
    const constraints = exprs.map((expr) => ({ expr }));
    const { x } = await generate({ fields, constraints, max_rejection_rate: 0.999 }, 5000);
    assertNear(shareOf(x, (value) => value === null), 0.3, 0.025, String(exprs));
  }
});

Deno.test("every way to test for null rejects each null once", async () => {
  const fields = [field("x", "nullable_f64", "uniform", { null_rate: 0.2 })];
  for (const expr of ["coalesce(x, -1) > 0", "IF(x > 0, true, false)", "x > 0 ? true : false"]) {
    // A row takes 1 / 0.8 draws.
    const { $report } = await generate({ fields, constraints: [{ expr }] }, 4000);
    assertNear($report.rows_rejected, 1000, 150, expr);
  }
});

Deno.test("constraints see text, and the file lists only the labels in use, as first seen", async () => {
  const fields = [
    field("kind", "categorical_u8", "weighted_categorical", { values: ["p", "q", "r", "s", "t"] }),
    field("code", "categorical_u8", "regex", { pattern: "[a-f]\\d" }),
  ];
  const constraints = [{ expr: "kind != 'q'" }, {
    expr: "code != 'b7' and substr(code, 1, 1) != 'x'",
  }];
  const { kind, code, $fields } = await generate({ fields, constraints }, 9000);
  assert.deepEqual([new Set(kind).size, new Set(code).size], [4, 59]);
  assert.deepEqual(
    $fields.map((f) => [...f.dictionary.texts()]),
    [kind, code].map((c) => [...new Set(c)]),
  );
});
