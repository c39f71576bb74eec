import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { Pulse } from "../../lib/mod.ts";
import { DiskFileSystem } from "../../lib/storage/disk-file-system.ts";
import { assertFails } from "../support/errors.ts";
import { temporaryFolder } from "../support/folders.ts";
import { assertWarns, pulseWith } from "./support.ts";

async function read(pulse, filename) {
  const { data, warnings } = await pulse.process({ cohort: { filename } });
  const { fields } = await pulse.inspect(filename);
  return { rows: data.map(Object.values), types: fields.map(({ type }) => type), warnings };
}

Deno.test("an importable file is a cohort, and its warnings are passed on", async () => {
  const { pulse } = pulseWith({ "a.csv.gz": gzipSync("n;p\n1;12%\n2;5%\n") });
  const result = await read(pulse, "a.csv.gz");
  assert.deepEqual(result.rows, [[1, 0.12], [2, 0.05]]);
  assertWarns(result, /"p"/);
  assert.match(result.warnings[0].fixup.hint, /run `pulse import` on the file first/);
});

Deno.test("the first bytes decide where the extension does not", async () => {
  const { pulse, fs } = pulseWith({ "a.csv": "n\n7\n", "notes.md": "n\n7\n", "b.pulse": "n\n7\n" });
  for (const to of ["pulse", "parquet", "arrow", "excel", "ndjson", "jsonarray"]) {
    await pulse.convert({ input: "a.csv", output: "download", to });
    assert.deepEqual((await read(pulse, "download")).rows, [[7]], to);
  }
  await pulse.import({ input: "a.csv", output: "cohort.csv" });
  assert.deepEqual((await read(pulse, "cohort.csv")).rows, [[7]]);
  fs.write("c.pulse.gz", gzipSync(fs.read("cohort.csv")));
  assert.deepEqual((await read(pulse, "c.pulse.gz")).rows, [[7]]);
  await assertFails(() => read(pulse, "notes.md"), "PULSE_IMPORT_FORMAT_UNKNOWN", /notes\.md/);
  await assertFails(() => read(pulse, "b.pulse"), "ENCODING_INVALID", /magic/);
});

Deno.test("globs match in sorted order, and a literal name wins", async () => {
  const names = ["b", "a", "a (1)", "[ab]", ".a", "~$a", "x/c", "x/y/d", "x/.z/e", "q [1]/f"];
  const { pulse } = pulseWith(Object.fromEntries(names.map((n) => [`${n}.csv`, `name\n${n}\n`])));
  const cases = {
    "*.csv": ["[ab]", "a (1)", "a", "b"],
    "?.csv": ["a", "b"],
    "[ab].csv": ["[ab]"],
    "[a-b].csv": ["a", "b"],
    "[!a].csv": ["b"],
    "a (?).csv": ["a (1)"],
    "{b,a,b}.csv": ["a", "b"],
    "{x/y/d,b}.csv": ["b", "x/y/d"],
    "x/**": ["x/c", "x/y/d"],
    "**/[bd].csv": ["b", "x/y/d"],
    "*/*.csv": ["q [1]/f", "x/c"],
    "/q [1]/*.csv": ["q [1]/f"],
  };
  for (const [glob, expected] of Object.entries(cases)) {
    assert.deepEqual((await read(pulse, glob)).rows.flat(), expected, glob);
  }
  await assertFails(() => read(pulse, "*.tsv"), "DATA_FILE", /no file matches "\*\.tsv"/);
  await assertFails(() => read(pulse, "*a".repeat(20)), "SERVICE_RESOURCE", /stars/);
});

Deno.test("columns are matched by name across formats, and gaps are null", async () => {
  const { pulse } = pulseWith({
    "d/1.csv": "id,city,__proto__\n1,Oslo,p\n",
    "d/2.ndjson": '{"city":"Rome","id":300,"ok":true}\n',
    "c.csv": "city,id\nOslo,-3\n",
  });
  await pulse.import({ input: "c.csv", output: "d/3.pulse" });
  const result = await read(pulse, "d/*");
  assert.deepEqual(result.rows, [
    [1, "Oslo", "p", null],
    [300, "Rome", null, true],
    [-3, "Oslo", null, null],
  ]);
  assert.deepEqual(result.types, [
    "i32",
    "categorical_u8",
    "nullable_categorical_u8",
    "nullable_bool",
  ]);
  assertWarns(
    result,
    /"d\/2.ndjson" and 1 other file have no column "__proto__"/,
    /"d\/1.csv" and 1 other file have no column "ok"/,
  );
});

Deno.test("types meet without silent loss", async () => {
  const decimal = (scale) => ({ type: "decimal128", scale });
  const cases = [
    [["1"], ["2.5"], [1, 2.5]],
    [["255"], [""], [255, null]],
    [[""], ["2024-01-04"], [null, "2024-01-04"]],
    [["18446744073709551615"], ["-1"], ["18446744073709551615", "-1"]],
    [["2024-01-04"], ["2024-01-05 06:00"], ["2024-01-04T00:00:00", "2024-01-05T06:00:00"]],
    [["1.5", decimal(1)], ["2.125", decimal(3)], ["1.500", "2.125"]],
    [["9007199254740993"], ["0.01", decimal(2)], ["9007199254740993.00", "0.01"]],
    [["0.1", decimal(1)], ["0.25"], [0.1, 0.25]],
    [["0.5", { type: "f32" }], ["0.1"], [0.5, 0.1]],
    [["9007199254740993"], ["0.5"], [9007199254740992, 0.5], /rounded to floats/],
    [["1.50"], ["02134"], ["1.50", "02134"], /numbers in "1.csv", but text in "2.csv"/],
    [["7", { type: "u8" }], ["TRUE"], ["7", "TRUE"], /numbers in "1.pulse", but booleans/],
    [
      ["2024-01-04"],
      ["2024-01-04T06:00+01:00"],
      ["2024-01-04T00:00:00Z", "2024-01-04T05:00:00Z"],
      /no zone in "1.csv"/,
    ],
  ];
  for (const [first, second, expected, ...patterns] of cases) {
    const { pulse, fs } = pulseWith({});
    for (const [index, [cell, type]] of [first, second].entries()) {
      const input = type ? "typed.csv" : `${index + 1}.csv`;
      fs.write(input, `v,w\n${cell},x\n`);
      const schema = [{ name: "v", ...type }];
      if (type) await pulse.import({ input, output: `${index + 1}.pulse`, schema });
    }
    const result = await read(pulse, "[12].*");
    assert.deepEqual(result.rows.map(([v]) => v), expected);
    assertWarns(result, ...patterns);
  }
});

Deno.test("labels of many files widen their type", async () => {
  const files = Array.from({ length: 300 }, (_, i) => [`${1000 + i}.csv`, `v,p\nk${i},1%\n`]);
  const result = await read(pulseWith(Object.fromEntries(files)).pulse, "*.csv");
  assert.deepEqual([result.types[0], result.rows[299][0]], ["categorical_u16", "k299"]);
  assertWarns(result, /^"1000.csv" and 299 other files: /);
});

Deno.test("a glob takes flags and a schema, and an error names its file", async () => {
  const { pulse } = pulseWith({ "1.csv": "a,b\n1,-\n", "2.csv": "a\n2\n3,4\n", "3.csv": "" });
  const job = { input: "[12].csv", output: "o.pulse", nulls: ["-"] };
  await assertFails(() => pulse.import(job), "PULSE_IMPORT_ROW_ERROR", /"2.csv", line 3/);
  const schema = [{ name: "b", type: "nullable_date" }];
  const report = await pulse.import({ ...job, schema, onError: "skip" });
  assert.deepEqual([report.rows_imported, report.rows_skipped], [2, 1]);
  assert.deepEqual(report.schema.map(({ type }) => type), ["u8", "nullable_date"]);
  assertWarns(await read(pulse, "[13].csv"), /no columns in "3.csv"/);
  await assertFails(() => read(pulse, "[3].csv"), "PULSE_IMPORT_SCHEMA_AMBIGUOUS", /"3.csv"/);
  const overwrite = () => pulse.export({ input: "*.csv", output: "2.csv" });
  await assertFails(overwrite, "DATA_FILE", /part of the input/);
});

Deno.test("temporary files are gone after a result, an error and a cancellation", async () => {
  using folder = temporaryFolder();
  let made = 0, onScratch = () => {};
  const fs = new (class extends DiskFileSystem {
    scratch() {
      made++;
      onScratch();
      return super.scratch("near");
    }
  })(folder.path);
  const files = { "a.csv": "n\n1\n2\n", "b.csv": "n\n3\n", "bad.csv": 'n\n"1\n' };
  for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(folder.at(name), text);
  const pulse = new Pulse({ fs, workers: 2 }), aggregations = [{ type: "AGG_SUM", field: "n" }];
  const sum = (filename, options) => pulse.process({ cohort: { filename }, aggregations }, options);
  assert.deepEqual(Object.values((await sum("?.csv")).data[0]), [6]);
  await assertFails(() => sum("*.csv"), "PULSE_IMPORT_ROW_ERROR");
  const interrupt = new AbortController();
  onScratch = () => interrupt.abort();
  await assertFails(() => sum("?.csv", { signal: interrupt.signal }), "PROCESSING_CANCELLED");
  assert.ok(made > 0);
  assert.deepEqual(folder.names(), Object.keys(files));
});
