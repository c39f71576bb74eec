import assert from "node:assert/strict";
import { assertFails } from "../../support/errors.ts";
import {
  assertClose,
  column,
  dates,
  decimals,
  derive,
  derived,
  floats,
  integers,
  range,
  texts,
  times,
} from "../derived.ts";

const feature = (type, x, params = {}) => derived([x], "features", { type, field: "x", params });

/** The new columns under their default names. */
async function added(type, x, more = {}) {
  const { out: { x: _, ...rest } } = await derive([x], {
    features: [{ type, field: "x", ...more }],
  });
  return rest;
}

Deno.test("logarithms and roots are null outside their domain", async () => {
  const x = floats("x", [0, Math.E - 1, -0.5, -1, -2, null, 9]);
  assertClose(await added("FEAT_LOG", x), {
    LOG_x: [0, 1, -Math.LN2, null, null, null, Math.LN10],
  });
  assert.deepEqual(await added("FEAT_SQRT", decimals("x", 2, [225, -1, null, 0])), {
    SQRT_x: [1.5, null, null, 0],
  });
});

Deno.test("powers are named by the field or by the label", async () => {
  const x = integers("x", [-3, null, 20]), params = { degree: 3 };
  const squares = [9, null, 400], cubes = [-27, null, 8000];
  assert.deepEqual(await added("FEAT_POLY", x, { params }), { x_poly_2: squares, x_poly_3: cubes });
  assert.deepEqual(await added("FEAT_POLY", x, { params, label: "x" }), {
    x_2: squares,
    x_3: cubes,
  });
});

Deno.test("a bucket includes its upper boundary, in every numeric type", async () => {
  const params = { boundaries: [0.1, 0.3] }, expected = [0, 0, 1, 1, 2, null];
  const cells = [-1, 0.1, 0.2, 0.3, 0.31, null];
  assert.deepEqual(await added("FEAT_BUCKETIZE", floats("x", cells), { params }), {
    BUCKET_x: expected,
  });
  for (
    const x of [column("x", "nullable_f32", cells), decimals("x", 2, [-100, 10, 20, 30, 31, null])]
  ) {
    assert.deepEqual(await feature("FEAT_BUCKETIZE", x, params), expected);
  }
  const wide = integers("x", [2n ** 60n - 1n, 2n ** 60n, 2n ** 60n + 1n]);
  assert.deepEqual(await feature("FEAT_BUCKETIZE", wide, { boundaries: [2 ** 60] }), [0, 0, 1]);
});

Deno.test("quantile buckets are cut at sorted[floor(i n / k)]", async () => {
  // The cuts are 3, 5 and 7.
  const cells = [8, 1, null, 7, 2, 6, 3, 5, 4], expected = [3, 0, null, 2, 0, 2, 0, 1, 1];
  const wide = integers("x", cells.map((cell) => cell && BigInt(cell) + 2n ** 62n));
  for (const x of [floats("x", cells), wide]) {
    assert.deepEqual(await feature("FEAT_BUCKETIZE", x, { quantiles: 4 }), expected);
  }
  assert.deepEqual(await feature("FEAT_BUCKETIZE", floats("x", [null]), { quantiles: 4 }), [null]);
});

Deno.test("one-hot gives each label a column of its own", async () => {
  assert.deepEqual(await added("FEAT_ONE_HOT", texts("x", ["a b", "a_b", null, "c d", "a b"])), {
    x_a_b_2: [1, 0, null, 0, 1],
    x_a_b: [0, 1, null, 0, 0],
    x_c_d: [0, 0, null, 1, 0],
  });
  const flags = column("x", "nullable_bool", [1, 0, null]);
  assert.deepEqual(await added("FEAT_ONE_HOT", flags, { label: "is" }), {
    is_false: [0, 1, null],
    is_true: [1, 0, null],
  });
});

Deno.test("one-hot refuses more than 4,096 labels", async () => {
  const work = () => feature("FEAT_ONE_HOT", texts("x", range(4097, String)));
  await assertFails(work, "SERVICE_RESOURCE", /4,097 labels/, /4,096 columns/);
});

Deno.test("date features count weekdays from Sunday", async () => {
  const days = ["2024-03-31", "1969-12-27", null, "2024-04-01"];
  for (const x of [dates("x", days), times("x", days.map((day) => day && `${day}T23:59:59Z`))]) {
    assert.deepEqual(await added("FEAT_DATE_FEATURES", x), {
      x_year: [2024, 1969, null, 2024],
      x_month: [3, 12, null, 4],
      x_day: [31, 27, null, 1],
      x_dow: [0, 6, null, 1],
      x_quarter: [1, 4, null, 2],
    });
  }
});

Deno.test("frequencies are shares of the values, taken before the filters", async () => {
  const x = texts("x", ["a", "b", null, "a", "a"]), shares = [0.75, 0.25, null, 0.75, 0.75];
  assert.deepEqual(await added("FEAT_FREQUENCY_ENCODE", x), { FREQ_x: shares });
  const big = 2n ** 62n, wide = integers("x", [big, big + 1n, null, big, big]);
  assert.deepEqual(await feature("FEAT_FREQUENCY_ENCODE", wide), shares);
  const { out } = await derive([x], {
    features: [{ type: "FEAT_FREQUENCY_ENCODE", field: "x" }],
    filterers: [{ type: "FILTER_INCLUDE", field: "x", values: ["b"] }],
  });
  assert.deepEqual(out.FREQ_x, [0.25]);
});

const encodeTarget = (params) => ({ type: "FEAT_TARGET_ENCODE", field: "x", params });

Deno.test("target encoding without a split uses every row, and warns", async () => {
  // The overall mean is 4.
  const columns = [
    texts("x", ["a", "a", "b", "b", "c", null]),
    floats("y", [1, 3, 8, null, null, 4]),
  ];
  const { out, warnings } = await derive(columns, { features: [encodeTarget({ target: "y" })] });
  assert.deepEqual(out.TARGET_x, [2, 2, 8, 8, 4, null]);
  assert.deepEqual(warnings.map(({ code }) => code), ["PULSE_FEAT_TARGET_LEAKAGE_RISK"]);
  assertClose(
    await derived(columns, "features", encodeTarget({ target: "y", smoothing: 2 })),
    [3, 3, 16 / 3, 16 / 3, 4, null],
  );
});

Deno.test("target encoding after a split learns from the training rows only", async () => {
  const x = range(60, (i) => i < 40 ? `common ${i % 3}` : `rare ${i}`), y = range(60, (i) => i * i);
  const split = {
    type: "FEAT_TRAIN_TEST_SPLIT",
    label: "part",
    params: { ratios: [0.5, 0.3, 0.2] },
  };
  const columns = [texts("x", x), floats("y", y)], encode = encodeTarget({ target: "y" });
  const { out, warnings } = await derive(columns, { features: [split, encode] });
  const mean = (rows) => rows.reduce((sum, row) => sum + y[row], 0) / rows.length;
  const training = range(60).filter((row) => out.part[row] === 0);
  const alike = x.map((label) => training.filter((row) => x[row] === label));
  assert.ok(alike.some((rows) => rows.length === 0));
  assertClose(out.TARGET_x, alike.map((rows) => mean(rows.length ? rows : training)));
  assert.deepEqual(warnings, []);
  for (const features of [[encode, split], [split, { ...encode, field: "y" }]]) {
    const leaky = await derive(columns, { features });
    assert.deepEqual(leaky.warnings.map(({ code }) => code), ["PULSE_FEAT_TARGET_LEAKAGE_RISK"]);
  }
});

Deno.test("a wrong feature is refused with its place", async () => {
  for (
    const [type, params, pattern] of [
      ["FEAT_POLY", { degree: 11 }, /params\.degree.*2 to 10/],
      ["FEAT_POLY", {}, /params\.degree: is required/],
      ["FEAT_BUCKETIZE", {}, /exactly one/],
      ["FEAT_BUCKETIZE", { boundaries: [1], quantiles: 2 }, /exactly one/],
      ["FEAT_BUCKETIZE", { boundaries: [] }, /params\.boundaries/],
      ["FEAT_BUCKETIZE", { boundaries: [1, 3, 2] }, /boundaries\[2\]/],
      ["FEAT_ONE_HOT", {}, /features\[0\]\.field.*float/],
      ["FEAT_DATE_FEATURES", {}, /features\[0\]\.field.*date/],
      ["FEAT_TARGET_ENCODE", { target: "y" }, /params\.target: unknown field/],
      ["FEAT_TARGET_ENCODE", { target: "x", smoothing: -1 }, /params\.smoothing/],
      ["FEAT_TRAIN_TEST_SPLIT", { ratios: [1] }, /two or three/],
      ["FEAT_TRAIN_TEST_SPLIT", { ratios: [0.7, 0.2] }, /add up to 1, not 0\.9$/],
      ["FEAT_TRAIN_TEST_SPLIT", { ratios: [1.5, -0.5] }, /ratios\[0\]/],
      ["FEAT_TRAIN_TEST_SPLIT", { ratios: [0.5, 0.5], seed: 0.5 }, /params\.seed/],
    ]
  ) await assertFails(() => feature(type, floats("x", [1]), params), "SERVICE_VALIDATION", pattern);
});
