import assert from "node:assert/strict";
import { assertFails } from "../support/errors.ts";
import { answer } from "../support/requests.ts";

async function countsBy(column, group, more = {}) {
  const { data } = await answer({ x: column }, {
    groups: [{ field: "x", ...group }],
    aggregations: [{ type: "AGG_COUNT", label: "n" }],
    ...more,
  });
  return data.map(({ x, n }) => `${x}: ${n}`);
}

const range = (interval) => ({ type: "GROUP_RANGE", interval });
const rounded = (interval) => ({ type: "GROUP_ROUNDED", interval });
const by = (component) => ({ type: "GROUP_DATE", params: { component } });

Deno.test("a value on a decimal bound opens its bucket", async () => {
  for (const type of ["f64", "f32"]) {
    assert.deepEqual(
      await countsBy([type, [0.3, 0.7, 0.29, -0.1]], range(0.1)),
      ["-0.1-0: 1", "0.2-0.3: 1", "0.3-0.4: 1", "0.7-0.8: 1"],
    );
  }
  assert.deepEqual(await countsBy(["f64", [0.35, Infinity]], rounded(0.1)), [
    "0.3: 1",
    "Infinity: 1",
  ]);
});

Deno.test("decimals and wide integers fall in their exact bucket", async () => {
  const decimals = ["decimal128", [10n ** 20n - 1n, 10n ** 20n], { precision: 30, scale: 20 }];
  assert.deepEqual(await countsBy(decimals, range(1)), ["0-1: 1", "1-2: 1"]);
  assert.deepEqual(
    await countsBy(["u64", [10n ** 19n - 1n, 10n ** 19n]], rounded(1e6)),
    ["9999999999999000000: 1", "10000000000000000000: 1"],
  );
  assert.deepEqual(
    await countsBy(["decimal128", [-1, 130], { precision: 5, scale: 2 }], rounded(0.125)),
    ["-0.125: 1", "1.250: 1"],
  );
  const wide = ["u64", [1n, 2n, 3n, 4n].map((n) => 2n ** 63n + n)];
  assert.deepEqual(await countsBy(wide, { type: "GROUP_QUANTILE", interval: 2 }), [
    "B1: 2",
    "B2: 2",
  ]);
});

Deno.test("a bucket that cannot be told from the next is an error", () =>
  assertFails(() => countsBy(["f64", [1e300]], range(1)), "PROCESSING_GROUP", /1e\+300.*"x"/));

Deno.test("`sort` puts ranges in the order of their bounds", async () => {
  assert.deepEqual(
    await countsBy(["u8", [100, 20, 5]], range(10), { sort: [{ field: "x", desc: true }] }),
    ["100-110: 1", "20-30: 1", "0-10: 1"],
  );
});

Deno.test("an ISO week belongs to the year of its Thursday", async () => {
  const days = ["2021-01-03", "2021-01-04", "2024-12-30"].map((day) => Date.parse(day) / 864e5);
  assert.deepEqual(await countsBy(["date", days], by("week")), [
    "2020-W53: 1",
    "2021-W01: 1",
    "2025-W01: 1",
  ]);
});

Deno.test("timestamps before 1970 round down to their hour and day", async () => {
  const times = ["nullable_timestamp", [-1, 0, 3599_999_999, null], { utc: true }];
  assert.deepEqual(await countsBy(times, by("hour")), [
    "1969-12-31T23: 1",
    "1970-01-01T00: 2",
    "null: 1",
  ]);
  assert.deepEqual(await countsBy(times, by("day")), ["1969-12-31: 1", "1970-01-01: 2", "null: 1"]);
});

Deno.test("a setting that a grouper cannot use is refused", async () => {
  const refused = (column, group, pattern) =>
    assertFails(() => countsBy(column, group), "SERVICE_VALIDATION", pattern);
  await refused(["u8", [1]], range(-1), /groups\[0\]\.interval/);
  await refused(["u8", [1]], { type: "GROUP_CATEGORY", interval: 5 }, /takes no interval/);
  await refused(["u8", [1]], { type: "GROUP_QUANTILE", interval: 2.5 }, /whole number/);
  await refused(["date", [1]], by("hour"), /must be timestamp/);
  await refused(["date", [1]], by("mnth"), /did you mean "month"/);
});

Deno.test("a bucket that recurs under another key keeps one label and its order", async () => {
  const { data } = await answer({
    side: ["u8", [0, 0, 0, 1, 1, 1]],
    x: ["nullable_f64", [100, null, 25, -5, 20, null]],
  }, {
    groups: [{ type: "GROUP_CATEGORY", field: "side" }, { field: "x", ...range(10) }],
    sort: [{ field: "x" }],
  });
  assert.deepEqual(
    data.map(({ side, x }) => `${side}: ${x}`),
    ["1: -10-0", "0: 20-30", "1: 20-30", "0: 100-110", "0: null", "1: null"],
  );
});
