import assert from "node:assert/strict";
import * as fc from "fast-check";
import { batchOf } from "../../../lib/column/batch.ts";
import { columnOf } from "../../../lib/column/column.ts";
import { textField } from "../../../lib/column/field.ts";
import { rowsOf } from "../../../lib/column/rows.ts";
import { streamOf } from "../../../lib/column/table.ts";
import { writeJsonArray, writeNdjson } from "../../../lib/formats/json/write.ts";
import { anyColumns, tableOf } from "../../support/tables.ts";
import { writtenBy } from "../cells.ts";

const textOf = async (write, stream) => (await writtenBy((sink) => write(stream, sink))).text;

Deno.test("each type has its spelling, and null is never left out", async () => {
  const table = tableOf([
    { name: "n", type: "nullable_i128", cells: [-10, 2n ** 100n, null] },
    { name: "x", type: "f64", cells: [0.1, -Infinity, 2 ** 60] },
    { name: "d", type: "decimal128", precision: 5, scale: 2, cells: [1250, -5, 0] },
    { name: 'é"', type: "categorical_u8", cells: ["a\n\x01", "", "\\"] },
    { name: "t", type: "nullable_timestamp", utc: true, cells: [1_500_000, null, 0] },
  ]);
  assert.deepEqual((await textOf(writeNdjson, streamOf(table))).split("\n"), [
    String.raw`{"n":-10,"x":0.1,"d":"12.50","é\"":"a\n\u0001","t":"1970-01-01T00:00:01.5Z"}`,
    String
      .raw`{"n":"1267650600228229401496703205376","x":"-Infinity","d":"-0.05","é\"":"","t":null}`,
    String
      .raw`{"n":null,"x":1.152921504606847e+18,"d":"0.00","é\"":"\\","t":"1970-01-01T00:00:00Z"}`,
    "",
  ]);
});

Deno.test("labels and objects may be added from batch to batch", async () => {
  const fields = [textField("s"), { ...textField("j"), type: "json" }];
  const label = (i) => `${i}`.repeat(300);
  function* batches() {
    for (let i = 0; i < 1000; i++) {
      const ids = [label(i), `{"é":${i}}`].map((text, f) => fields[f].dictionary.internText(text));
      yield batchOf(fields.map((field, f) => columnOf(field, Float64Array.of(ids[f]))), 1);
    }
  }
  assert.deepEqual(
    JSON.parse(await textOf(writeJsonArray, { fields, batches: batches() })),
    Array.from({ length: 1000 }, (_, i) => ({ s: label(i), j: { é: i } })),
  );
});

Deno.test("JSON.parse reads an export as the rows of a result", async () => {
  await fc.assert(
    fc.asyncProperty(anyColumns, async (columns) => {
      const table = tableOf(columns);
      const rows = JSON.parse(JSON.stringify(rowsOf(table, table.fields)));
      assert.deepEqual(JSON.parse(await textOf(writeJsonArray, streamOf(table))), rows);
    }),
    { seed: 33, numRuns: 100 },
  );
});

Deno.test("a character is escaped at any place in a label", async () => {
  const cells = [...'"\\\n\0\x1f !#[]\x7fé€']
    .flatMap((odd) =>
      [0, 1, 2, 3, 4, 5, 8].map((at) => [..."abcdéfgh"].toSpliced(at, 0, odd).join(""))
    );
  const table = tableOf([{ name: "s", type: "categorical_u8", cells }]);
  const lines = cells.map((s) => `${JSON.stringify({ s })}\n`);
  assert.equal(await textOf(writeNdjson, streamOf(table)), lines.join(""));
});
