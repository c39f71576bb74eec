import assert from "node:assert/strict";
import * as fc from "fast-check";
import { orderRows } from "../../lib/compute/order.ts";
import { quantileOf, selectNth, sortedValues } from "../../lib/compute/quantile.ts";
import { compare } from "../engine/reference.ts";
import { anyColumns, tableOf } from "../support/tables.ts";

function compareCells(a, b, desc) {
  if (a === null || b === null) return (a === null) - (b === null);
  return (typeof a === "string" ? compare(a, b) : (a > b) - (a < b)) * (desc ? -1 : 1);
}

function assertOrders(columns, descending) {
  const table = tableOf(columns);
  const keys = table.columns.map((column, i) => ({ column, desc: descending[i] }));
  const expected = [...columns[0].cells.keys()].sort((a, b) =>
    columns.map(({ cells }, i) => compareCells(cells[a], cells[b], descending[i])).find(Boolean) ??
      0
  );
  assert.deepEqual([...orderRows(keys, table.length)], expected);
}

Deno.test("every type sorts by value, stably, with nulls last", () => {
  const directions = fc.array(fc.boolean(), { minLength: 10, maxLength: 10 });
  fc.assert(fc.property(anyColumns, directions, assertOrders), { seed: 3, numRuns: 300 });
});

Deno.test("many labels with shared beginnings sort by code point", async () => {
  const piece = fc.constantFrom("", "\0", "a", "aaaa", "b", "é", "\uffff", "😀");
  const label = fc.array(piece, { maxLength: 7 }).map((pieces) => `prefix${pieces.join("")}`);
  const cells = await fc.sample(label, { seed: 4, numRuns: 4000 });
  assertOrders([{ name: "t", type: "categorical_u16", cells }], [false]);
});

Deno.test("selection finds what sorting would, in any order of values", async () => {
  const n = 5000, noise = await fc.sample(fc.double({ noNaN: true }), { seed: 5, numRuns: n });
  const shapes = [
    (i) => i,
    (i) => -i,
    () => 1,
    (i) => i % 3,
    (i) => Math.abs(i - n / 2),
    (i) => noise[i] + 0,
  ];
  for (const shape of shapes) {
    const values = Float64Array.from({ length: n }, (_, i) => shape(i) + 0),
      sorted = values.toSorted();
    assert.deepEqual(sortedValues(Float64Array.of(NaN, ...values)), sorted);
    for (const rank of [0, 1, 77, n / 2, n - 2, n - 1]) {
      assert.equal(selectNth(values.slice(), rank), sorted[rank]);
    }
  }
});

Deno.test("a quantile beside an infinity is that infinity, as in R", () => {
  assert.equal(quantileOf(Float64Array.of(Infinity, 1, Infinity), 0.75), Infinity);
  assert.equal(quantileOf(Float64Array.of(-Infinity, 1), 0.5), -Infinity);
  assert.equal(quantileOf(Float64Array.of(1.7e308, 1.5e308), 0.5), 1.6e308);
});
