/** JSON, workbooks and response arrays, from the file to the cohort. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";
import { assertWarns, importText, readBack } from "../ingest/support.ts";
import { pulseEnvelope } from "../support/cli.ts";
import { assertFails } from "../support/errors.ts";
import { temporaryFolder } from "../support/folders.ts";
import { anyColumns, storeTable } from "../support/tables.ts";
import { rowsXml, workbookOf } from "./excel/workbooks.ts";

const importJson = (text, options = {}) => importText(text, { format: "ndjson", ...options });

Deno.test("all rows of JSON decide its types", async () => {
  const first = '{"n":1,"x":2,"when":"2024-01-04","ok":true,"mixed":1,"at":null}\n';
  const last = '{"n":9007199254740993,"x":0.5,"mixed":"a","at":{"y":-1}}';
  const { types, rows } = await importJson(first.repeat(3000) + last);
  assert.deepEqual(types, [
    "u64",
    "f64",
    "nullable_date",
    "nullable_bool",
    "categorical_u8",
    "nullable_i32",
  ]);
  assert.deepEqual(rows.slice(-2), [
    { n: 1, x: 2, when: "2024-01-04", ok: true, mixed: "1", "at.y": null },
    { n: "9007199254740993", x: 0.5, when: null, ok: null, mixed: "a", "at.y": -1 },
  ]);
});

Deno.test("numbers too long for a float become decimals, or get a warning", async () => {
  const imported = await importJson(
    '{"a":-12345678901234567.89,"b":9007199254740993,"c":0.10000000000000001,"d":1.00000000000000000001}' +
      '{"a":null,"b":0.5,"c":2.50000000000000000000,"d":1e300}',
  );
  assert.deepEqual(imported.types, ["nullable_decimal128", "decimal128", "f64", "f64"]);
  assert.deepEqual(imported.columns, [
    ["-12345678901234567.89", null],
    ["9007199254740993.0", "0.5"],
    [0.1, 2.5],
    [1, 1e300],
  ]);
  assertWarns(imported, /"d" has numbers with more digits than a float keeps/);
});

Deno.test("strings are numbers only beside numbers or under a schema", async () => {
  const text = '{"a":"1.10","b":"2","zip":"02134"}\n{"a":"3","b":4,"zip":"10001"}';
  const plain = await importJson(text);
  assert.deepEqual(plain.columns, [["1.10", "3"], [2, 4], ["02134", "10001"]]);
  assertWarns(plain, /numbers in "a" are stored as text/);
  assertWarns(await importJson('{"a":"1.234,5"}{"a":"7,25"}'), /"a" are stored as text/);
  const typed = await importJson(text, { schema: [{ name: "a", type: "f64" }] });
  assert.deepEqual([typed.columns[0], typed.warnings], [[1.1, 3], []]);
});

Deno.test("JSON may be in UTF-16, Windows-1252 or gzip", async () => {
  const text = '{"é":"ü"}\r\n', wide = Buffer.from(`\ufeff${text}`, "utf16le");
  for (const bytes of [wide, wide.subarray(2), Buffer.from(wide).swap16(), gzipSync(text)]) {
    const { rows, warnings } = await importJson(new Uint8Array(bytes));
    assert.deepEqual([rows, warnings], [[{ é: "ü" }], []]);
  }
  const legacy = await importJson(new Uint8Array(Buffer.from(text, "latin1")));
  assert.deepEqual(legacy.rows, [{ é: "ü" }]);
  assertWarns(legacy, /Windows-1252/);
  const long = await importJson(`{"a":"${"😀€é".repeat(999)}"}\n`.repeat(200));
  assert.deepEqual([long.rows_imported, long.warnings], [200, []]);
});

Deno.test("skipped lines are reported once each", async () => {
  const text = '{"a":1}\n{"a":\n{"a":300}\n{"a":2}', schema = [{ name: "a", type: "u8" }];
  const { columns, row_errors } = await importJson(text, { onError: "skip", schema });
  assert.deepEqual([columns, row_errors.map(({ line }) => line)], [[[1, 2]], [2, 3]]);
});

Deno.test("a workbook's dates are timestamps only if one has a time", async () => {
  const day = (serial) => `<c s="1"><v>${serial}</v></c>`;
  const S = rowsXml([["d", "t", "n", "n"], [day(45295), day(45295), 1.5, "NA"], [
    day(1),
    day(45295.5),
    "2,5",
    2,
  ]]);
  const bytes = workbookOf({ S }, { formats: [22] });
  assert.deepEqual((await importText(bytes, { format: "excel", decimal: "," })).rows, [
    { d: "2024-01-04", t: "2024-01-04T00:00:00", n: 1.5, n_2: null },
    { d: "1900-01-01", t: "2024-01-04T12:00:00", n: 2.5, n_2: 2 },
  ]);
});

Deno.test("a workbook is not written under another kind's extension", async () => {
  const fs = new MemoryFileSystem();
  await storeTable(fs, "a.pulse", [{ name: "n", type: "u8", cells: [1] }]);
  const work = () => new Pulse({ fs }).export({ input: "a.pulse", output: "a.xls" });
  await assertFails(work, "PULSE_FORMAT_UNSUPPORTED", /\.xlsx/);
});

/** Leaves out what the formats are documented not to keep. A key keeps rows from being blank. */
function portable(columns, path) {
  const kept = (cell) => cell === "" && path.includes("responses") ? "-" : cell;
  const keys = { name: "key", type: "u8", cells: columns[0].cells.map((_, row) => row) };
  return [keys, ...columns.map((c) => ({ ...c, name: `<${c.name}>`, cells: c.cells.map(kept) }))];
}

for (const path of ["t.ndjson", "t.json", "t.responses.json", "t.xlsx"]) {
  Deno.test(`tables of every type go through ${path} and back`, async () => {
    const tables = anyColumns.filter(([{ cells }]) => cells.length > 0);
    await fc.assert(
      fc.asyncProperty(tables, async (generated) => {
        const fs = new MemoryFileSystem(), pulse = new Pulse({ fs, batchRows: 7 });
        const columns = portable(generated, path);
        await storeTable(fs, "a.pulse", columns);
        await pulse.export({ input: "a.pulse", output: path });
        const schema = columns.map(({ cells: _cells, utc: _utc, ...field }) => field);
        await pulse.import({ input: path, output: "b.pulse", schema, nulls: [] });
        // The sign of zero is not kept.
        const [before, after] = ["a.pulse", "b.pulse"]
          .map((name) => JSON.parse(JSON.stringify(readBack(fs, name))));
        assert.deepEqual(after, before);
      }),
      { seed: 37, numRuns: path === "t.xlsx" ? 20 : 50 },
    );
  });
}

Deno.test("the commands take their flags", async () => {
  using folder = temporaryFolder();
  const run = (...args) => pulseEnvelope(args, { cwd: folder.path });
  const sheets = { A: rowsXml([["x"]]), B: rowsXml([["a", "b"], [1, 2], [3, 4]]) };
  Deno.writeFileSync(folder.at("in.xlsx"), workbookOf(sheets));
  await run(
    "import",
    "excel",
    "-i",
    "in.xlsx",
    "-o",
    "t.pulse",
    "--sheet",
    "2",
    "--range",
    "B1:B2",
  );
  await run("export", "responses", "-i", "t.pulse", "-o", "t.json", "--prompt", "p");
  const { prompt, responses } = JSON.parse(Deno.readTextFileSync(folder.at("t.json")));
  assert.deepEqual([prompt, responses], ["p", [["META", "b"], ["2"]]]);
  const failed = await run(
    "import",
    "responses",
    "-i",
    "t.json",
    "-o",
    "u.pulse",
    "--section",
    "2",
  );
  assert.deepEqual([failed.code, failed.errors[0].code], [1, "PULSE_FORMAT_TABLE_UNKNOWN"]);
});
