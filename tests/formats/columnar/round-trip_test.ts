import assert from "node:assert/strict";
import * as fc from "fast-check";
import { batchOf } from "../../../lib/column/batch.ts";
import { columnOf } from "../../../lib/column/column.ts";
import { kindOf, textField } from "../../../lib/column/field.ts";
import { streamOf } from "../../../lib/column/table.ts";
import { readArrow } from "../../../lib/formats/arrow/read.ts";
import { writeArrow } from "../../../lib/formats/arrow/write.ts";
import { readParquet } from "../../../lib/formats/parquet/read.ts";
import { writeParquet } from "../../../lib/formats/parquet/write.ts";
import { MemoryFileSystem, Pulse } from "../../../lib/mod.ts";
import { readBack } from "../../ingest/support.ts";
import { assertFails } from "../../support/errors.ts";
import { anyColumns, readCells, storeTable, tableOf } from "../../support/tables.ts";
import { fileOf, writtenBy } from "../cells.ts";
import { arrow, parquetMetadata, parquetReadObjects } from "./libraries.ts";
import { range } from "./support.ts";

/** `outside` gives the rows as the format's own library reads them. */
const FORMATS = {
  parquet: {
    write: writeParquet,
    read: readParquet,
    outside: (bytes) => parquetReadObjects({ file: bytes.buffer }),
  },
  ...Object.fromEntries(["file", "stream"].map((layout) => [`arrow ${layout}`, {
    write: (stream, sink) => writeArrow(stream, sink, layout),
    read: readArrow,
    outside: (bytes) => arrow.tableFromIPC(bytes).toArray().map((row) => row.toJSON()),
  }])),
};

async function bytesOf(write, stream) {
  return (await writtenBy((sink) => write(stream, sink))).bytes;
}

const meaningOf = (field) => [field.name, kindOf(field), field.precision, field.scale, field.utc];

for (const [name, { write, read, outside }] of Object.entries(FORMATS)) {
  const reread = async (stream) => read(fileOf(await bytesOf(write, stream)), assert.fail);

  Deno.test(`${name}: tables of every type come back as they were`, async () => {
    const property = fc.asyncProperty(anyColumns, async (drawn) => {
      const columns = drawn.map((c) => ({ ...c, name: `c${c.name}`, description: `of ${c.name}` }));
      const back = await reread(streamOf(tableOf(columns)));
      assert.deepEqual(back.fields.map(meaningOf), columns.map(meaningOf));
      assert.deepEqual(back.fields.map((f) => f.description), columns.map((c) => c.description));
      assert.deepEqual([...(await readCells(back)).values()], columns.map(({ cells }) => cells));
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  Deno.test(`${name}: the library reads a long table, whatever the size of the batches`, async () => {
    const rows = range(17_000, (i) => ({
      small: i % 11 === 0 ? null : i % 300,
      big: BigInt(i) - 2n ** 62n,
      float: i / 8,
      flag: i % 5 === 0 ? null : i % 3 === 0,
      text: i < 16_384 ? null : `é${i}`,
    }));
    const types = ["nullable_u16", "i64", "f64", "nullable_bool", "nullable_categorical_u16"];
    const columns = Object.keys(rows[0])
      .map((name, i) => ({ name, type: types[i], cells: rows.map((row) => row[name]) }));
    const table = tableOf(columns), bytes = await bytesOf(write, streamOf(table));
    assert.deepEqual(await outside(bytes), rows);
    assert.deepEqual(await readCells(read(fileOf(bytes))), await readCells(streamOf(table)));
    for (const batches of [[table], table.scan(0, rows.length, 999)]) {
      assert.deepEqual(await bytesOf(write, { fields: table.fields, batches }), bytes);
    }
  });

  Deno.test(`${name}: a dictionary may grow, and results have types of their own`, async () => {
    const fields = [textField("text"), { ...textField("counts"), type: "json" }];
    function* batches() {
      for (const key of ["a", "b"]) {
        const ids = [key, `{"${key}":1}`].map((label, i) => fields[i].dictionary.internText(label));
        yield batchOf(fields.map((field, i) => columnOf(field, Float64Array.of(ids[i]))), 1);
      }
    }
    const cells = await readCells(await reread({ fields, batches: batches() }));
    assert.deepEqual([...cells.values()], [["a", "b"], ['{"a":1}', '{"b":1}']]);

    const sums = (...cells) => streamOf(tableOf([{ name: "sum", type: "nullable_i128", cells }]));
    const largest = [10n ** 38n - 1n, -(2n ** 64n), null];
    assert.deepEqual((await readCells(await reread(sums(...largest)))).get("sum"), largest);
    await assertFails(() => reread(sums(10n ** 38n)), "PULSE_FORMAT_LIMIT", /"sum".*38 digits/);
  });
}

Deno.test("a Parquet row group ends at 2^20 rows, and has its own dictionary and range", async () => {
  const field = { name: "n", type: "u16" }, rows = 2 ** 20 + 2;
  const values = new Float64Array(rows).fill(5).fill(9, -1).fill(7, -2, -1);
  const batches = [batchOf([columnOf(field, values)], rows)];
  const bytes = await bytesOf(writeParquet, { fields: [field], batches });
  const groups = parquetMetadata(bytes).row_groups.map(({ num_rows, columns }) => {
    const { min_value, max_value } = columns[0].meta_data.statistics;
    return [num_rows, min_value, max_value];
  });
  assert.deepEqual(groups, [[2n ** 20n, 5, 5], [2n, 7, 9]]);
  const last = await parquetReadObjects({ file: bytes.buffer, rowStart: 2 ** 20 });
  assert.deepEqual(last, [{ n: 7 }, { n: 9 }]);
});

Deno.test("Arrow batches with much text are split", async () => {
  const cells = range(600, () => "x".repeat(60_000));
  const table = tableOf([{ name: "text", type: "categorical_u8", cells }]);
  const { batches } = arrow.tableFromIPC(
    await bytesOf(FORMATS["arrow file"].write, streamOf(table)),
  );
  assert.deepEqual(batches.map((batch) => batch.numRows), [300, 300]);
  assert.equal(batches[1].get(299).text, cells[0]);
});

Deno.test("export and import go by the extension, and through gzip", async () => {
  const fs = new MemoryFileSystem(), pulse = new Pulse({ fs });
  await storeTable(fs, "in.pulse", [
    { name: "n", type: "nullable_i64", description: "a signed count", cells: [-(2 ** 31), null] },
    { name: "t", type: "categorical_u8", cells: ["b", "a"] },
  ]);
  const starts = {
    "a.parquet": "PAR1",
    "a.pq.gz": "\x1f",
    "a.feather": "ARROW1",
    "a.arrows": "ÿÿ",
  };
  for (const [path, start] of Object.entries(starts)) {
    await pulse.export({ input: "in.pulse", output: path });
    assert.equal(String.fromCharCode(...fs.read(path).subarray(0, start.length)), start);
    await pulse.import({ input: path, output: "out.pulse" });
    assert.deepEqual(readBack(fs, "out.pulse").columns, [[-(2 ** 31), null], ["b", "a"]]);
    assert.deepEqual(fs.read("out.pulse"), fs.read("in.pulse"));
  }
});

Deno.test("Parquet pages that do not compress are stored, and later ones are tried again", async () => {
  const noise = await fc.sample(fc.noBias(fc.integer()), { seed: 9, numRuns: 20_000 });
  const cells = [...noise, ...range(300_000, () => 7)];
  const table = tableOf([{ name: "v", type: "i32", cells }]);
  const { bytes } = await writtenBy((sink) => writeParquet(streamOf(table), sink));
  assert.deepEqual((await FORMATS.parquet.outside(bytes)).map(({ v }) => v), cells);
  // The first of 20 pages is tried, and the next seven are stored.
  assert.equal(Math.round(bytes.length / (4 * 16_384)), 9);
});
