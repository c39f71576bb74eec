import assert from "node:assert/strict";
import { Pulse } from "../../../lib/mod.ts";
import { joinTables } from "../../../lib/operators/reshape/mod.ts";
import { assertFails } from "../../support/errors.ts";
import { codesOf } from "../../support/requests.ts";
import { by, lists, on, over, table, TEXT, upTo } from "./support.ts";

const ORDERS = { id: ["u8", [1, 2, 2, 9, 255]], amount: ["f64", [10, 20, 30, 40, 50]] };
const PEOPLE = { id: ["i32", [2, 1, -7]], name: [TEXT, ["Bo", "Al", "Cy"]] };
const joined = (kind, more) => ({ joins: [{ right: "r.pulse", kind, on: on("id"), ...more }] });

Deno.test("later stages see the joined rows", async () => {
  const { run } = await over({ l: ORDERS, r: PEOPLE });
  const response = await run({
    ...joined("outer"),
    filterers: [{ type: "FILTER_EXPRESSION", expression: "id != 9" }],
    groups: by("name"),
    aggregations: [{ type: "AGG_SUM", field: "amount" }, { type: "AGG_MIN", field: "id" }],
  });
  assert.deepEqual(lists(response), [["Al", 10, 1], ["Bo", 50, 2], ["Cy", null, -7], [
    null,
    50,
    255,
  ]]);
  assert.deepEqual(response.metadata, { total_rows: 5, filtered_rows: 5, cohort_file: "l.pulse" });
  const limited = await run({ ...joined("inner"), limit: 1 });
  assert.deepEqual([lists(limited), limited.metadata.filtered_rows], [[[1, 10, "Al"]], 3]);
});

Deno.test("predict gives a join's columns with room for null", async () => {
  const { predict } = await over({ l: ORDERS, r: PEOPLE });
  const typesOf = async (request) =>
    (await predict(request)).columns.map(({ name, type }) => `${name} ${type}`).join(", ");
  assert.equal(await typesOf(joined("outer")), `id i32, amount nullable_f64, name ${TEXT}`);
  assert.equal(await typesOf(joined("anti")), "id u8, amount f64");
  assert.equal(
    await typesOf(joined("left", { as: "p_" })),
    `id u8, amount f64, p_id nullable_i32, p_name ${TEXT}`,
  );
});

Deno.test("a value that the nullable type would take for null survives", async () => {
  const { run, pulse } = await over({ l: PEOPLE, r: { id: ["u8", [1]], top: ["u8", [255]] } });
  for (
    const filterers of [
      [{ type: "FILTER_INCLUDE", field: "top", values: [255] }],
      [{ type: "FILTER_EXPRESSION", expression: "top + 1 == 256" }],
    ]
  ) assert.deepEqual(lists(await run({ ...joined("left"), filterers })), [[1, "Al", 255]]);
  for (const filename of ["out.pulse", "out.parquet", "out.arrow"]) {
    await pulse.process({
      cohort: { filename: "l.pulse" },
      ...joined("left"),
      outputs: [{ filename }],
    });
    const read = await pulse.process({ cohort: { filename }, select: ["top"] });
    assert.deepEqual(lists(read).flat(), [null, 255, null], filename);
  }
});

Deno.test("floats match only the integers that they equal", () => {
  const floats = table({ k: ["f64", [2 ** 53, -0, 1e-20, Infinity, 1.5]] });
  const whole = table({ k: ["i64", [2n ** 53n + 1n, 2n ** 53n, 0, 1, -5]] });
  const dense = table({ k: ["i32", [-5, 0, 1]] });
  const matches = (
    left,
    right,
  ) => [...joinTables(left, right, { kind: "left", on: on("k") }).rightRows];
  assert.deepEqual(matches(floats, whole), [1, 2, -1, -1, -1]);
  assert.deepEqual(matches(whole, floats), [-1, 0, 1, -1, -1]);
  assert.deepEqual(matches(floats, dense), [-1, 1, -1, -1, -1]);
  assert.deepEqual(matches(floats, floats), [0, 1, 2, 3, 4]);
});

Deno.test("joinTables says where each row came from", () => {
  const { leftRows, rightRows } = joinTables(table(ORDERS), table(PEOPLE), {
    kind: "outer",
    on: on("id"),
  });
  assert.deepEqual([...leftRows], [0, 1, 2, 3, 4, -1]);
  assert.deepEqual([...rightRows], [1, 0, 0, -1, -1, 2]);
});

Deno.test("a split after a join or a melt deals the rows as it would in their own file", async () => {
  const { run, pulse, cohort } = await over({
    l: { id: ["u8", upTo(40).map((n) => n % 9)], x: ["u8", upTo(40)] },
    r: { id: ["u8", [1, 1, 1, 2, 5, 5, 77, 78]], y: ["u8", upTo(8)] },
  });
  const melt = { id_fields: ["id"] };
  for (const shape of [joined("inner"), joined("outer"), { melt }, { ...joined("right"), melt }]) {
    await pulse.process({ cohort, ...shape, outputs: [{ filename: "flat.pulse" }] });
    for (const stratify of [undefined, "id"]) {
      const params = { ratios: [0.7, 0.3], seed: 3, stratify };
      const rest = {
        features: [{ type: "FEAT_TRAIN_TEST_SPLIT", params }],
        sort: [{ field: "id" }],
      };
      const flat = await pulse.process({ cohort: { filename: "flat.pulse" }, ...rest });
      assert.deepEqual((await run({ ...shape, ...rest })).data, flat.data);
    }
  }
});

Deno.test("a faulty join is refused with its code and its place", async () => {
  const { run, predict } = await over({ l: ORDERS, r: PEOPLE });
  const faults = [
    [{ right: "l.pulse" }, "PULSE_RESHAPE_NAME_COLLISION", /^joins\[0\]: both sides have "amount"/],
    [{ on: on("id", "name") }, "PULSE_JOIN_TYPE_MISMATCH", /^joins\[0\]\.on\[0\]: .*integer.*text/],
    [{ on: on("id", "nme") }, "SERVICE_VALIDATION", /^joins\[0\]\.on\[0\]\.right_field: .*"name"/],
    [{ on: [] }, "SERVICE_VALIDATION", /^joins\[0\]\.on: is required/],
    [{ kind: "cross" }, "SERVICE_VALIDATION", /^joins\[0\]\.on: a cross join has no keys/],
    [{ kind: "outter" }, "SERVICE_VALIDATION", /^joins\[0\]\.kind: .*"outer"/],
    [{ right: 7 }, "SERVICE_VALIDATION", /^joins\[0\]\.right: must be text/],
  ];
  for (const [more, code, pattern] of faults) {
    const { diagnostics } = await assertFails(() => run(joined("inner", more)), code, pattern);
    assert.deepEqual((await predict(joined("inner", more))).errors, diagnostics);
  }
  for (const call of [run, predict]) {
    const missing = joined("inner", { right: "gone.pulse" });
    await assertFails(() => call(missing), "DATA_FILE", /^joins\[0\]\.right: .*"gone.pulse"/);
  }
});

Deno.test("a join that would explode is refused, and one that only might is not", async () => {
  const same = ["u8", upTo(50_000).fill(1)], few = ["u8", upTo(50_000).map((n) => n ? 2 : 1)];
  const { pulse, cohort } = await over({ l: { id: same, few }, r: { id: same } });
  const count = async (...joins) =>
    lists(await pulse.process({ cohort, joins, aggregations: [{ type: "AGG_COUNT" }] }))[0][0];
  const right = "r.pulse", large = /would give 2,500,000,000 rows/;
  await assertFails(() => count({ right, on: on("id") }), "PULSE_JOIN_TOO_LARGE", large);
  await assertFails(() => count({ right, kind: "cross", as: "r" }), "PULSE_JOIN_TOO_LARGE", large);
  const once = { right, on: on("few", "id"), as: "r" };
  assert.equal(await count(once), 50_000);
  assert.equal(await count({ right, kind: "semi", on: on("id") }), 50_000);
  await assertFails(
    () => count(once, { right, on: on("id") }),
    "PULSE_JOIN_TOO_LARGE",
    /^joins\[1\]/,
  );
  const side = table({ id: same });
  await assertFails(() => joinTables(side, side, { on: on("id") }), "PULSE_JOIN_TOO_LARGE", large);
});

Deno.test("timestamps with and without a zone match, with a warning", async () => {
  const at = (utc) => ({ id: ["timestamp", [5], { utc }] });
  const response = await (await over({ l: at(true), r: at(false) })).run(joined("inner"));
  assert.deepEqual([response.data.length, codesOf(response)], [1, ["PULSE_RESHAPE_ZONE_ASSUMED"]]);
});

Deno.test("the right side starts in data_dir, and compose and streams join too", async () => {
  const { pulse } = await over({ "d/l": ORDERS, "d/r": PEOPLE });
  const request = { cohort: { filename: "l.pulse", data_dir: "d" }, ...joined(), select: ["name"] };
  const expected = [{ name: "Al" }, { name: "Bo" }, { name: "Bo" }];
  assert.deepEqual(await Array.fromAsync(pulse.processStream(request)), expected);
  const { responses } = await pulse.compose({ requests: [request, { cohort: { request } }] }, {
    maxWorkers: 2,
  });
  assert.deepEqual(responses.map(({ data }) => data), [expected, expected]);
});

Deno.test("every file is closed, and predict reads no record", async () => {
  const { fs, cohort } = await over({
    l: { id: ["u32", upTo(1e5)] },
    r: { id: ["u32", upTo(1e5)] },
  });
  const open = fs.open.bind(fs), seen = { open: 0, lastRecords: 0 };
  fs.open = (path) => {
    const file = open(path);
    seen.open++;
    const readAt = (target, position) => {
      if (position + target.length === file.size) seen.lastRecords++;
      file.readAt(target, position);
    };
    return { path, size: file.size, readAt, close: () => void seen.open-- };
  };
  const pulse = new Pulse({ fs }),
    request = { cohort: { request: { cohort, ...joined() } }, ...joined() };
  assert.equal((await pulse.predict(request)).valid, true);
  assert.deepEqual(seen, { open: 0, lastRecords: 0 });
  for await (const _ of pulse.processStream(request)) break;
  await assertFails(() => pulse.process({ ...request, select: ["no"] }), "SERVICE_VALIDATION");
  await pulse.process({ ...request, limit: 1 });
  assert.equal(seen.open, 0);
});

Deno.test("workers read their own shares of the left side", async () => {
  const { fs, cohort } = await over({ l: { id: ["u32", upTo(1e5)] }, r: PEOPLE });
  const open = fs.open.bind(fs), ends = [];
  fs.open = (path) => {
    const file = open(path), readAt = file.readAt.bind(file);
    file.readAt = (target, position) => {
      if (position + target.length === file.size) ends.push(path);
      readAt(target, position);
    };
    return file;
  };
  const request = {
    cohort: { filename: "r.pulse" },
    attributes: [{ type: "ATTR_FORMULA", expression: "upper(name)", label: "up" }],
  };
  for (const right of ["r.pulse", { request }]) {
    const response = await new Pulse({ fs, workers: 2 }).process({
      cohort,
      ...joined("outer", { right }),
      melt: { id_fields: ["name"], value_fields: ["id"] },
      aggregations: [{ type: "AGG_COUNT" }, { type: "AGG_MAX", field: "name" }],
    });
    assert.deepEqual([lists(response), ends.includes("l.pulse")], [[[100_001, "Cy"]], false]);
  }
});

Deno.test("a right side with dense keys gives each key its own values", async () => {
  const keys = upTo(90).map((n) => n * 37 % 90 - 20).filter((key) => key % 7 !== 0);
  const values = (
    key,
  ) => [key === 3 ? null : key + 20, key + 186, key / 4, String(2n ** 60n + BigInt(key))];
  const column = (type, place) => [type, keys.map((key) => values(key)[place])];
  const probes = [...upTo(110).map((n) => n - 30), 1.5, null, 2 ** 32 + 1];
  const { run } = await over({
    l: { id: ["f64", probes] },
    r: {
      id: ["i32", keys],
      a: column("nullable_u8", 0),
      b: column("u8", 1),
      c: column("f64", 2),
      d: column("i64", 3),
    },
  });
  const rowOf = (key) => [key, ...keys.includes(key) ? values(key) : [null, null, null, null]];
  assert.deepEqual(lists(await run(joined("left"))), probes.map(rowOf));
  assert.deepEqual(
    lists(await run(joined("inner"))),
    probes.filter((key) => keys.includes(key)).map(rowOf),
  );
});
