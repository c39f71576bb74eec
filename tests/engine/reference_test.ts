import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Pulse } from "../../lib/mod.ts";
import { assertClose, COHORT, SPLITS, storeColumns } from "../support/requests.ts";
import { compare, OF_ANY, OF_NUMBERS, reference } from "./reference.ts";

const DAY = 86_400_000;
const isoDate = (days) => new Date(days * DAY).toISOString().slice(0, 10);

/** Few distinct values, so that ties and repeated keys are common. */
const COLUMNS = {
  text: [
    "nullable_categorical_u8",
    fc.constantFrom("a", "ab", "B", "é", "\uffff", "😀", "__proto__"),
  ],
  flag: ["nullable_bool", fc.boolean(), Number],
  small: ["nullable_u4", fc.nat(15)],
  count: ["u32", fc.oneof(fc.nat(4), fc.nat(4).map((n) => n * 1500 + 300))],
  signed: ["nullable_i32", fc.integer({ min: -12, max: 12 })],
  long: ["nullable_i64", fc.integer({ min: -3, max: 3 }).map((n) => n * 1001)],
  real: ["nullable_f64", fc.integer({ min: -80, max: 80 }).map((n) => n / 8)],
  day: [
    "nullable_date",
    fc.integer({ min: -9, max: 9 }).map((n) => isoDate(n * 45)),
    (d) => Date.parse(d) / DAY,
  ],
};
const NAMES = Object.keys(COLUMNS), NUMBERS = ["small", "count", "signed", "long", "real"];
const anyName = fc.constantFrom(...NAMES), anyNumber = fc.constantFrom(...NUMBERS);
const few = (item, maxLength) => fc.array(item, { maxLength });
const record = (shape) => fc.record(shape, { noNullPrototype: true });
const labelled = (prefix) => (specs) => specs.map((spec, i) => ({ ...spec, label: prefix + i }));

const anyRow = record(Object.fromEntries(
  Object.entries(COLUMNS).map(([name, [type, cell]]) => [
    name,
    type.startsWith("nullable") ? fc.option(cell) : cell,
  ]),
));

const anyFilter = anyName.chain((field) => {
  const cell = COLUMNS[field][1];
  const range = fc.tuple(cell, cell, fc.nat(3))
    .map(([a, b, open]) => [a, b].sort(compare).map((end, i) => i === open ? "" : end));
  return fc.oneof(
    fc.tuple(fc.constantFrom("FILTER_INCLUDE", "FILTER_EXCLUDE"), few(cell, 7)),
    fc.tuple(fc.constant("FILTER_RANGE"), range),
    fc.tuple(fc.constant("FILTER_NULL"), fc.constantFrom(["is_null"], ["is_not_null"])),
  ).map(([type, values]) => ({ type, field, values }));
});

const anyGroup = fc.oneof(
  anyName.map((field) => ({ type: "GROUP_CATEGORY", field })),
  record({
    type: fc.constantFrom("GROUP_RANGE", "GROUP_ROUNDED"),
    field: anyNumber,
    interval: fc.constantFrom(0.5, 1, 2.5, 10),
  }),
  record({
    type: fc.constant("GROUP_QUANTILE"),
    field: anyNumber,
    interval: fc.constantFrom(2, 4, 10),
  }),
  fc.constantFrom("year", "quarter", "month", "day", "day_of_week")
    .map((component) => ({ type: "GROUP_DATE", field: "day", params: { component } })),
);

const PARAMS = {
  AGG_PERCENTILE: record({ percentile: fc.nat(100) }),
  AGG_VARIANCE: record({ ddof: fc.nat(1) }),
  AGG_STDDEV: record({ ddof: fc.nat(1) }),
  AGG_WEIGHTED_MEAN: record({ weight: anyNumber }),
  AGG_CORRELATION: record({ field2: anyNumber }),
};

const anyAggregation = fc.constantFrom(...Object.keys({ ...OF_ANY, ...OF_NUMBERS })).chain((type) =>
  record({
    type: fc.constant(type),
    field: type in OF_ANY ? anyName : anyNumber,
    params: PARAMS[type] ?? fc.constant(undefined),
  })
);

const EXACT = /COUNT|MIN|MAX|FIRST|LAST|MODE|SUM/;

function anyRequest(groups, aggregations) {
  return record({ groups, aggregations }).chain((parts) => {
    const exact = [...parts.groups, ...parts.aggregations.filter(({ type }) => EXACT.test(type))];
    const sortable = parts.groups.length + parts.aggregations.length
      ? exact.map(({ label }) => label)
      : NAMES;
    return record({
      filterers: few(anyFilter, 2),
      sort: sortable.length
        ? few(record({ field: fc.constantFrom(...sortable), desc: fc.boolean() }), 3)
        : fc.constant([]),
      offset: fc.option(fc.nat(4), { nil: undefined, freq: 2 }),
      limit: fc.option(fc.nat(8), { nil: undefined, freq: 2 }),
    }).map((rest) => ({ ...parts, ...rest }));
  });
}

function agreesWithReference(requests, numRuns) {
  const table = fc.array(anyRow, { maxLength: 60, size: "max" });
  const property = fc.asyncProperty(table, requests, async (rows, request) => {
    const fs = await storeColumns(Object.fromEntries(
      Object.entries(COLUMNS).map(([name, [type, , stored = (cell) => cell]]) => [
        name,
        [type, rows.map((row) => row[name] === null ? null : stored(row[name]))],
      ]),
    ));
    const expected = reference(rows, request), full = { cohort: COHORT, ...request };
    for (const split of SPLITS) {
      const { data, metadata } = await new Pulse({ fs, ...split }).process(full);
      assertClose(data, expected.data);
      assert.equal(metadata.filtered_rows, expected.filtered);
    }
  });
  return fc.assert(property, { seed: 20, numRuns });
}

Deno.test("grouped results equal a row-by-row reference, however the work is cut", () =>
  agreesWithReference(
    anyRequest(few(anyGroup, 3).map(labelled("g")), few(anyAggregation, 6).map(labelled("a"))),
    300,
  ));

Deno.test("plain rows equal a row-by-row reference, however the work is cut", () =>
  agreesWithReference(anyRequest(fc.constant([]), fc.constant([])), 120));
