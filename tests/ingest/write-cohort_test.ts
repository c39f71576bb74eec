import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Cohort } from "../../lib/codec/cohort.ts";
import { batchOf } from "../../lib/column/batch.ts";
import { columnOf } from "../../lib/column/column.ts";
import { textField } from "../../lib/column/field.ts";
import { streamOf } from "../../lib/column/table.ts";
import { Warnings } from "../../lib/errors/diagnostic.ts";
import { Host } from "../../lib/host.ts";
import { writeCohort } from "../../lib/ingest/write-cohort.ts";
import { MemoryFileSystem } from "../../lib/mod.ts";
import { writeAtomically } from "../../lib/storage/file-access.ts";
import { assertFails } from "../support/errors.ts";
import { anyColumns, readCells, tableOf } from "../support/tables.ts";
import { readBack } from "./support.ts";

async function written(stream, options) {
  const fs = new MemoryFileSystem(),
    context = await new Host({ fs }).run({}, new Warnings(), (given) => given);
  await writeAtomically(fs, "t", (file) => writeCohort(stream, file, context, options));
  return { ...readBack(fs, "t"), cohort: new Cohort(fs.open("t")) };
}

function schemaOf(...entries) {
  return { schema: new Map(entries.map((entry) => [entry.name, entry])) };
}

Deno.test("any table keeps its values, and on request its types", async () => {
  const property = fc.asyncProperty(anyColumns, fc.boolean(), async (columns, keepTypes) => {
    const { cohort, types } = await written(streamOf(tableOf(columns)), { keepTypes });
    const batches = cohort.scan(0, cohort.rowCount, 7);
    const cells = await readCells({ fields: cohort.fields, batches });
    assert.deepEqual([...cells.values()], columns.map((column) => column.cells));
    if (keepTypes) assert.deepEqual(types, columns.map((column) => column.type));
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});

Deno.test("result types are narrowed to stored ones", async () => {
  const { types } = await written(streamOf(tableOf([
    { name: "a", type: "nullable_i128", cells: [1, 300] },
    { name: "b", type: "nullable_i128", cells: [null, 2n ** 70n] },
    { name: "c", type: "nullable_f64", cells: [1, 2] },
  ])));
  assert.deepEqual(types, ["u16", "nullable_decimal128", "f64"]);
  const huge = streamOf(tableOf([{ name: "a", type: "nullable_i128", cells: [10n ** 38n] }]));
  await assertFails(() => written(huge), "ENCODING_TYPE_MISMATCH", /"a"/);
});

Deno.test("only the labels in use are kept, in first-seen order", async () => {
  const field = textField("s");
  function* batches() {
    for (const labels of [["unused", "b", "a"], ["other", "b", "c"]]) {
      const ids = labels.map((label) => field.dictionary.internText(label));
      yield batchOf([columnOf(field, Float64Array.of(ids[2], ids[1]))], 2);
    }
  }
  const { cohort, columns } = await written({ fields: [field], batches: batches() });
  assert.deepEqual(columns, [["a", "b", "c", "b"]]);
  assert.deepEqual([...cohort.fields[0].dictionary.texts()], ["a", "b", "c"]);
});

Deno.test("a schema converts typed columns, or names the row that does not fit", async () => {
  const stream = () =>
    streamOf(tableOf([
      { name: "n", type: "i32", cells: [1, 300] },
      { name: "x", type: "f64", cells: [1.234, 2] },
      { name: "s", type: "categorical_u8", cells: ["007", "8"] },
      { name: "t", type: "categorical_u8", cells: ["1", "NA"] },
    ]));
  const converted = await written(
    stream(),
    schemaOf(
      { name: "n", type: "categorical_u8" },
      { name: "x", type: "decimal128", scale: 4 },
      { name: "s", type: "u16" },
    ),
  );
  assert.deepEqual(converted.columns, [["1", "300"], ["1.2340", "2.0000"], [7, 8], ["1", "NA"]]);
  assert.equal((await written(stream(), schemaOf({ name: "n", type: "u64" }))).types[0], "u64");
  const narrow = () => written(stream(), schemaOf({ name: "n", type: "u8" }));
  await assertFails(narrow, "PULSE_IMPORT_ROW_ERROR", /row 2, column 1 \("n"\): "300"/);
});
