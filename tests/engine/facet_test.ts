import assert from "node:assert/strict";
import { assertFails } from "../support/errors.ts";
import { assertClose, codesOf, COHORT, pulseOver } from "../support/requests.ts";

const pulse = await pulseOver({
  region: ["nullable_categorical_u8", ["west", "east", "west", null, "north"], {
    description: "Where it sold",
  }],
  price: ["nullable_f64", [0.1, 0.3, 0.4, 0.2, null]],
  day: ["date", [4, 0, 0, 2, 4]],
});
const facets = (request) => pulse.facetSchema({ cohort: COHORT, ...request });

Deno.test("the plain facet lists distinct values in order", async () => {
  assert.deepEqual((await pulse.facet("t.pulse", "region")).values, ["east", "north", "west"]);
  assert.deepEqual((await pulse.facet("t.pulse", "price")).values, [0.1, 0.2, 0.3, 0.4]);
  await assertFails(() => pulse.facet("t.pulse", "regoin"), "SERVICE_VALIDATION", /"region"/);
});

Deno.test("text is counted, the most common first, and a cut is reported", async () => {
  const result = await facets({ fields: ["region"], discrete_top_k: 2 });
  assert.deepEqual(result.fields.region, {
    kind: "discrete",
    type_name: "nullable_categorical_u8",
    description: "Where it sold",
    null_count: 1,
    discrete: {
      values: [{ value: "west", count: 2 }, { value: "east", count: 1 }],
      distinct_count: 3,
      truncated_at: 1,
    },
  });
  assert.deepEqual(codesOf(result), ["PULSE_FACET_TRUNCATED"]);
});

Deno.test("numbers and dates get statistics, percentiles and a histogram", async () => {
  const { fields: { price, day }, warnings } = await facets({
    fields: ["price", "day"],
    numeric_percentiles: [0.5, 0.999],
    include_histogram: true,
    histogram_bins: 3,
    histogram_range: [0.1, 0.4],
  });
  assertClose(price.numeric, {
    count: 4,
    min: 0.1,
    max: 0.4,
    mean: 0.25,
    stddev: Math.sqrt(0.05 / 3),
    sum: 1,
    percentiles: { p50: 0.25, "p99.9": 0.3997 },
    histogram: { min: 0.1, max: 0.4, bins: [1, 1, 2] },
  });
  assert.deepEqual(day.numeric.histogram, {
    min: "1970-01-01",
    max: "1970-01-05",
    bins: [2, 1, 2],
  });
  assert.deepEqual([price.null_count, day.numeric.mean, day.numeric.sum, warnings], [
    1,
    "1970-01-03",
    null,
    [],
  ]);
});

Deno.test("values outside a histogram's range are reported", async () => {
  const result = await facets({
    fields: ["price"],
    include_histogram: true,
    histogram_range: [0, 0.25],
  });
  assert.equal(result.fields.price.numeric.histogram.bins.length, 20);
  assert.match(result.warnings[0].message, /leaves out 2 values/);
});

Deno.test("an additive field is counted without its own filters", async () => {
  const filterers = [
    { type: "FILTER_INCLUDE", field: "region", values: ["west"] },
    { type: "FILTER_EXPRESSION", expression: "price > 0.25" },
  ];
  const result = await facets({ fields: ["region"], additive_fields: ["region"], filterers });
  assert.deepEqual([result.total_records, result.filtered_records], [5, 1]);
  assert.deepEqual(result.fields.region.discrete.values, [{ value: "west", count: 1 }]);
  assert.deepEqual(result.additive.region.discrete.values, [{ value: "east", count: 1 }, {
    value: "west",
    count: 1,
  }]);
  await assertFails(
    () => facets({ fields: ["region"], additive_fields: ["price"], filterers }),
    "SERVICE_VALIDATION",
    /additive_fields\[0\].*filterers\[1\]/,
  );
});

Deno.test("settings out of range are refused", async () => {
  const faults = {
    fields: [],
    numeric_percentiles: [50],
    histogram_bins: 257,
    histogram_range: [1, 1],
  };
  for (const [key, value] of Object.entries(faults)) {
    await assertFails(
      () => facets({ fields: ["price"], [key]: value }),
      "SERVICE_VALIDATION",
      new RegExp(`^${key}`),
    );
  }
});

Deno.test("a facet's warning names a key of the facet request, once", async () => {
  const pulse = await pulseOver({ m: ["decimal128", [150, 250], { precision: 5, scale: 2 }] });
  const request = { cohort: COHORT, fields: ["m"], numeric_percentiles: [0.5, 0.9] };
  const { warnings } = await pulse.facetSchema(request);
  assert.deepEqual(warnings.map(({ details }) => details.path), ["numeric_percentiles"]);
});
