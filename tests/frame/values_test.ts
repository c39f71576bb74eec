import assert from "node:assert/strict";
import { inspect } from "node:util";
import * as fc from "fast-check";
import { Frame, Series } from "../../lib/frame/mod.ts";
import { assertFails } from "../support/errors.ts";

const MISMATCH = "ENCODING_TYPE_MISMATCH", INVALID = "SERVICE_VALIDATION";

Deno.test("types are inferred from all values, and absent ones are null", () => {
  const frame = Frame.fromRecords([
    { n: 1, x: 1, flag: true, at: new Date("2024-01-31T09:30:00.25Z") },
    { n: 2n ** 64n + 1n, x: 0.5, text: "", flag: undefined },
    { n: NaN, x: -Infinity },
  ]);
  assert.deepEqual(frame.types, {
    n: "integer",
    x: "float",
    flag: "boolean",
    at: "timestamp",
    text: "text",
  });
  assert.deepEqual(frame.toRows(), [
    [1, 1, true, "2024-01-31T09:30:00.25Z", null],
    [2n ** 64n + 1n, 0.5, null, null, ""],
    [null, -Infinity, null, null, null],
  ]);
  assert.deepEqual([...frame], frame.toRecords());
});

Deno.test("integers, floats and text come back as they went in, also through JSON", () => {
  const long = fc.bigInt(1n - 10n ** 38n, 10n ** 38n - 1n);
  const integer = fc.oneof(
    fc.integer(),
    fc.maxSafeInteger(),
    long.filter((n) => n * n > 2n ** 106n),
  );
  const float = fc.double({ noNaN: true }).map((x) => x + 0);
  const cells = [integer, float, fc.string({ unit: "grapheme" })].map((each) => fc.option(each));
  fc.assert(
    fc.property(fc.array(fc.tuple(...cells)), (rows) => {
      const frame = Frame.fromRows(["n", "x", "text"], rows);
      assert.deepEqual(frame.toRows(), rows);
      assert.deepEqual(Frame.fromJSON(JSON.stringify(frame)).toRows(), rows);
    }),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("values that one column cannot hold are refused with their row", async () => {
  for (
    const [values, pattern] of [
      [[1, null, "2"], /row 0 is 1, and row 2 is "2"/],
      [[true, 1], /mixes types/],
      [[0.5, 2n ** 53n + 1n], /row 1: 9007199254740993 cannot be held exactly as float/],
      [[10n ** 38n], /more than 38 digits/],
      [[{ a: 1 }], /an object \(row 0\)/],
      [[new Date(NaN)], /not valid/],
      [["\ud800"], /row 0/],
    ]
  ) await assertFails(() => Series.from(values), MISMATCH, pattern);
  await assertFails(() => Frame.fromColumns({ a: [1], b: [1, 2] }), INVALID, /"b" has 2 values/);
  await assertFails(() => Frame.fromColumns({ a: "text" }), INVALID, /must be an array/);
  await assertFails(() => Frame.fromColumns([[1]]), INVALID, /plain object/);
  await assertFails(() => Frame.fromRecords([[1]]), INVALID, /record 0 is an array/);
  await assertFails(() => Frame.fromRows(["a"], [[1, 2]]), INVALID, /row 0/);
  await assertFails(() => Frame.fromRows(["a", "a"], []), "PULSE_RESHAPE_NAME_COLLISION");
  await assertFails(() => Series.from([1], { type: "int" }), INVALID, /did you mean "integer"/);
  await assertFails(() => Frame.fromColumns({ a: [1] }, { types: { b: "text" } }), INVALID, /"b"/);
});

Deno.test("a cast keeps the value", () => {
  for (
    const [values, type, expected] of [
      [[" 12 ", "1e3", "5.0", null], "integer", [12, 1000, 5, null]],
      [[1e20, 2], "integer", [10n ** 20n, 2]],
      [[true, false], "integer", [1, 0]],
      [["0.1", "-inf", "1e-3"], "float", [0.1, -Infinity, 0.001]],
      [[2n ** 60n], "float", [2 ** 60]],
      [[0.1, 12, 1e-7], "decimal", ["0.1000000", "12.0000000", "0.0000001"]],
      [["TRUE", "0"], "boolean", [true, false]],
      [["2024-02-29", "1969-12-31T00:00"], "date", ["2024-02-29", "1969-12-31"]],
      [["9999-12-31 23:59:59.999999"], "timestamp", ["9999-12-31T23:59:59.999999"]],
      [["2024-01-01T01:00+02:00"], "timestamp", ["2023-12-31T23:00:00Z"]],
      [[1.5, 2n ** 10n], "text", ["1.5", "1024"]],
    ]
  ) assert.deepEqual(Series.from(values).cast(type).toArray(), expected);
});

Deno.test("a cast that would change a value is refused", async () => {
  for (
    const [values, type] of [
      [[1.5], "integer"],
      [[Infinity], "integer"],
      [["n/a"], "float"],
      [[""], "float"],
      [["1e999"], "float"],
      [["0.12345678901234567891"], "float"],
      [[2n ** 63n - 1n], "float"],
      [[2], "boolean"],
      [["2023-02-29"], "date"],
      [["2024-01-01T00:00:01"], "date"],
      [[19000], "date"],
      [["2024-01-01T00:00:00.0000001"], "timestamp"],
      [["2024-01-01T00:00Z", "2024-01-01T00:00"], "timestamp"],
      [["1e30", "1e-20"], "decimal"],
      [["1e-39"], "decimal"],
    ]
  ) await assertFails(() => Series.from(values).cast(type), MISMATCH, /row \d/);
});

Deno.test("a column widens for new values, and never rounds or coerces them", async () => {
  const of = (values, type) => Series.from(values, { type });
  assert.deepEqual(of([1, 2]).set(0, 0.5).toArray(), [0.5, 2]);
  assert.deepEqual(of([1, 2]).set(-1, -(2n ** 63n)).toArray(), [1, -(2n ** 63n)]);
  assert.deepEqual(of(["1.5"], "decimal").insert(0, "0.125").toArray(), ["0.125", "1.500"]);
  assert.deepEqual(of([3]).concat(of(["0.25"], "decimal")).toArray(), ["3.00", "0.25"]);
  assert.deepEqual(of([null]).concat(of(["a"]), of(["b", "a"])).toArray(), [null, "a", "b", "a"]);
  assert.equal(of([], "date").insert(0, "2024-01-01").type, "date");
  const noon = of(["2024-01-01T12:00"], "timestamp"), day = of(["2024-01-02"], "date");
  assert.deepEqual(day.concat(noon).toArray(), ["2024-01-02T00:00:00", "2024-01-01T12:00:00"]);
  await assertFails(() => day.concat(noon, of([new Date(0)])), MISMATCH, /zone/);
  await assertFails(() => of([2n ** 53n + 1n, null]).fillNull(0.5), MISMATCH, /9007199254740993/);
  await assertFails(() => of(["a", null]).fillNull(0), MISMATCH, /text values.*integer values/);
  await assertFails(() => of([1]).concat(of([true])), MISMATCH);
});

Deno.test("nothing that goes in or comes out can change a frame", () => {
  const values = Float64Array.of(1.5, 2), frame = Frame.fromColumns({ x: values }).setIndex("x");
  values[0] = frame.toColumns().x[1] = frame.at(0).x = 9;
  frame.index.pop();
  frame.metadata.note = "lost";
  frame.setRows(0, { x: 7 }).sort({ column: "x", desc: true });
  assert.deepEqual([frame.toRows(), frame.index, frame.metadata], [[[1.5], [2]], ["x"], {}]);
});

Deno.test("any text can name a column", () => {
  const frame = Frame.fromJSON('[{"__proto__": 1, "constructor": "a", "_id": 2, "": 3}]');
  assert.deepEqual(frame.columns, ["__proto__", "constructor", "_id", ""]);
  assert.deepEqual(Object.entries(frame.rename({ _id: "id" }).toRecords()[0]), [
    ["__proto__", 1],
    ["constructor", "a"],
    ["id", 2],
    ["", 3],
  ]);
  assert.ok(Frame.fromJSON(JSON.stringify(frame)).equals(frame));
  assert.equal(frame.column("__proto__").set(0, 4).rolling(1).sum().at(0), 4);
  assert.equal(frame.join(frame, { on: ["__proto__", "constructor", "_id", ""] }).length, 1);
});

Deno.test("JSON keeps types, index, metadata and long integers", async () => {
  const json = {
    schema: [{ name: "day", type: "date" }, { name: "price", type: "decimal" }],
    index: ["day"],
    metadata: { _source: "till" },
    data: [{ day: "2024-01-31", price: "9.50" }, { day: null, price: "10.00" }],
  };
  assert.deepEqual(Frame.fromJSON(json).toJSON(), json);
  assert.deepEqual(Frame.fromJSON(json).withMetadata({ _source: null, a: "b" }).metadata, {
    a: "b",
  });
  assert.deepEqual(Frame.fromJSON('[{"id": 9007199254740993}]').toRows(), [[2n ** 53n + 1n]]);
  await assertFails(() => Frame.fromJSON("[{"), "DATA_PARSE");
  await assertFails(() => Frame.fromJSON({ ...json, data: [{ other: 1 }] }), INVALID, /"other"/);
  await assertFails(() => Frame.fromJSON({ a: [1] }), INVALID);
});

Deno.test("equality is of names, index and values", () => {
  const frame = Frame.fromColumns({ k: ["a", "b"], n: [100, null] });
  const decimals = (text) => Series.from([text], { type: "decimal" });
  assert.ok(frame.equals(Frame.fromColumns({ k: ["b", "a"], n: [null, 100] }).take([1, 0])));
  assert.ok(frame.equals(frame.cast({ n: "float" }).withMetadata({ a: "b" })));
  assert.ok(decimals("100.0").equals(decimals("100")) && !decimals("100.0").equals(decimals("1")));
  const others = [
    frame.setIndex("k"),
    frame.select("n", "k"),
    frame.head(1),
    frame.fillNull(0),
    frame.cast("text"),
    frame.rename({ n: "m" }),
  ];
  for (const other of others) assert.ok(!frame.equals(other));
  assert.ok(!Series.from([2n ** 60n]).equals(Series.from([2n ** 60n + 1n])));
  assert.ok(!frame.column("n").equals(frame.select("n")));
});

Deno.test("series are generated by range, rule or chance", async () => {
  assert.deepEqual(Series.range(3, -3, -2).toArray(), [3, 1, -1]);
  assert.deepEqual(Series.range(0, 1, 0.25).toArray(), [0, 0.25, 0.5, 0.75]);
  assert.equal(Series.range(1, 1.3, 0.1).length, 3);
  assert.deepEqual(Series.generate(3, (i) => `r${i}`).toArray(), ["r0", "r1", "r2"]);
  const draw = (seed) => Series.random(2000, { seed, integer: true, min: 1, max: 6, nulls: 0.25 });
  assert.ok(draw(1).equals(draw(1)) && !draw(1).equals(draw(2)));
  assert.deepEqual(draw(1).distinct().sort().toArray(), [1, 2, 3, 4, 5, 6, null]);
  assert.ok(Math.abs(draw(1).count() - 1500) < 80);
  assert.ok(Math.abs(Series.random(2000, { seed: 1, min: 10, max: 20 }).mean() - 15) < 0.3);
  await assertFails(() => Series.range(0, 1, 0), INVALID, /step/);
  await assertFails(() => Series.range(0, 1e12), "SERVICE_RESOURCE");
  await assertFails(() => Series.random(1, { min: 2 }), INVALID, /above max/);
});

Deno.test("the printed form is aligned, cut and escaped", () => {
  const frame = Frame.fromColumns({ "k\n": ["\x1b[2J\u202e", "null", "日本"], n: [1, null, 100] });
  const printed = [
    "Frame: 3 rows, 2 columns",
    "  │ k\\n                    n",
    "  │ text             integer",
    "0 │ \\u001b[2J\\u202e        1",
    '1 │ "null"              null',
    "2 │ 日本                 100",
  ].join("\n");
  assert.deepEqual([`${frame}`, Deno.inspect(frame), inspect(frame)], [printed, printed, printed]);
  const long = Series.from(["abcdefgh", "b", "c", "d"], { index: { id: [5, 6, 7, 8] } });
  assert.deepEqual(long.toString({ maxRows: 2, maxWidth: 5 }).split("\n"), [
    "Series: 4 rows",
    "     id │ value",
    "integer │ text",
    "      5 │ abcd…",
    "      … │ …",
    "      8 │ d",
  ]);
  const wide = Frame.fromRows(["a", "b", "c"], [[true, true, false]]);
  assert.equal(wide.toString({ maxColumns: 2 }).split("\n")[3], "0 │ true     …  false");
});
