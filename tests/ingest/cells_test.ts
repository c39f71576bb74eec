import assert from "node:assert/strict";
import { importText } from "./support.ts";

function importObjects(objects, options = {}) {
  const lines = objects.map((object) => JSON.stringify(object)).join("\n");
  return importText(lines, { format: "ndjson", ...options });
}

Deno.test("cells that come with kinds keep them, at any block size", async () => {
  const objects = [
    { code: "1", blank: "", mixed: 1.5, amount: 1.234 },
    { code: "2", blank: "null", mixed: 2, amount: "NA" },
    { code: "3", blank: "", mixed: "x", amount: "7", late: true },
  ];
  for (const batchRows of [1, 4096]) {
    assert.deepEqual((await importObjects(objects, { batchRows })).columns, [
      ["1", "2", "3"],
      ["", "null", ""],
      ["1.5", "2", "x"],
      [1.234, null, 7],
      [null, null, true],
    ]);
  }
});

Deno.test("the decimal mark applies to strings, and never to numbers", async () => {
  const { columns } = await importObjects([{ a: 1.234 }, { a: "1.234" }], { decimal: "," });
  assert.deepEqual(columns, [[1.234, 1234]]);
});

Deno.test("a column that comes late is null before, which a schema may forbid", async () => {
  const schema = [{ name: "b", type: "u8" }];
  for (const batchRows of [1, 4096]) {
    const options = { schema, onError: "skip", batchRows };
    const table = await importObjects([{ a: 1 }, { a: 2, b: 3 }], options);
    assert.deepEqual([table.rows, table.rows_skipped], [[{ a: 2, b: 3 }], 1]);
  }
});
