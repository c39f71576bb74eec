import assert from "node:assert/strict";
import * as fc from "fast-check";
import { rowsOf } from "../../../lib/column/rows.ts";
import { MemoryFileSystem, Pulse } from "../../../lib/mod.ts";
import { joinTables } from "../../../lib/operators/reshape/mod.ts";
import { SPLITS } from "../../support/requests.ts";
import { storeTable, tableOf } from "../../support/tables.ts";
import { anyJoins, cellOf, columnsOf, specOf } from "./join-cases.ts";

function recordsOf({ name, types, rows }, prefix = "") {
  const names = [name, ...types.map((_, index) => `k${index}`)].map((each) => prefix + each);
  const record = (cells) => Object.fromEntries(names.map((each, i) => [each, cells[i]]));
  return { names, records: rows.map((row, number) => record([String(number), ...row])) };
}

function nestedLoops(left, { table, kind, as, keys }) {
  const right = recordsOf(table, as);
  const match = (l, r) => keys.every((key) => l[key] !== null && l[key] === r[as + key]);
  if (kind === "semi" || kind === "anti") {
    const kept = (l) => right.records.some((r) => match(l, r)) === (kind === "semi");
    return { ...left, records: left.records.filter(kept) };
  }
  const names = [...new Set([...left.names, ...right.names])];
  const nulls = Object.fromEntries(names.map((name) => [name, null]));
  const records = left.records.flatMap((l) => {
    const pairs = right.records.filter((r) => match(l, r)).map((r) => ({ ...l, ...r }));
    return pairs.length || !["left", "outer"].includes(kind) ? pairs : [{ ...nulls, ...l }];
  });
  for (const r of ["right", "outer"].includes(kind) ? right.records : []) {
    if (!left.records.some((l) => match(l, r))) records.push({ ...nulls, ...r });
  }
  return { names, records };
}

const listed = (rows) =>
  rows.map((row) => Object.entries(row).map(([name, value]) => [name, cellOf(value)]));

Deno.test("joins equal nested loops, row for row, however the work is cut", async () => {
  let round = 0;
  const property = fc.asyncProperty(anyJoins, async ({ left, joins }) => {
    const fs = new MemoryFileSystem();
    for (const table of [left, ...joins.map(({ table }) => table)]) {
      await storeTable(fs, `${table.name}.pulse`, columnsOf(table));
    }
    const { records } = joins.reduce(nestedLoops, recordsOf(left));
    fc.pre(records.length < 1000);
    const expected = records.map(Object.entries);
    // Every other round, the right sides are results in memory.
    const inMemory = (spec) => ({
      ...spec,
      right: { request: { cohort: { filename: spec.right } } },
    });
    const specs = joins.map(specOf).map(round++ % 2 ? inMemory : (spec) => spec);
    // The sort changes no order, but takes the rows through the threads.
    const request = { cohort: { filename: "a.pulse" }, joins: specs };
    const held = {
      ...request,
      attributes: [{ type: "ATTR_FORMULA", expression: "0", label: "zero" }],
      sort: [{ field: "zero" }],
    };
    for (const split of SPLITS) {
      const { data, metadata } = await new Pulse({ fs, ...split })
        .process(split.workers > 1 ? held : request);
      assert.deepEqual(listed(data.map(({ zero: _, ...row }) => row)), expected);
      assert.equal(metadata.filtered_rows, expected.length);
    }
    const whole = joins.reduce(
      (table, join) => joinTables(table, tableOf(columnsOf(join.table)), specOf(join)).table,
      tableOf(columnsOf(left)),
    );
    assert.deepEqual(listed(rowsOf(whole, whole.fields)), expected);
  });
  await fc.assert(property, { seed: 8, numRuns: 80, unbiased: true, endOnFailure: true });
});
