import assert from "node:assert/strict";
import { rowsOf } from "../../lib/column/rows.ts";
import { processTable, processToTable } from "../../lib/engine/table-request.ts";
import { Warnings } from "../../lib/errors/diagnostic.ts";
import { Host } from "../../lib/host.ts";
import { by, lists, on, over, table, TEXT } from "../operators/reshape/support.ts";
import { assertFails } from "../support/errors.ts";

const SALES = {
  shop: [TEXT, ["b", "a", "b", "c"]],
  day: ["date", [4, 5, 7, 8]],
  big: ["u64", [2n ** 64n - 1n, 1, 2n ** 64n - 1n, 3]],
  money: ["decimal128", [110, 220, 330, 5], { precision: 6, scale: 2 }],
};
const sum = (field) => ({ type: "AGG_SUM", field, label: field });

Deno.test("a nested result keeps its exact types", async () => {
  const { run, predict, cohort } = await over({ l: SALES });
  const request = { cohort, groups: by("shop"), aggregations: [sum("big"), sum("money")] };
  const outer = {
    cohort: { request },
    aggregations: [sum("big"), { type: "AGG_MAX", field: "money" }],
  };
  const response = await run(outer);
  assert.deepEqual(lists(response), [[String(2n ** 65n + 2n), "4.40"]]);
  assert.deepEqual(response.metadata, { total_rows: 3, filtered_rows: 3, cohort_file: "l.pulse" });
  const { columns, streamable_reasons } = await predict({ cohort: { request } });
  assert.deepEqual(columns, (await predict(request)).columns);
  assert.deepEqual(streamable_reasons, ["the result of cohort.request"]);
});

Deno.test("computed labels keep their order, in a cohort and on a right side", async () => {
  const { run, cohort } = await over({ l: SALES });
  const weekday = {
    type: "GROUP_DATE",
    field: "day",
    label: "weekday",
    params: { component: "day_of_week" },
  };
  const request = { cohort, groups: [...by("day"), weekday] };
  const expected = ["Monday", "Tuesday", "Thursday", "Friday"];
  for (
    const source of [{ cohort: { request } }, { joins: [{ right: { request }, on: on("day") }] }]
  ) {
    assert.deepEqual(lists(await run({ ...source, groups: by("weekday") })).flat(), expected);
  }
});

Deno.test("computed labels match as keys and in filters", async () => {
  const { run, predict, cohort } = await over({ l: SALES, r: { up: [TEXT, ["Z", "B"]] } });
  const attributes = [{ type: "ATTR_FORMULA", expression: "upper(shop)", label: "up" }];
  const request = {
    cohort: { request: { cohort, attributes } },
    joins: [{ right: "r.pulse", kind: "outer", on: on("up") }],
    filterers: [{ type: "FILTER_INCLUDE", field: "up", values: ["B", "Z", "C"] }],
    select: ["up", "money"],
  };
  assert.deepEqual(lists(await run(request)), [["B", "1.10"], ["B", "3.30"], ["C", "0.05"], [
    "Z",
    null,
  ]]);
  assert.deepEqual((await predict(request)).warnings, []);
});

Deno.test("errors and warnings name their place in the outermost request", async () => {
  const { run, predict, cohort } = await over({ l: SALES });
  const places = [
    [(request) => ({ cohort: { request } }), "cohort.request"],
    [
      (request) => ({ cohort: { request: { cohort: { request } } } }),
      "cohort.request.cohort.request",
    ],
    [
      (request) => ({ joins: [{ right: { request }, kind: "semi", on: on("shop") }] }),
      "joins[0].right.request",
    ],
  ];
  const faults = [
    [{ groups: by("shp") }, ".groups[0].field"],
    [{ grups: [] }, ".grups"],
    [{ outputs: [{ filename: "x.csv" }] }, ".outputs"],
    [{ tests: [{ type: "TEST_T", field: "money" }] }, ""],
  ];
  for (const [nest, place] of places) {
    for (const [fault, key] of faults) {
      const request = nest({ cohort, ...fault });
      const { message, details, diagnostics } = await assertFails(
        () => run(request),
        "SERVICE_VALIDATION",
      );
      assert.deepEqual([details.path, message.split(": ")[0]], [place + key, place + key]);
      assert.deepEqual((await predict(request)).errors, diagnostics);
    }
    const filterers = [{ type: "FILTER_EXCLUDE", field: "shop", values: ["zz"] }];
    const { warnings: [warning] } = await run(nest({ cohort, filterers }));
    assert.equal(warning.code, "PULSE_FILTER_LABEL_UNKNOWN");
    assert.ok(warning.message.startsWith(`${place}.filterers[0]`), warning.message);
  }
});

Deno.test("what a nested request leaves aside is refused or reported", async () => {
  const { run, cohort } = await over({ l: SALES });
  const both = { cohort: { ...cohort, request: { cohort } } };
  await assertFails(() => run(both), "SERVICE_VALIDATION", /^cohort\.filename: must be left out/);
  const request = { cohort, tests: [{ type: "TEST_T", field: "money" }], select: ["shop"] };
  const { warnings } = await run({ cohort: { request } });
  assert.deepEqual(warnings.map(({ details }) => details.path), ["cohort.request.tests"]);
});

Deno.test("a facet reads a nested request", async () => {
  const { pulse, cohort } = await over({ l: SALES });
  const request = { cohort, groups: by("shop") };
  const facet = await pulse.facetSchema({ cohort: { request }, fields: ["shop"] });
  assert.equal(facet.total_records, 3);
});

Deno.test("predict fills in the defaults of a nested request", async () => {
  const { predict, cohort } = await over({ l: SALES });
  const prediction = await predict({
    cohort: { request: { cohort, groups: [{ field: "shop" }] } },
  });
  assert.equal(prediction.request.cohort.request.groups[0].type, "GROUP_CATEGORY");
  assert.deepEqual(prediction.defaults_applied[0].path, [
    "Cohort",
    "Request",
    "Groups",
    "0",
    "Type",
  ]);
});

Deno.test("requests nest twelve deep and no deeper", async () => {
  const { run, predict, cohort } = await over({ l: SALES });
  const nested = (depth) => ({ cohort: depth ? { request: nested(depth - 1) } : cohort });
  assert.equal((await run(nested(12))).data.length, 4);
  await assertFails(() => run(nested(13)), "PULSE_REQUEST_TOO_DEEP", /^cohort\.request: /);
  assert.equal((await predict(nested(13))).errors[0].code, "PULSE_REQUEST_TOO_DEEP");
  const endless = { cohort: {} };
  endless.cohort.request = endless;
  await assertFails(() => run(endless), "SERVICE_VALIDATION", /nested more than/);
});

Deno.test("a request runs on a table in memory", async () => {
  const { fs } = await over({ r: { shop: [TEXT, ["b"]], town: [TEXT, ["Oslo"]] } });
  const context = await new Host({ fs }).run({}, new Warnings(), (given) => given);
  const request = {
    joins: [{ right: "r.pulse", on: on("shop") }],
    groups: by("town"),
    aggregations: [sum("money")],
  };
  const expected = [{ town: "Oslo", money: "4.40" }];
  assert.deepEqual((await processTable(table(SALES), request, context)).data, expected);
  const result = await processToTable(table(SALES), request, context);
  assert.deepEqual(rowsOf(result, result.fields), expected);
});
