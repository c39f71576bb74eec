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

/** The window over `x` in its own order. */
const over = (type, x, more = {}) =>
  derived([x, integers("n", range(x.cells.length))], "windows", {
    type,
    field: "x",
    order_by: [{ field: "n" }],
    ...more,
  });

const last = (rows) => ({ frame: { mode: "rows", preceding: rows - 1, following: 0 } });
const SO_FAR = { frame: { mode: "rows", preceding: null, following: 0 } };
const BIG = 2n ** 62n;

Deno.test("windows that pick a value keep its type and every digit", async () => {
  for (
    const [x, low, high] of [
      [texts("x", ["é", null, "z"]), "z", "é"],
      [dates("x", ["2024-01-02", null, "1950-01-01"]), "1950-01-01", "2024-01-02"],
      [column("x", "nullable_bool", [1, null, 0]), false, true],
      [column("x", "nullable_f32", [0.3, null, 0.1]), 0.1, 0.3],
      [integers("x", [BIG + 2n, null, BIG + 1n]), "4611686018427387905", "4611686018427387906"],
      [
        decimals("x", 2, [10n ** 38n - 1n, null, 10n ** 38n - 2n]),
        `${"9".repeat(36)}.98`,
        `${"9".repeat(36)}.99`,
      ],
    ]
  ) {
    assert.deepEqual(await over("WIN_LAG", x), [null, high, null]);
    assert.deepEqual(await over("WIN_LEAD", x), [null, low, null]);
    assert.deepEqual(await over("WIN_FILL", x), [high, high, low]);
    assert.deepEqual(await over("WIN_MOVING_MIN", x, last(3)), [high, high, low]);
    assert.deepEqual(await over("WIN_MOVING_MAX", x, SO_FAR), [high, high, high]);
  }
});

Deno.test("a default is read in the field's type, and never replaces a null value", async () => {
  for (
    const [x, given, expected] of [
      [texts("x", ["a", null, "b"]), "none", ["none", "a", null]],
      [texts("x", ["a", "b", "c"]), "b", ["b", "a", "b"]],
      [dates("x", ["2024-01-02", null]), "1969-12-31", ["1969-12-31", "2024-01-02"]],
      [times("x", [null]), "2024-01-01T01:00:00+01:00", ["2024-01-01T00:00:00Z"]],
      [column("x", "packed_bool", [1, 1]), false, [false, true]],
      [column("x", "u8", [255, 1]), -1, [-1, 255]],
      [column("x", "u8", [255, 1]), 0.5, [0.5, 255]],
      [column("x", "u8", [255, 1]), "18446744073709551617", ["18446744073709551617", 255]],
      [decimals("x", 2, [150, 1]), 0.1, ["0.10", "1.50"]],
      [floats("x", [1.5, 1]), "-Infinity", ["-Infinity", 1.5]],
    ]
  ) assert.deepEqual(await over("WIN_LAG", x, { params: { default: given } }), expected);
  for (
    const [x, given] of [
      [floats("x", [1]), "many"],
      [decimals("x", 2, [1]), 0.001],
      [dates("x", [null]), "2024-01-01T10:00"],
      [column("x", "packed_bool", [1]), 2],
    ]
  ) {
    const work = () => over("WIN_LEAD", x, { params: { default: given } });
    await assertFails(work, "PULSE_WINDOW_INVALID", /params\.default/);
  }
});

Deno.test("sums and differences of integers and decimals are exact", async () => {
  const x = integers("x", [BIG + 1n, null, BIG + 2n, -BIG, 5]);
  assert.deepEqual(await over("WIN_RUNNING_SUM", x, SO_FAR), [
    "4611686018427387905",
    "4611686018427387905",
    "9223372036854775811",
    "4611686018427387907",
    "4611686018427387912",
  ]);
  assert.deepEqual((await over("WIN_MOVING_SUM", x, last(2))).slice(3), [
    2,
    "-4611686018427387899",
  ]);
  assert.equal((await over("WIN_MOVING_AVG", x, last(2)))[3], 1);
  assert.deepEqual(await over("WIN_DIFF", x, { params: { periods: 2 } }), [
    null,
    null,
    1,
    null,
    "-4611686018427387901",
  ]);
  const safe = Number.MAX_SAFE_INTEGER, edge = integers("x", [safe, 2, -safe]);
  assert.deepEqual(await over("WIN_RUNNING_SUM", edge, SO_FAR), [safe, "9007199254740993", 2]);
  assert.deepEqual(await over("WIN_DIFF", edge), [null, 2 - safe, "-9007199254740993"]);
  const money = decimals("x", 2, [10, 20, -30]);
  assert.deepEqual(await over("WIN_RUNNING_SUM", money, SO_FAR), ["0.10", "0.30", "0.00"]);
  assert.deepEqual(await over("WIN_RUNNING_AVG", money, SO_FAR), [0.1, 0.15, 0]);
  assert.deepEqual(await over("WIN_DIFF", money), [null, "0.10", "-0.50"]);
  assert.deepEqual(await over("WIN_DIFF", column("x", "u8", [200, 1])), [null, -199]);
});

Deno.test("the long digits of one partition do not reach the next", async () => {
  const columns = [texts("g", ["a", "b", "a", "b"]), integers("x", [BIG + 1n, 1, BIG + 3n, 2])];
  const window = { field: "x", partition_by: ["g"], order_by: [{ field: "x" }], ...SO_FAR };
  const { out } = await derive(columns, {
    windows: [
      { type: "WIN_RUNNING_SUM", label: "sum", ...window },
      { type: "WIN_DENSE_RANK", order_by: [{ field: "sum", desc: true }] },
    ],
  });
  assert.deepEqual(out.sum, ["4611686018427387905", 1, "9223372036854775812", 3]);
  assert.deepEqual(out.WIN_DENSE_RANK, [2, 4, 1, 3]);
});

Deno.test("a sum past 38 digits is an error", async () => {
  const x = decimals("x", 0, [10n ** 38n - 1n, 1]);
  await assertFails(() => over("WIN_RUNNING_SUM", x, SO_FAR), "PULSE_DECIMAL_OVERFLOW", /"out"/);
});

Deno.test("decimals are scaled in windows that give floats", async () => {
  const x = decimals("x", 2, [100, null, 300]);
  assertClose(await over("WIN_MOVING_STDDEV", x, last(3)), [null, null, Math.SQRT2]);
  assertClose(await over("WIN_EWMA", x, { params: { alpha: 0.25 } }), [1, null, 1.5]);
  assertClose(await over("WIN_PCT_CHANGE", x, { params: { periods: 2 } }), [null, null, 2]);
  assertClose(await over("WIN_FILL", x, { params: { method: "linear" } }), [1, 2, 3]);
});

Deno.test("dates differ by days, and timestamps by seconds", async () => {
  assert.deepEqual(await over("WIN_DIFF", dates("x", ["2024-02-28", "2024-03-01"])), [null, 2]);
  const x = times("x", ["9000-01-01T00:00:00.001Z", "9000-01-01T00:01:00.251Z"]);
  assert.deepEqual(await over("WIN_DIFF", x), [null, 60.25]);
});

Deno.test("a huge or infinite value leaves no trace once it is out of the frame", async () => {
  for (const spike of [1e300, Infinity, -Infinity]) {
    const x = floats("x", [0.5, spike, 0.25, 0.75, 1.75, 0.25]);
    const later = async (type) => (await over(type, x, last(2))).slice(3);
    assert.deepEqual(await later("WIN_MOVING_SUM"), [1, 2.5, 2]);
    assert.deepEqual(await later("WIN_MOVING_AVG"), [0.5, 1.25, 1]);
    assertClose(await later("WIN_MOVING_STDDEV"), [0.5, 1, 1.5].map((gap) => gap / Math.SQRT2));
  }
  const x = floats("x", [Infinity, 1, -Infinity, 1]);
  assert.deepEqual(await over("WIN_MOVING_SUM", x, last(3)), [
    "Infinity",
    "Infinity",
    null,
    "-Infinity",
  ]);
  assert.deepEqual(await over("WIN_EWMA", x, { params: { alpha: 1 } }), [
    "Infinity",
    1,
    "-Infinity",
    1,
  ]);
});

Deno.test("float sums neither drift nor cancel", async () => {
  const tenths = await over("WIN_RUNNING_SUM", floats("x", range(1000, () => 0.1)), SO_FAR);
  assert.deepEqual([tenths[9], tenths[999]], [1, 100]);
  const x = floats("x", range(9, (i) => [1e20, 1, -1e20][i % 3]));
  assert.deepEqual((await over("WIN_MOVING_SUM", x, last(3))).slice(2), range(7, () => 1));
});

Deno.test("a small spread at a high level keeps its digits", async () => {
  const steps = range(8, (i) => i % 3);
  for (
    const x of [
      floats("x", steps.map((n) => n + 1e15)),
      integers("x", steps.map((n) => BigInt(n) + BIG)),
    ]
  ) {
    assertClose((await over("WIN_MOVING_STDDEV", x, last(3))).slice(2), range(6, () => 1));
  }
  const flat = floats("x", [5, 0.1, 0.1, 0.1, 0.1]);
  assert.deepEqual((await over("WIN_MOVING_STDDEV", flat, last(3))).slice(3), [0, 0]);
});

Deno.test("a frame or an offset may be wider than any table", async () => {
  const x = floats("x", [1, 2, 6]), far = Number.MAX_SAFE_INTEGER;
  const frame = { preceding: far, following: far };
  assert.deepEqual(await over("WIN_MOVING_AVG", x, { frame }), [3, 3, 3]);
  assert.deepEqual(await over("WIN_LAG", x, { params: { offset: far } }), [null, null, null]);
});

Deno.test("linear filling follows one order key, else the rows, and leaves the ends", async () => {
  const columns = [
    dates("day", [
      "2023-12-31",
      "2024-01-01",
      "2024-01-02",
      "2024-01-04",
      "2024-01-05",
      "2024-01-06",
    ]),
    texts("name", ["a", "b", "c", "d", "e", "f"]),
    integers("same", range(6, () => 1)),
    integers("x", [null, 0, null, null, 12, null]),
  ];
  const fill = (...order_by) =>
    derived(columns, "windows", {
      type: "WIN_FILL",
      field: "x",
      order_by,
      params: { method: "linear" },
    });
  // R: approx(c(1, 5), c(0, 12), c(2, 4))
  for (const desc of [false, true]) {
    assertClose(await fill({ field: "day", desc }), [null, 0, 3, 9, 12, null]);
  }
  for (const keys of [["name"], ["same"], ["same", "day"]]) {
    assertClose(await fill(...keys.map((field) => ({ field }))), [null, 0, 4, 8, 12, null]);
  }
});

Deno.test("windows run over grouped rows, under default names", async () => {
  const { out } = await derive([
    texts("g", ["b", "a", null, "b", "c"]),
    integers("x", [1, 5, 2, 4, 7]),
  ], {
    groups: [{ type: "GROUP_CATEGORY", field: "g" }],
    aggregations: [{ type: "AGG_SUM", field: "x", label: "total" }],
    windows: [
      { type: "WIN_RANK", order_by: [{ field: "total", desc: true }] },
      { type: "WIN_RUNNING_SUM", field: "total", order_by: [{ field: "g" }], ...SO_FAR },
    ],
  });
  assert.deepEqual(out, {
    g: ["a", "b", "c", null],
    total: [5, 5, 7, 2],
    WIN_RANK: [2, 2, 1, 4],
    WIN_RUNNING_SUM_total: [5, 10, 17, 19],
  });
});
