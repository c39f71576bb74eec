/** Tiny batches send these requests through ranges of keys, and through the leaders of partitions. */

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Pulse } from "../../lib/mod.ts";
import { assertClose, COHORT, storeColumns } from "../support/requests.ts";
import { reference } from "./reference.ts";

const COLUMNS = {
  text: ["nullable_categorical_u16", fc.string({ unit: "grapheme", minLength: 1, maxLength: 2 })],
  flag: ["nullable_u4", fc.nat(2)],
  short: ["nullable_u16", fc.nat(65534)],
  signed: ["nullable_i32", fc.integer({ min: -300, max: 300 })],
  long: ["nullable_i64", fc.integer({ min: -200, max: 200 }).map((n) => n * 2 ** 40)],
  real: ["nullable_f64", fc.oneof(fc.nat(3), fc.integer().map((n) => n / 64))],
};
const NAMES = Object.keys(COLUMNS);
const anyRow = fc.record(
  Object.fromEntries(NAMES.map((name) => [name, fc.option(COLUMNS[name][1])])),
  { noNullPrototype: true },
);
const ROWS = await fc.sample(anyRow, { seed: 7, numRuns: 400 });
const fs = await storeColumns(Object.fromEntries(
  NAMES.map((name) => [name, [COLUMNS[name][0], ROWS.map((row) => row[name])]]),
));
const someNames = fc.uniqueArray(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 3 });
const anyOrder = fc.tuple(someNames, fc.nat(7))
  .map(([names, bits]) => names.map((field, i) => ({ field, desc: (bits >> i & 1) === 1 })));

async function assertRows(request, expected) {
  for (const workers of [1, 3]) {
    const pulse = new Pulse({ fs, workers, batchRows: 2 });
    assertClose((await pulse.process({ cohort: COHORT, ...request })).data, expected);
  }
}

const agrees = (request) => assertRows(request, reference(ROWS, { ...NOTHING, ...request }).data);
const NOTHING = { filterers: [], groups: [], aggregations: [], sort: [] };

Deno.test("a sort by ranges is the stable sort of all rows", async () => {
  const property = fc.asyncProperty(
    anyOrder,
    fc.nat(99),
    (sort, offset) => agrees({ sort, offset }),
  );
  await fc.assert(property, { seed: 8, numRuns: 40 });
});

Deno.test("groups by ranges are the groups of all rows", async () => {
  const aggregations = ["SUM", "FIRST", "LAST", "MEDIAN", "DISTINCT_COUNT", "STDDEV"]
    .map((name) => ({
      type: `AGG_${name}`,
      field: "signed",
      label: name,
      params: name === "STDDEV" ? { ddof: 1 } : undefined,
    }));
  const endings = fc.constantFrom({}, { offset: 30, limit: 50 }, { sort: [{ field: "SUM" }] });
  const property = fc.asyncProperty(someNames, endings, (names, ending) => {
    const groups = names.map((field) => ({ type: "GROUP_CATEGORY", field, label: `by ${field}` }));
    return agrees({ groups, aggregations, ...ending });
  });
  await fc.assert(property, { seed: 9, numRuns: 40 });
});

Deno.test("the first few of each partition are those of all rows", async () => {
  const partitions = fc.constantFrom([], ["flag"], ["flag", "signed"]);
  const types = fc.constantFrom("WIN_ROW_NUMBER", "WIN_RANK");
  const property = fc.asyncProperty(partitions, anyOrder, types, fc.nat(90), async (
    partition_by,
    order_by,
    type,
    count,
  ) => {
    const sorted = reference(ROWS, { ...NOTHING, sort: order_by }).data;
    const spell = (row, names = NAMES) => JSON.stringify(names.map((name) => row[name]));
    const keys = order_by.map(({ field }) => field), expected = [];
    for (const rows of Map.groupBy(sorted, (row) => spell(row, partition_by)).values()) {
      const spelt = rows.map((row) => spell(row, keys));
      rows.forEach((row, i) => {
        const n = 1 + (type === "WIN_RANK" ? spelt.indexOf(spelt[i]) : i);
        if (n <= count) expected.push(spell({ ...row, n }, [...NAMES, "n"]));
      });
    }
    const { data } = await new Pulse({ fs, workers: 3, batchRows: 9 }).process({
      cohort: COHORT,
      windows: [{ type, partition_by, order_by, label: "n" }],
      having: count % 2 ? `n <= ${count}` : `n > 0 and n < ${count + 1}`,
    });
    assert.deepEqual(data.map((row) => spell(row, [...NAMES, "n"])).sort(), expected.sort());
  });
  await fc.assert(property, { seed: 10, numRuns: 60 });
});
