import assert from "node:assert/strict";
import * as fc from "fast-check";
import { KeyIndex } from "../../lib/compute/key-index.ts";
import { ValueLists } from "../../lib/compute/value-lists.ts";
import { anyColumns, cellsOf, tableOf } from "../support/tables.ts";

function assertIndexes(columns) {
  const table = tableOf(columns), index = new KeyIndex(table.fields), seen = new Map();
  const spell = (cells) => JSON.stringify(cells.map((cell) => cell === null ? null : String(cell)));
  const expected = columns[0].cells.map((_, row) => {
    const key = spell(columns.map(({ cells }) => cells[row]));
    if (!seen.has(key)) seen.set(key, seen.size);
    return seen.get(key);
  });
  const ids = [
    ...table.scan(0, table.length, 11)
      .flatMap((batch) => index.assign(table.fields.map(({ name }) => batch.column(name)))),
  ];
  assert.deepEqual(ids, expected);
  const keys = index.keys().map(cellsOf);
  assert.deepEqual(keys[0].map((_, id) => spell(keys.map((cells) => cells[id]))), [...seen.keys()]);
}

Deno.test("keys of any types get one id each, in first-seen order", () => {
  const repeated = (columns, count) =>
    columns.slice(0, count).map((column) => ({
      ...column,
      cells: [...column.cells, ...column.cells],
    }));
  const property = fc.property(
    anyColumns,
    fc.integer({ min: 1, max: 4 }),
    (columns, count) => assertIndexes(repeated(columns, count)),
  );
  fc.assert(property, { seed: 6, numRuns: 400 });
});

Deno.test("ids survive the growth of the tables", () => {
  const cells = Array.from({ length: 30_000 }, (_, i) => (i * 7919 % 9001 - 500) * 997);
  const whole = { name: "a", type: "i32", cells };
  assertIndexes([whole]);
  assertIndexes([whole, {
    name: "b",
    type: "f64",
    cells: cells.map((n, i) => i % 2 ? n / 3 : -0),
  }]);
});

Deno.test("lists of values stay whole across runs and merges", () => {
  const length = 300_000, values = Float64Array.from({ length }, (_, i) => i % 10 ? i : NaN);
  const ids = Int32Array.from({ length }, (_, i) => i % 3);
  const [here, there] = [new ValueLists(), new ValueLists()];
  for (const lists of [here, here, here, there]) lists.update(values, ids, 3);
  here.merge(there.state(), Int32Array.of(3, 0, 1), 4);
  const total = (list) => list.reduce((a, b) => a + (b || 0), 0);
  const of = (group) => total(values.filter((_, i) => i % 3 === group));
  assert.deepEqual(
    [0, 1, 2, 3].map((group) => total(here.valuesOf(group))),
    [3 * of(0) + of(1), 3 * of(1) + of(2), 3 * of(2), of(0)],
  );
});
