import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Frame, Series } from "../../lib/frame/mod.ts";
import { assertFails } from "../support/errors.ts";

const INVALID = "SERVICE_VALIDATION";
const games = Frame.fromColumns({
  team: ["b", "a", null, "b", "a", "b"],
  score: [null, 2, 9, 1, 6, 4],
  venue: ["x", "y", "x", "z", "y", null],
});

function assertClose(actual, expected) {
  assert.equal(actual.length, expected.length);
  actual.forEach((value, i) =>
    assert.ok(
      value === null || expected[i] === null
        ? value === expected[i]
        : Math.abs(value - expected[i]) < 1e-9,
      `${actual} is not ${expected}`,
    )
  );
}

Deno.test("groups come in key order, with every statistic", () => {
  const expected = {
    count: [2, 2, 1],
    nullCount: [0, 1, 0],
    distinctCount: [2, 2, 1],
    sum: [8, 5, 9],
    mean: [4, 2.5, 9],
    median: [4, 2.5, 9],
    variance: [8, 4.5, null],
    std: [Math.sqrt(8), Math.sqrt(4.5), null],
    min: [2, 1, 9],
    max: [6, 4, 9],
    first: [2, 1, 9],
    last: [6, 4, 9],
    mode: [2, 1, 9],
  };
  const measures = Object.keys(expected).map((statistic) => [statistic, ["score", statistic]]);
  const result = games.groupBy("team").aggregate({
    venues: (group) => group.column("venue").dropNull().toArray().join(""),
    ...Object.fromEntries(measures),
    size: "size",
  });
  assert.deepEqual(result.index, ["team"]);
  assert.deepEqual(result.toColumns(), {
    team: ["a", "b", null],
    venues: ["yy", "xz", "x"],
    ...expected,
    size: [2, 3, 1],
  });
});

Deno.test("one statistic is taken of every column that suits it", () => {
  const groups = games.setIndex("team").groupBy();
  assert.deepEqual(groups.summarize("mean").toRows(), [["a", 4], ["b", 2.5], [null, 9]]);
  assert.deepEqual(groups.summarize(["max", "sum"]).at(1), {
    team: "b",
    score_max: 4,
    score_sum: 5,
    venue_max: "z",
  });
  assert.deepEqual(games.summarize("count").toRecords(), [{ team: 5, score: 5, venue: 5 }]);
  assert.deepEqual(games.head(0).aggregate({ n: "size", s: ["score", "sum"] }).toRows(), [[
    0,
    null,
  ]]);
  assert.equal(games.head(0).groupBy("team").aggregate({ n: "size", f: () => 1 }).length, 0);
});

Deno.test("groups are listed, fetched and cut", () => {
  const groups = games.groupBy("team"), scores = (frame) => frame.column("score").toArray();
  assert.deepEqual([groups.length, groups.keys().toRows()], [3, [["a"], ["b"], [null]]]);
  assert.deepEqual([...groups].map(([key, rows]) => [key.team, scores(rows)]), [
    ["a", [2, 6]],
    ["b", [null, 1, 4]],
    [null, [9]],
  ]);
  assert.deepEqual(scores(groups.get("a")), [2, 6]);
  assert.deepEqual(scores(groups.head()), [null, 2, 9]);
  assert.deepEqual(scores(groups.tail(2)), [2, 9, 1, 6, 4]);
});

Deno.test("a statistic that cannot be taken is refused", async () => {
  const groups = games.groupBy("team");
  await assertFails(() => groups.aggregate({ x: ["venue", "mean"] }), INVALID, /"venue" is text/);
  await assertFails(() => groups.aggregate({ x: ["score", "men"] }), INVALID, /mean"\?/);
  await assertFails(() => groups.aggregate({ score: "sum" }), INVALID, /pair/);
  await assertFails(() => groups.aggregate({ team: "size" }), "PULSE_RESHAPE_NAME_COLLISION");
  await assertFails(() => games.column("score").percentile(101), INVALID, /0 to 100/);
  await assertFails(() => games.groupBy("taem"), INVALID, /"team"/);
});

Deno.test("sums of long integers and decimals keep every digit", () => {
  const long = Series.from([2n ** 63n - 1n, 2n ** 63n - 2n]);
  const cents = Series.from(["0.10", "0.20"], { type: "decimal" });
  assert.deepEqual([long.sum(), long.min()], [2n ** 64n - 3n, 2n ** 63n - 2n]);
  assert.deepEqual(long.rolling(2).sum().toArray(), [null, 2n ** 64n - 3n]);
  assert.deepEqual(long.diff().toArray(), [null, -1]);
  assert.deepEqual([cents.sum(), cents.expanding().sum().toArray()], ["0.30", ["0.10", "0.30"]]);
  assert.equal(long.toFrame().describe().warnings[0].code, "PULSE_DECIMAL_PRECISION_LOSS");
});

Deno.test("values are counted and described", () => {
  assert.deepEqual(games.valueCounts("venue").toRows(), [["x", 2], ["y", 2], ["z", 1], [null, 1]]);
  assert.deepEqual(games.column("team").valueCounts().loc("b").toArray(), [3]);
  assert.deepEqual(Series.from([1], { name: "count" }).valueCounts().toArray(), [1]);
  // In R: x <- c(2, 9, 1, 6, 4); summary(x); sd(x)
  const described = games.describe();
  assert.deepEqual(described.columns, ["statistic", "score"]);
  assertClose(described.toColumns().score, [5, 1, 4.4, Math.sqrt(10.3), 1, 2, 4, 6, 9]);
  assert.deepEqual(games.column("venue").describe(), {
    type: "text",
    count: 5,
    nulls: 1,
    distinct: 3,
    min: "x",
    max: "z",
  });
  const days = Series.from(["2024-02-28", "2024-03-01"], { type: "date" });
  assert.deepEqual([days.describe().median, days.diff().at(1)], ["2024-02-29", 2]);
});

Deno.test("nulls are marked, dropped and replaced", () => {
  assert.deepEqual(games.setIndex("team").isNull().toRows()[0], ["b", true, false]);
  assert.deepEqual(games.isNotNull().toRows()[0], [true, false, true]);
  assert.deepEqual(games.dropNull().toColumns().score, [2, 1, 6]);
  assert.equal(games.dropNull({ columns: ["team", "score"] }).length, 4);
  assert.equal(games.dropNull({ minValues: 2 }).length, 6);
  assert.deepEqual(games.fillNull({ score: 0, venue: "?" }).take([0, 2, 5]).toRows(), [
    ["b", 0, "x"],
    [null, 9, "x"],
    ["b", 4, "?"],
  ]);
  assert.deepEqual(games.slice(1).fillNull("-").toRows()[1], ["-", 9, "x"]);
});

Deno.test("nulls are filled from other values", async () => {
  const gaps = Series.from([null, 1, null, null, 7, null]);
  for (
    const [method, options, expected] of [
      ["previous", {}, [null, 1, 1, 1, 7, 7]],
      ["previous", { limit: 1 }, [null, 1, 1, null, 7, 7]],
      ["next", { limit: 1 }, [1, 1, null, 7, 7, null]],
      ["linear", {}, [null, 1, 3, 5, 7, null]],
      ["linear", { limit: 1 }, [null, 1, 3, null, 7, null]],
      ["midpoint", {}, [null, 1, 4, 4, 7, null]],
      ["mean", {}, [4, 1, 4, 4, 7, 4]],
    ]
  ) assertClose(gaps.interpolate(method, options).toArray(), expected);
  assert.equal(games.interpolate("mean", { by: ["team"] }).at(0).score, 2.5);
  assert.equal(games.interpolate("previous", { by: ["team"] }).at(5).venue, "z");
  const unsorted = Frame.fromColumns({
    day: ["2024-01-05", "2024-01-02", "2024-01-01", null, "2024-01-09", null],
    level: [50, null, 10, 99, null, null],
  }, { types: { day: "date" } });
  const along = (method) => unsorted.interpolate(method, { along: "day" }).toColumns().level;
  assert.deepEqual(along("linear"), [50, 20, 10, 99, null, null]);
  assert.deepEqual(along("next"), [50, 50, 10, 99, null, null]);
  const long = Series.from([2n ** 60n + 1n, null, 0]);
  assert.equal(long.interpolate("previous").at(1), 2n ** 60n + 1n);
  await assertFails(() => long.interpolate("linear"), "ENCODING_TYPE_MISMATCH");
  await assertFails(() => games.column("venue").interpolate("linear"), INVALID, /is text/);
  await assertFails(() => gaps.interpolate("prev"), INVALID, /"previous"\?/);
});

Deno.test("windows agree with a sum over each of them", () => {
  const sum = (values) => values.reduce((a, b) => a + b, 0), mean = (xs) => sum(xs) / xs.length;
  const references = {
    sum,
    mean,
    min: (xs) => Math.min(...xs),
    max: (xs) => Math.max(...xs),
    std: (xs) =>
      xs.length < 2 ? null : Math.sqrt(sum(xs.map((x) => (x - mean(xs)) ** 2)) / (xs.length - 1)),
  };
  const row = fc.record({ key: fc.nat(2), x: fc.option(fc.integer({ min: -9, max: 9 })) });
  const inputs = [
    fc.array(row, { minLength: 1, size: "medium" }),
    fc.nat(4),
    fc.nat(4),
    fc.boolean(),
  ];
  fc.assert(
    fc.property(...inputs, (given, extra, spare, center) => {
      const rows = given.map((each) => ({ ...each })), frame = Frame.fromRecords(rows);
      const size = extra + 1, minPeriods = Math.max(1, size - spare), by = ["key"];
      // An even window that is centred reaches further back, as in pandas.
      const back = center ? size >> 1 : extra;
      const cases = [
        [frame.rolling(size, { by, minPeriods, center }), back, extra - back],
        [frame.expanding({ by, minPeriods }), Infinity, 0],
      ];
      for (const [windows, before, after] of cases) {
        const values = rows.map((each) => {
          const peers = rows.filter(({ key }) => key === each.key), at = peers.indexOf(each);
          return peers.slice(Math.max(0, at - before), at + after + 1).flatMap(({ x }) => x ?? []);
        });
        assertClose(windows.count().toColumns().x, values.map((xs) => xs.length));
        for (const [name, reference] of Object.entries(references)) {
          const expected = values.map((xs) => xs.length < minPeriods ? null : reference(xs));
          assertClose(windows[name]().toColumns().x, expected);
        }
      }
    }),
    { seed: 3, numRuns: 40 },
  );
});

Deno.test("differences, shifts and weighted means leave other columns alone", async () => {
  assert.deepEqual(games.diff().toColumns(), {
    ...games.toColumns(),
    score: [null, null, 7, -8, 5, -2],
  });
  assert.deepEqual(games.diff(1, { by: ["team"] }).toColumns().score.slice(3), [null, 4, 3]);
  assert.deepEqual(games.setIndex("team").shift(-4).head(3).toRows(), [
    ["b", 6, "y"],
    ["a", 4, null],
    [null, null, null],
  ]);
  assert.deepEqual(Series.from([4, 8, null, 2]).ewma(0.25).toArray(), [4, 5, null, 4.25]);
  assert.deepEqual(Series.from([]).rolling(3).mean().toArray(), []);
  for (
    const work of [
      () => games.rolling(0),
      () => games.rolling(2, { minPeriods: 3 }),
      () => games.rolling(2, { centre: true }),
      () => games.ewma(0),
      () => games.ewma(undefined),
      () => games.diff(0),
      () => games.shift(0.5),
    ]
  ) await assertFails(work, "PULSE_WINDOW_INVALID");
});
