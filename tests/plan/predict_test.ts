import assert from "node:assert/strict";
import { assertFails } from "../support/errors.ts";
import { codesOf, COHORT, pulseOver } from "../support/requests.ts";

const SALES = {
  region: ["categorical_u8", ["west", "east", "west"]],
  revenue: ["f64", [5, 12, 31]],
  sold_on: ["date", [0, 0, 1]],
};
const pulse = await pulseOver(SALES);
const predict = (request) => pulse.predict({ cohort: COHORT, ...request });
const sum = { type: "AGG_SUM", field: "revenue" };

Deno.test("predict gives the columns that process then has", async () => {
  const request = {
    _comment: "ignored",
    groups: [{ field: "region" }, { field: "sold_on" }, { field: "revenue", label: "band" }],
    aggregations: [{ field: "revenue" }, { field: "region" }],
  };
  const prediction = await predict(request);
  assert.deepEqual(prediction.columns.map(({ name, type }) => `${name} ${type}`), [
    "region categorical_u8",
    "sold_on nullable_categorical_u32",
    "band nullable_categorical_u32",
    "AGG_SUM_revenue nullable_f64",
    "AGG_COUNT_region u32",
  ]);
  assert.deepEqual(
    prediction.defaults_applied.map(({ type }) => type),
    ["GROUP_CATEGORY", "GROUP_DATE", "GROUP_RANGE", "AGG_SUM", "AGG_COUNT"],
  );
  const first = {
    region: "east",
    sold_on: "1970-01-01",
    band: "10-20",
    AGG_SUM_revenue: 12,
    AGG_COUNT_region: 1,
  };
  for (const form of [{ cohort: COHORT, ...request }, prediction.request]) {
    assert.deepEqual((await pulse.process(form)).data[0], first);
  }
});

Deno.test("without defaults, a missing type is an error that names the default", async () => {
  const strict = await pulseOver(SALES, { disableDefaults: true });
  const request = { cohort: COHORT, aggregations: [{ field: "revenue" }] };
  const error = await assertFails(
    () => strict.process(request),
    "SERVICE_VALIDATION",
    /\[0\]\.type/,
  );
  assert.match(error.fixup.hint, /AGG_SUM/);
  assert.equal((await strict.predict(request)).defaults_applied[0].type, "AGG_SUM");
});

Deno.test("process rejects what predict rejects, with the place and the nearest name", async () => {
  const cases = [
    [{ filters: [] }, /^filters: .*"filterers"/],
    [{ aggregations: [{ ...sum, field: "revenu" }] }, /^aggregations\[0\]\.field: .*"revenue"/],
    [{ aggregations: [{ ...sum, type: "AGG_SUMM" }] }, /^aggregations\[0\]\.type: .*"AGG_SUM"/],
    [
      { aggregations: [{ ...sum, type: "AGG_PERCENTILE", params: { p: 9 } }] },
      /params\.p: .*"percentile"/,
    ],
    [{ aggregations: [sum, sum] }, /^aggregations\[1\]: .*already.*"AGG_SUM_revenue"/],
    [{ aggregations: [{ field: "sold_on" }] }, /has no default/],
    [{ aggregations: [sum], sort: [{ field: "region" }] }, /^sort\[0\]\.field: unknown/],
    [{ select: ["region", "region"] }, /^select\[1\]: .*twice/],
    [{ limit: -1 }, /^limit: must be a whole number/],
    [{ groups: { field: "region" } }, /^groups: must be a list/],
    [{ outputs: [{ format: "parquett", filename: "a" }] }, /^outputs\[0\]\.format/],
    [{ outputs: [{ format: "csv" }] }, /^outputs\[0\]\.filename: is required/],
    [{ cohort: undefined }, /^cohort: is required/],
  ];
  for (const [request, pattern] of cases) {
    const { valid, errors } = await predict(request);
    const error = await assertFails(
      () => pulse.process({ cohort: COHORT, ...request }),
      "SERVICE_VALIDATION",
      pattern,
    );
    assert.deepEqual({ valid, errors }, { valid: false, errors: error.diagnostics });
  }
});

Deno.test("all faults of a stage come at once, with suggestions", async () => {
  const { suggestions } = await predict({ select: ["regin", "Revenue"] });
  assert.deepEqual(
    suggestions.map((
      { path, current, proposed, confidence },
    ) => [path, current, proposed, confidence]),
    [["select[0]", "regin", "region", 0.83], ["select[1]", "Revenue", "revenue", 1]],
  );
});

Deno.test("streamable is false for what holds every row", async () => {
  const reasons = async (request) => (await predict(request)).streamable_reasons;
  const sort = [{ field: "revenue" }];
  assert.deepEqual(await reasons({ groups: [{ field: "region" }], aggregations: [sum] }), []);
  assert.deepEqual(await reasons({ sort, limit: 10 }), []);
  assert.deepEqual(await reasons({ sort }), ["sort of all rows"]);
  assert.deepEqual(
    await reasons({ aggregations: [{ ...sum, type: "AGG_MEDIAN" }] }),
    ["AGG_MEDIAN on field revenue"],
  );
});

Deno.test("predict warns of a description that says too little", async () => {
  const described = await pulseOver({ x: ["u8", [1], { description: "tbd" }], y: ["u8", [1]] });
  assert.deepEqual(codesOf(await described.predict({ cohort: COHORT })), [
    "PULSE_FIELD_DESCRIPTION_LOW_QUALITY",
  ]);
});

Deno.test("a request with tests has rows only if it asks for them", async () => {
  const hasRows = async (request) => "data" in await pulse.process({ cohort: COHORT, ...request });
  const tests = [{ type: "TEST_T", field: "revenue" }];
  const attributes = [{ type: "ATTR_FORMULA", expression: "revenue * 2", label: "twice" }];
  assert.equal(await hasRows({ tests }), false);
  assert.equal(await hasRows({ tests, limit: 1 }), true);
  assert.equal(await hasRows({ tests, attributes }), true);
  assert.equal(await hasRows({ tests: [{ type: "TEST_T", field: "twice" }], attributes }), false);
});

Deno.test("a filter on a later column is pointed to `having`", async () => {
  const { errors } = await (await pulseOver({ x: ["u8", [1]] })).predict({
    cohort: COHORT,
    filterers: [{ type: "FILTER_EXPRESSION", expression: "twice > 1" }],
    attributes: [{ type: "ATTR_FORMULA", expression: "2 * x", label: "twice" }],
  });
  assert.match(errors[0].fixup.hint, /before "twice" is made.*having/);
});
