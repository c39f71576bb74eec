import assert from "node:assert/strict";
import { rowsOf } from "../../../lib/column/rows.ts";
import { meltTable, pivotTable } from "../../../lib/operators/reshape/mod.ts";
import { assertFails } from "../../support/errors.ts";
import { codesOf } from "../../support/requests.ts";
import { by, lists, over, table, TEXT, upTo } from "./support.ts";

const WIDE = {
  town: [TEXT, ["b", "a", null]],
  jan: ["nullable_u8", [1, null, 3]],
  feb: ["i32", [-4, 5, 6]],
};
const LONG = {
  town: [TEXT, ["b", "a", null, "b", "a"]],
  size: ["nullable_u8", [10, 9, 9, null, 10]],
  x: ["u8", [1, 2, 3, 4, 5]],
};
const PIVOT = { index: ["town"], columns: "size", values: "x" };
const namesOf = ({ fields }) => fields.map(({ name }) => name);
const listsOf = (result) => lists({ data: rowsOf(result, result.fields) });

Deno.test("melt gives a row for each value, nulls too, row by row", async () => {
  const { run } = await over({ l: WIDE });
  const expected = [["b", "jan", 1], ["b", "feb", -4], ["a", "jan", null], ["a", "feb", 5], [
    null,
    "jan",
    3,
  ], [null, "feb", 6]];
  for (const melt of [{ id_fields: ["town"] }, { value_fields: ["jan", "feb"] }]) {
    assert.deepEqual(lists(await run({ melt })), expected);
    assert.deepEqual(listsOf(meltTable(table(WIDE), melt)), expected);
  }
  const { data } = await run({
    melt: { id_fields: [], value_fields: ["jan", "feb"], name: "month", value: "jan" },
    groups: by("month"),
    aggregations: [{ type: "AGG_SUM", field: "jan", label: "sum" }],
  });
  assert.deepEqual(data, [{ month: "feb", sum: 7 }, { month: "jan", sum: 4 }]);
});

Deno.test("melted values take a type that holds them all", async () => {
  const decimal = (cell, precision, scale) => ["decimal128", [cell], { precision, scale }];
  const melted = async (a, b) => {
    const response = await (await over({ l: { a, b } })).run({ melt: {}, select: ["value"] });
    return [...lists(response).flat(), ...codesOf(response)];
  };
  const cases = [
    [["u64", [2n ** 64n - 1n]], ["i32", [-1]], ["18446744073709551615", -1]],
    [decimal(15, 4, 1), decimal(1001, 5, 3), ["1.500", "1.001"]],
    [decimal(15, 4, 1), ["i64", [2n ** 53n + 1n]], ["1.5", "9007199254740993.0"]],
    [decimal(15, 4, 1), ["f64", [0.1]], [1.5, 0.1]],
    [["i64", [2n ** 53n + 1n]], ["f64", [0.5]], [2 ** 53, 0.5, "PULSE_RESHAPE_PRECISION_LOSS"]],
    [["packed_bool", [1]], ["u8", [7]], [1, 7]],
    [["date", [1]], ["timestamp", [1e6], { utc: true }], [
      "1970-01-02T00:00:00Z",
      "1970-01-01T00:00:01Z",
    ]],
    [[TEXT, ["x"]], [TEXT, ["y"]], ["x", "y"]],
  ];
  for (const [a, b, expected] of cases) assert.deepEqual(await melted(a, b), expected);
  await assertFails(
    () => melted(decimal(10n ** 37n, 38, 0), decimal(1, 3, 2)),
    "PULSE_DECIMAL_OVERFLOW",
  );
});

Deno.test("a faulty melt is refused", async () => {
  const { run } = await over({ l: WIDE });
  const faults = [
    [{}, "PULSE_MELT_TYPE_MISMATCH", /"town" is text.*"jan" is integer/],
    [{ id_fields: ["town"], name: "town" }, "PULSE_RESHAPE_NAME_COLLISION", /^melt\.name: /],
    [{ id_fields: ["town"], name: "value" }, "PULSE_RESHAPE_NAME_COLLISION", /^melt\.value: /],
    [
      { id_fields: ["jan"], value_fields: ["jan"] },
      "SERVICE_VALIDATION",
      /already named in `id_fields`/,
    ],
    [{ value_fields: ["jan", "fbe"] }, "SERVICE_VALIDATION", /^melt\.value_fields\[1\]: unknown/],
    [{ id_fields: Object.keys(WIDE) }, "SERVICE_VALIDATION", /no field is left/],
  ];
  for (const [melt, code, pattern] of faults) await assertFails(() => run({ melt }), code, pattern);
});

Deno.test("pivot puts rows and columns in key order, nulls last", async () => {
  const expected = [
    { town: "a", 9: 2, 10: 5, null: null },
    { town: "b", 9: null, 10: 1, null: 4 },
    { town: null, 9: 3, 10: null, null: null },
  ];
  const { run } = await over({ l: LONG });
  assert.deepEqual((await run({ pivot: PIVOT })).data, expected);
  const whole = pivotTable(table(LONG), { columns: "size", values: "x" });
  assert.deepEqual([namesOf(whole), rowsOf(whole, whole.fields)], [
    ["town", "9", "10", "null"],
    expected,
  ]);
});

Deno.test("pivot comes after having and before sort, limit and select", async () => {
  const { run } = await over({ l: LONG });
  const rest = { having: "x != 5", sort: [{ field: "10" }], limit: 2, select: ["town", "10"] };
  assert.deepEqual((await run({ pivot: PIVOT, ...rest })).data, [{ town: "b", 10: 1 }, {
    town: "a",
    10: null,
  }]);
  assert.deepEqual((await run({ pivot: PIVOT, having: "x > 9" })).data, []);
  await assertFails(
    () => run({ pivot: PIVOT, select: ["x"] }),
    "SERVICE_VALIDATION",
    /^select\[0\]/,
  );
});

Deno.test("a post-test reads the columns of a pivot", async () => {
  const { run } = await over({
    l: {
      id: ["u8", [1, 1, 2, 2, 3, 3]],
      when: [TEXT, [..."ababab"]],
      x: ["u8", [2, 1, 4, 2, 6, 3]],
    },
  });
  const { post_tests: [{ statistic }] } = await run({
    pivot: { index: "id", columns: "when", values: "x" },
    post_tests: [{ type: "TEST_PAIRED_T", field: "a", field2: "b" }],
  });
  assert.ok(Math.abs(statistic - 2 * Math.sqrt(3)) < 1e-12);
});

Deno.test("several columns and values are named with underscores", () => {
  const result = pivotTable(
    table({
      p: [TEXT, ["__proto__", "a"]],
      q: ["date", [0, 0]],
      x: ["u8", [1, 2]],
      y: [TEXT, ["m", "n"]],
    }),
    { index: [], columns: ["p", "q"], values: ["x", "y"] },
  );
  const labels = ["__proto___1970-01-01", "a_1970-01-01"];
  assert.deepEqual(namesOf(result), ["x_", "y_"].flatMap((name) => labels.map((l) => name + l)));
  assert.deepEqual(listsOf(result), [[1, 2, "m", "n"]]);
});

Deno.test("a repeated cell, a repeated name and too many columns are refused", async () => {
  const { run } = await over({ l: LONG });
  await assertFails(
    () => run({ pivot: { ...PIVOT, index: [] } }),
    "PULSE_PIVOT_DUPLICATE_CELL",
    /^pivot: more than one row has "size" = "9"/,
  );
  const spread = (columns) => () => pivotTable(table(columns), { columns: "c", values: "x" });
  const x = ["u8", [1, 2]];
  await assertFails(spread({ c: [TEXT, ["null", null]], x }), "PULSE_RESHAPE_NAME_COLLISION");
  await assertFails(spread({ i: x, c: [TEXT, ["i", "j"]], x }), "PULSE_RESHAPE_NAME_COLLISION");
  const many = ["u32", upTo(30_000)], fewer = ["u32", upTo(30_000).map((n) => n % 10_000)];
  await assertFails(spread({ c: many, x: many }), "PULSE_PIVOT_TOO_WIDE", /30,000 columns/);
  await assertFails(
    spread({ i: many, c: fewer, x: many }),
    "PULSE_PIVOT_TOO_WIDE",
    /300,000,000 cells/,
  );
});

Deno.test("predict says that it cannot know the columns of a pivot", async () => {
  const { predict, cohort } = await over({ l: LONG });
  const open = await predict({ pivot: PIVOT, sort: [{ field: "9" }] });
  assert.deepEqual([open.valid, open.columns], [true, [{ name: "town", type: TEXT }]]);
  assert.match(open.unresolved.join(), /^pivot takes the names/);
  const outer = await predict({ cohort: { request: { cohort, pivot: PIVOT } }, select: ["9"] });
  assert.deepEqual([outer.valid, outer.columns, outer.unresolved.length], [true, [], 2]);
  const selected = await predict({ cohort: { request: { cohort, pivot: PIVOT, select: ["9"] } } });
  assert.deepEqual(selected.columns, [{ name: "9", type: "nullable_u8" }]);
  assert.deepEqual((await predict({})).unresolved, []);
  assert.equal(
    (await predict({ pivot: { ...PIVOT, values: "y" } })).errors[0].details.path,
    "pivot.values",
  );
});
