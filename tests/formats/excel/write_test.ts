import assert from "node:assert/strict";
import { streamOf } from "../../../lib/column/table.ts";
import { excelCells } from "../../../lib/formats/excel/read.ts";
import { writeExcel } from "../../../lib/formats/excel/write.ts";
import { assertFails } from "../../support/errors.ts";
import { tableOf } from "../../support/tables.ts";
import { fileOf, pushedBy, writtenBy } from "../cells.ts";

const write = (stream) => writtenBy((sink, warn) => writeExcel(stream, sink, warn));

async function cellsWritten(column) {
  const { bytes, warnings } = await write(streamOf(tableOf([{ name: "x", ...column }])));
  const { rows } = await pushedBy(excelCells(fileOf(bytes), {}));
  return { cells: rows.flat(), warnings };
}

Deno.test("text is always a text cell, with every character", async () => {
  const cells = [
    "=1+1",
    "007",
    " a\r\n\tb ",
    "_x0041_",
    "_x004\x01",
    "\0\x7f\uffff",
    "😀<&>",
    "TRUE",
  ];
  assert.deepEqual(await cellsWritten({ type: "categorical_u8", cells }), { cells, warnings: [] });
});

Deno.test("a value that a worksheet would change is text, with a warning", async () => {
  const cases = [
    [{ type: "i64" }, [999999999999999n, 10n ** 15n + 1n], [
      "#999999999999999",
      "1000000000000001",
    ]],
    [{ type: "f64" }, [0.1 + 0.2, Infinity], ["#0.30000000000000004", "Infinity"]],
    [{ type: "f32" }, [Math.fround(0.1), -Infinity], ["#0.1", "-Infinity"]],
    [
      { type: "decimal128", precision: 38, scale: 18 },
      [125n * 10n ** 17n, 10n ** 18n + 1n],
      ["#12.5", "1.000000000000000001"],
    ],
    [{ type: "date" }, [-25508, -25509], ["@1900-03-01", "1900-02-28"]],
    [
      { type: "timestamp", utc: true },
      [1_001_000, 1],
      ["@1970-01-01T00:00:01.001Z", "1970-01-01T00:00:00.000001Z"],
    ],
  ];
  for (const [type, cells, expected] of cases) {
    const written = await cellsWritten({ ...type, cells });
    assert.deepEqual(written.cells, expected);
    assert.match(written.warnings[0].message, /"x" has 1 value .* first is in A3/);
  }
});

Deno.test("rows with no values are reported", async () => {
  const { cells, warnings } = await cellsWritten({ type: "nullable_bool", cells: [0, null, 1] });
  assert.deepEqual(cells, ["!false", "!true"]);
  assert.match(warnings[0].message, /1 row with no values/);
});

Deno.test("a table that does not fit a worksheet is refused", async () => {
  const field = { name: "n", type: "u8" }, code = "PULSE_FORMAT_LIMIT";
  const long = { fields: [field], batches: [{ length: 1_048_576 }] };
  await assertFails(() => write(long), code, /more than 1,048,575 rows/);
  await assertFails(() => write({ ...long, batches: [], rowCount: 2e6 }), code, /rows/);
  await assertFails(() => write({ fields: Array(16_385).fill(field) }), code, /16,384 fields/);
  const cells = ["a".repeat(32_768)];
  await assertFails(() => cellsWritten({ type: "categorical_u8", cells }), code, /cell A2/);
});

Deno.test("a failing sink ends the export with its own error", async () => {
  const table = tableOf([{ name: "n", type: "u8", cells: [1] }]), full = new Error("disk full");
  await assert.rejects(writeExcel(streamOf(table), () => Promise.reject(full), () => {}), full);
});
