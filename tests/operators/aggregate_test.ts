import assert from "node:assert/strict";
import { assertFails } from "../support/errors.ts";
import { answer, assertClose, codesOf } from "../support/requests.ts";

const money = (cells, scale = 2) => ["nullable_decimal128", cells, { precision: 38, scale }];

function measure(column, names, params = undefined) {
  const aggregations = names.map((name) => ({
    type: `AGG_${name}`,
    field: "x",
    label: name,
    params,
  }));
  return answer({ x: column }, { aggregations });
}

async function assertMeasures(column, expected, params = undefined) {
  assertClose((await measure(column, Object.keys(expected), params)).data, [expected]);
}

Deno.test("integers past 2^53 keep every digit", async () => {
  const top = 2n ** 64n - 1n;
  await assertMeasures(["u64", [top, top - 1n, top - 1n, 3n]], {
    SUM: "55340232221128654846",
    MAX: "18446744073709551615",
    MODE: "18446744073709551614",
    RANGE: "18446744073709551612",
    DISTINCT_COUNT: 3,
  });
  await assertMeasures(["i64", [2n ** 53n - 1n, 2n, -(2n ** 53n)]], { SUM: 1 });
  await assertMeasures(["u64", [top - 2n, top - 1n, top]], { VARIANCE: 1 }, { ddof: 1 });
});

Deno.test("float sums and variances lose nothing to a large offset", async () => {
  await assertMeasures(["f64", [1e16, 1, -1e16, 1]], { SUM: 2, AVERAGE: 0.5 });
  await assertMeasures(["f64", [4, 7, 13, 16].map((n) => 1e15 + n)], { VARIANCE: 30 }, { ddof: 1 });
});

Deno.test("infinities are strings, and what has no value is null", async () => {
  await assertMeasures(["f64", [1, Infinity, 2]], {
    SUM: "Infinity",
    MIN: 1,
    MEDIAN: 2,
    STDDEV: null,
  });
  await assertMeasures(["f64", []], {
    COUNT: 0,
    MODE_COUNT: 0,
    SUM: null,
    MODE: null,
    FREQUENCY: null,
  });
});

Deno.test("decimals are exact, and means round half to even", async () => {
  // Deviations from 3.4333 are -3.3333, -3.2333 and 6.5667; their squares add up to 64.68666667.
  await assertMeasures(money([10, 20, null, 1000]), {
    SUM: "10.30",
    MIN: "0.10",
    RANGE: "9.90",
    AVERAGE: "3.4333",
    VARIANCE: "21.56222222",
    STDDEV: "4.6435",
    COUNT: 3,
  });
  await assertMeasures(money([1, 2], 4), { AVERAGE: "0.0002" });
  await assertMeasures(money([2, 3], 4), { AVERAGE: "0.0002" });
  await assertMeasures(money([-2, -5], 4), { AVERAGE: "-0.0004" });
  const large = 10n ** 30n;
  await assertMeasures(money([large + 100n, large + 300n]), {
    SUM: "20000000000000000000000000004.00",
    VARIANCE: "1.00000000",
    STDDEV: "1.0000",
  });
});

Deno.test("a decimal sum past 38 digits is an error", async () => {
  const half = 5n * 10n ** 37n;
  await assertFails(() => measure(money([half, half]), ["SUM"]), "PULSE_DECIMAL_OVERFLOW", /"SUM"/);
  await assertMeasures(money([half, half, -half], 0), { SUM: String(half) });
});

Deno.test("a decimal mean past 38 digits becomes a float, for later stages too", async () => {
  const response = await answer({ x: money([10n ** 37n, 3n * 10n ** 37n], 0) }, {
    aggregations: [{ type: "AGG_AVG", field: "x", label: "mean" }],
    having: "mean > 1.5e37",
  });
  assert.deepEqual(response.data, [{ mean: 2e37 }]);
  assert.deepEqual(codesOf(response), ["PULSE_DECIMAL_PRECISION_LOSS"]);
});

Deno.test("an aggregation with no decimal form says that it used floats", async () => {
  const response = await measure(money([10, 25]), ["MEDIAN"]);
  assertClose(response.data, [{ MEDIAN: 0.175 }]);
  assert.deepEqual(codesOf(response), ["PULSE_AGG_NOT_MEANINGFUL_FOR_DECIMAL"]);
});

Deno.test("a numeric aggregation of text is null, with a warning", async () => {
  const response = await measure(["categorical_u8", ["7", "9"]], ["SUM", "MAX"]);
  assert.deepEqual(response.data, [{ SUM: null, MAX: "9" }]);
  assert.deepEqual(codesOf(response), ["PULSE_AGG_NOT_MEANINGFUL_FOR_CATEGORICAL"]);
});

Deno.test("dates have a middle and a range, but no sum", async () => {
  const days = ["date", [-1, 0, 10]];
  await assertMeasures(days, { AVERAGE: "1970-01-04", MEDIAN: "1970-01-01", RANGE: 11 });
  await assertFails(() => measure(days, ["SUM"]), "SERVICE_VALIDATION", /aggregations\[0\]\.field/);
});

Deno.test("booleans add as 0 and 1, and a 32-bit float shows its own digits", async () => {
  await assertMeasures(["packed_bool", [1, 0, 1, 1]], { SUM: 3, AVERAGE: 0.75, MAX: true });
  await assertMeasures(["f32", [0.1, 0.7]], { MIN: 0.1, FREQUENCY: { "0.1": 1, "0.7": 1 } });
});

Deno.test("a percentile that looks like a share is taken as written, with a warning", async () => {
  const aggregations = [{ type: "AGG_PERCENTILE", field: "x", params: { percentile: 0.9 } }];
  const { data, warnings } = await answer({ x: ["u16", [0, 1000]] }, { aggregations });
  assertClose(Object.values(data[0]), [9]);
  assert.match(warnings[0].fixup.hint, /write 90\./);
});

Deno.test("a median of timestamps keeps its microseconds in any year", async () => {
  const last = 253_402_300_799_999_999n, aggregations = [{ type: "AGG_MEDIAN", field: "at" }];
  const cases = [
    [[last], "9999-12-31T23:59:59.999999"],
    [[last, 0n, last - 4n, last - 1n, last - 9n], "9999-12-31T23:59:59.999995"],
    [[last - 5n, null, last], "9999-12-31T23:59:59.999996"],
    [[-3n, 0n], "1969-12-31T23:59:59.999998"],
  ];
  for (const [cells, median] of cases) {
    const { data } = await answer({ at: ["nullable_timestamp", cells] }, { aggregations });
    assert.deepEqual(Object.values(data[0]), [median]);
  }
});

Deno.test("a correlation keeps the last digits of 64-bit integers", async () => {
  // R: cor(c(1, 2, 3, 4, 5), c(2, 1, 4, 3, 5)) is 0.8.
  const x = ["i64", [1n, 2n, 3n, 4n, 5n].map((n) => 2n ** 62n + n)], y = ["u8", [2, 1, 4, 3, 5]];
  const { data, tests } = await answer({ x, y }, {
    aggregations: [{ type: "AGG_CORRELATION", field: "y", params: { field2: "x" }, label: "r" }],
    tests: [{ type: "TEST_PEARSON_R", field: "x", field2: "y" }],
  });
  assertClose([data[0].r, tests[0].statistic], [0.8, 0.8]);
});
