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

const attribute = (type, x, more = {}) => derived([x], "attributes", { type, field: "x", ...more });

// The mean is 5 and the population deviation 2.
const CELLS = [2, 4, null, 4, 4, 5, 5, 7, 9];
const Z = [-1.5, -0.5, null, -0.5, -0.5, 0, 0, 1, 2];
const EXPECTED = {
  ATTR_ZSCORE: Z,
  ATTR_TSCORE: [35, 45, null, 45, 45, 50, 50, 60, 70],
  ATTR_NORMALIZED: [0, 2 / 7, null, 2 / 7, 2 / 7, 3 / 7, 3 / 7, 5 / 7, 1],
  ATTR_PERCENTILE: [12.5, 50, null, 50, 50, 75, 75, 87.5, 100],
};

for (const [type, expected] of Object.entries(EXPECTED)) {
  Deno.test(`${type} is the same for floats, decimals and integers at any offset`, async () => {
    const shifted = (offset) => CELLS.map((cell) => cell && BigInt(cell) + offset);
    for (
      const x of [
        floats("x", CELLS),
        floats("x", CELLS.map((cell) => cell && cell + 1e12)),
        integers("x", shifted(-(2n ** 62n))),
        decimals("x", 2, CELLS),
        decimals("x", 10, shifted(10n ** 19n + 7n)),
      ]
    ) assertClose(await attribute(type, x), expected);
  });

  Deno.test(`${type} of no values is null, without a warning`, async () => {
    const request = { attributes: [{ type, field: "x" }] };
    assert.deepEqual(await derive([floats("x", [null, null])], request), {
      out: { x: [null, null], [`${type}_x`]: [null, null] },
      warnings: [],
    });
    assert.deepEqual(await attribute(type, floats("x", [])), []);
  });

  Deno.test(`${type} refuses text`, async () => {
    const work = () => attribute(type, texts("x", ["a"]));
    await assertFails(work, "SERVICE_VALIDATION", /attributes\[0\]\.field/, /text/);
  });
}

Deno.test("scores of a constant column sit at the centre", async () => {
  const x = floats("x", [0.1, null, 0.1, 0.1]);
  assert.deepEqual(await attribute("ATTR_ZSCORE", x), [0, null, 0, 0]);
  assert.deepEqual(await attribute("ATTR_TSCORE", x), [50, null, 50, 50]);
  assert.deepEqual(await attribute("ATTR_NORMALIZED", x), [0, null, 0, 0]);
});

Deno.test("an infinity makes scores null with a warning, and has a percentile", async () => {
  const x = floats("x", [1, Infinity, 2, -Infinity]);
  for (const type of ["ATTR_ZSCORE", "ATTR_NORMALIZED"]) {
    const { out, warnings } = await derive([x], { attributes: [{ type, field: "x", label: "y" }] });
    assert.deepEqual(out.y, [null, null, null, null]);
    assert.deepEqual(warnings.map(({ code }) => code), ["PROCESSING_RUNTIME"]);
  }
  assert.deepEqual(await attribute("ATTR_PERCENTILE", x), [50, 100, 75, 25]);
});

Deno.test("attributes learn from the filtered rows, and may build on each other", async () => {
  const { out } = await derive([floats("x", [100, ...CELLS, -100])], {
    filterers: [{ type: "FILTER_RANGE", field: "x", values: ["0", "10"] }],
    attributes: [
      { type: "ATTR_ZSCORE", field: "x", label: "z" },
      { type: "ATTR_FORMULA", expression: "z * 2" },
      { type: "ATTR_NORMALIZED", field: "ATTR_FORMULA", label: "unit" },
    ],
  });
  assertClose(out.ATTR_FORMULA, [-3, -1, -1, -1, 0, 0, 2, 4]);
  assertClose(out.unit, EXPECTED.ATTR_NORMALIZED.filter((cell) => cell !== null));
});

Deno.test("percentiles agree with counting, and take dates", async () => {
  const cells = range(300, (i) => i % 11 ? (i * 37 % 53) / 4 - 5 : null);
  const present = cells.filter((cell) => cell !== null);
  const share = (cell) => 100 * present.filter((other) => other <= cell).length / present.length;
  assertClose(
    await attribute("ATTR_PERCENTILE", floats("x", cells)),
    cells.map((cell) => cell === null ? null : share(cell)),
  );
  const days = dates("x", ["2024-01-01", "1960-05-05"]);
  assert.deepEqual(await attribute("ATTR_PERCENTILE", days), [100, 50]);
});

Deno.test("date parts of dates and timestamps, on both sides of 1970", async () => {
  const expected = {
    year: [2024, null, 1969],
    month: [2, null, 12],
    day: [29, null, 31],
    year_month: [202402, null, 196912],
    year_month_day: [20240229, null, 19691231],
    month_day: [229, null, 1231],
  };
  const attributes = Object.keys(expected)
    .map((part) => ({ type: "ATTR_DATE_PART", field: "x", label: part, params: { part } }));
  for (
    const x of [
      dates("x", ["2024-02-29", null, "1969-12-31"]),
      times("x", ["2024-02-29T00:00:00Z", null, "1969-12-31T23:59:59.999Z"]),
    ]
  ) {
    const { out } = await derive([x], { attributes, select: Object.keys(expected) });
    assert.deepEqual(out, expected);
  }
  const lastMicrosecond = column("x", "timestamp", [253402300799999999n], { utc: false });
  const params = { part: "year_month_day" };
  assert.deepEqual(await attribute("ATTR_DATE_PART", lastMicrosecond, { params }), [99991231]);
});

Deno.test("a wrong attribute is refused with its place", async () => {
  const x = dates("x", ["2024-01-01"]);
  for (
    const [type, more, pattern] of [
      ["ATTR_DATE_PART", {}, /params\.part: is required/],
      ["ATTR_DATE_PART", { params: { part: "yeer" } }, /params\.part.*"year"/],
      ["ATTR_PERCENTILE", { expression: "1" }, /\.expression: ATTR_PERCENTILE does not use/],
      ["ATTR_PERCENTILE", { target: "x" }, /\.target: ATTR_PERCENTILE does not use/],
      ["ATTR_PERCENTILE", { params: { p: 1 } }, /params\.p: unknown key/],
      ["ATTR_PERCENTILE", { field: "" }, /\.field: is required/],
      ["ATTR_FORMULA", {}, /\.expression: is required/],
      ["ATTR_ZSCOR", {}, /ATTR_ZSCORE/],
    ]
  ) await assertFails(() => attribute(type, x, more), "SERVICE_VALIDATION", pattern);
});
