import assert from "node:assert/strict";
import { Frame } from "../../lib/frame/mod.ts";
import { assertFails } from "../support/errors.ts";

const INVALID = "SERVICE_VALIDATION", COLLISION = "PULSE_RESHAPE_NAME_COLLISION";
const left = Frame.fromColumns({ k: ["a", "b", null], x: [1, 2, 3] });
const right = Frame.fromColumns({ k: ["c", "a", "a", null], y: [4, 5, 6, 7] });
const long = Frame.fromColumns({
  city: ["Oslo", "Lima", "Oslo"],
  year: [2024, 2023, 2023],
  rain: [1.5, 2, 3],
});

Deno.test("each kind of join keeps its rows", () => {
  const pairs = [["a", 1, 5], ["a", 1, 6]], leftOnly = [["b", 2, null], [null, 3, null]];
  const rightOnly = [["c", null, 4], [null, null, 7]];
  const expected = {
    inner: pairs,
    left: [...pairs, ...leftOnly],
    right: [...pairs, ...rightOnly],
    outer: [...pairs, ...leftOnly, ...rightOnly],
    semi: [["a", 1]],
    anti: [["b", 2], [null, 3]],
  };
  for (const [kind, rows] of Object.entries(expected)) {
    assert.deepEqual(left.join(right, { kind }).toRows(), rows);
  }
  const cross = left.join(right, { kind: "cross", suffixes: ["_l", "_r"] });
  assert.deepEqual([cross.length, cross.at(4)], [12, { k_l: "b", x: 2, k_r: "c", y: 4 }]);
});

Deno.test("a join keeps keys of different names, and the left index", () => {
  const joined = left.setIndex("k").join(right.rename({ k: "x", y: "k" }), {
    leftOn: "k",
    rightOn: "x",
    suffixes: ["1", "2"],
  });
  assert.deepEqual([joined.index, joined.at(0)], [["k1"], { k1: "a", x1: 1, x2: "a", k2: 5 }]);
});

Deno.test("a join that cannot be made is refused", async () => {
  const clash = await assertFails(() => left.join(left, { on: "k" }), COLLISION, /"x"/);
  assert.match(clash.fixup.hint, /suffixes/);
  await assertFails(() => left.join(left, { on: "k", suffixes: ["", ""] }), COLLISION);
  await assertFails(() => left.join(right, { indicator: "x" }), COLLISION);
  await assertFails(() => left.join(right, { on: "x" }), INVALID, /^join.right: unknown field/);
  await assertFails(() => left.join(right, { leftOn: "x" }), INVALID, /rightOn/);
  await assertFails(() => left.join(long), INVALID, /no key in common/);
  await assertFails(() => left.join(right, { how: "left" }), INVALID, /"how"/);
  await assertFails(() => left.join([{ k: "a" }]), INVALID, /expected a Frame/);
  const numbers = right.withColumn("k", "y");
  const mismatch = await assertFails(() => left.join(numbers), "PULSE_JOIN_TYPE_MISMATCH");
  assert.match(mismatch.fixup.hint, /cast/);
  const same = Frame.fromColumns({ k: new Int32Array(100_000) });
  await assertFails(() => same.join(same), "PULSE_JOIN_TOO_LARGE");
});

Deno.test("pivot spreads values, and combines them only when told how", async () => {
  const options = { index: "city", columns: "year", values: "rain" }, wide = long.pivot(options);
  assert.deepEqual([wide.columns, wide.index], [["city", "2023", "2024"], ["city"]]);
  assert.deepEqual(wide.toRows(), [["Lima", 2, null], ["Oslo", 3, 1.5]]);
  const twice = long.concat(long);
  assert.deepEqual(twice.pivot({ ...options, aggregate: "sum" }).toRows()[1], ["Oslo", 6, 3]);
  await assertFails(() => twice.pivot(options), "PULSE_PIVOT_DUPLICATE_CELL", /"Oslo"/);
});

Deno.test("melt and stack make rows of columns, and unstack undoes them", async () => {
  const wide = Frame.fromColumns({ id: ["p", "q"], a: [1, 2], b: [0.5, null] });
  const melted = wide.melt({ ids: ["id"], name: "key" });
  assert.deepEqual(melted.columns, ["id", "key", "value"]);
  assert.deepEqual(melted.toRows(), [["p", "a", 1], ["p", "b", 0.5], ["q", "a", 2], [
    "q",
    "b",
    null,
  ]]);
  const labelled = wide.setIndex("id"), stacked = labelled.stack();
  assert.deepEqual([stacked.index, stacked.loc(["p", "b"]).at(0)], [["id", "variable"], 0.5]);
  assert.ok(stacked.unstack().equals(labelled));
  assert.deepEqual(stacked.unstack("id").toRows(), [["a", 1, 2], ["b", 0.5, null]]);
  assert.deepEqual(wide.drop("id").stack().toFrame().at(2), { row: 1, variable: "a", value: 2 });
  const both = long.withColumn("sun", [7, 8, 9]).setIndex("city", "year").unstack();
  assert.deepEqual(both.columns, ["city", "rain_2023", "rain_2024", "sun_2023", "sun_2024"]);
  await assertFails(() => wide.melt(), "PULSE_MELT_TYPE_MISMATCH");
  const precise = labelled.setRows(0, { a: 2n ** 53n + 1n });
  await assertFails(() => precise.melt(), "PULSE_RESHAPE_PRECISION_LOSS");
});

Deno.test("transpose keeps the order of rows and columns", async () => {
  const turned = long.setIndex("city", "year").withColumn("sun", [7, 8, 9]).transpose();
  assert.deepEqual(turned.columns, ["column", "Oslo_2024", "Lima_2023", "Oslo_2023"]);
  assert.deepEqual(turned.toRows(), [["rain", 1.5, 2, 3], ["sun", 7, 8, 9]]);
  assert.deepEqual(left.select("x").transpose().columns, ["column", "0", "1", "2"]);
  const labelled = left.head(2).setIndex("k");
  assert.ok(labelled.transpose().transpose("k").equals(labelled));
  await assertFails(() => long.transpose(), "ENCODING_TYPE_MISMATCH", /"city".*"year"/);
  await assertFails(() => long.setIndex("city").transpose(), COLLISION, /"Oslo"/);
  const tall = Frame.fromColumns({ n: new Int32Array(10_001) });
  await assertFails(() => tall.transpose(), "PULSE_PIVOT_TOO_WIDE");
});

Deno.test("a column with no values suits any other", () => {
  const none = Frame.fromColumns({ k: [], y: [] });
  assert.deepEqual(left.join(none, { kind: "left" }).toRows()[0], ["a", 1, null]);
  assert.deepEqual(none.join(left, { kind: "right" }).toRows()[0], ["a", null, 1]);
  const melted = Frame.fromColumns({ a: [null], b: ["x"] }).melt();
  assert.deepEqual(melted.toRows(), [["a", null], ["b", "x"]]);
});
