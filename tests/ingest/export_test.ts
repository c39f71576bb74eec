import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import * as fc from "fast-check";
import { Cohort } from "../../lib/codec/cohort.ts";
import { kindOf } from "../../lib/column/field.ts";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";
import { anyColumns, readCells, storeTable } from "../support/tables.ts";
import { assertWarns } from "./support.ts";

async function exported(columns, options = {}) {
  const fs = new MemoryFileSystem(), pulse = new Pulse({ fs });
  await storeTable(fs, "t.pulse", columns);
  const job = { input: "t.pulse", output: "t.csv", ...options }, report = await pulse.export(job);
  const bytes = fs.exists(String(job.output)) ? fs.read(job.output) : undefined;
  return { ...report, fs, pulse, bytes, text: new TextDecoder().decode(bytes) };
}

function text(name, cells) {
  return { name, type: "nullable_categorical_u8", cells };
}

Deno.test("values are written in their shortest exact spelling", async () => {
  const { text: csv, rows_exported } = await exported([
    { name: "i", type: "nullable_i64", cells: [-1000000007, 2n ** 53n + 1n, null] },
    { name: "f", type: "f64", cells: [0.1 + 0.2, 1e21, -2.5] },
    { name: "g", type: "f32", cells: [Math.fround(0.1), -Infinity, 3] },
    { name: "m", type: "decimal128", precision: 9, scale: 2, cells: [150, -5, 0] },
    { name: "b", type: "nullable_bool", cells: [1, 0, null] },
    { name: "d", type: "date", cells: [0, -1, 19726] },
    { name: "t", type: "timestamp", utc: true, cells: [0, -1, 3_723_500_000] },
    text("s;", ['a,"b"', "", " c"]),
  ]);
  assert.equal(rows_exported, 3);
  assert.deepEqual(csv.split("\n"), [
    'i,f,g,m,b,d,t,"s;"',
    '-1000000007,0.30000000000000004,0.1,1.50,true,1970-01-01,1970-01-01T00:00:00Z,"a,""b"""',
    '9007199254740993,1e+21,-Infinity,-0.05,false,1969-12-31,1969-12-31T23:59:59.999999Z,""',
    ',-2.5,3,0.00,,2024-01-04,1970-01-01T01:02:03.5Z," c"',
    "",
  ]);
});

Deno.test("floats are spelt as the language spells them", async () => {
  const short = fc.tuple(fc.maxSafeInteger(), fc.nat(12), fc.nat(12))
    .map(([n, cut, places]) => Number(`${Math.trunc(n / 10 ** cut)}e-${places}`));
  const cells = (await fc.sample(short, { seed: 1, numRuns: 5000 })).filter((n) =>
    Math.abs(n) >= 1e-6
  );
  const { text: csv } = await exported([{ name: "f", type: "f64", cells }]);
  assert.deepEqual(csv.split("\n").slice(1, -1), cells.map(String));
});

Deno.test("any table comes back from CSV and TSV under its schema", async () => {
  const output = fc.constantFrom("t.csv", "t.tsv");
  const property = fc.asyncProperty(anyColumns, output, async (any, output) => {
    const columns = any.filter(({ name }) => name !== "");
    fc.pre(columns.some((column) => kindOf(column) !== "text"));
    const { fs, pulse } = await exported(columns, { output });
    const schema = columns.map(({ name, type, precision, scale }) => ({
      name,
      type,
      precision,
      scale,
    }));
    await pulse.import({ input: output, output: "u.pulse", schema });
    const cohort = new Cohort(fs.open("u.pulse")), batches = cohort.scan(0, cohort.rowCount, 99);
    const cells = await readCells({ fields: cohort.fields, batches });
    assert.deepEqual([...cells], columns.map(({ name, cells }) => [name, cells]));
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

Deno.test("a row of nulls is not written as a blank one", async () => {
  const mixed = await exported([text("s", [null]), {
    name: "n",
    type: "nullable_u8",
    cells: [null],
  }]);
  assert.equal(mixed.text, 's,n\n,""\n');
  assertWarns(mixed);
  assertWarns(await exported([text("s", [null])]), /1 row of nothing but nulls/);
});

Deno.test("formulas are kept with a warning, or escaped", async () => {
  const columns = [text("@h", ["-5", "=1+1", "+a"])];
  const exact = await exported(columns);
  assert.equal(exact.text, "@h\n-5\n=1+1\n+a\n");
  assertWarns(exact, /"@h"; --escape-formulas/, /"=1\+1"; --escape-formulas/);
  const escaped = await exported(columns, { escapeFormulas: true });
  assert.equal(escaped.text, `"'@h"\n-5\n"'=1+1"\n"'+a"\n`);
  assertWarns(escaped);
});

Deno.test("rows go to a stream or a gzip file, with any delimiter", async () => {
  const columns = [text("a", ["x;y"]), text("b", ["1,2"])], chunks = [];
  const output = new WritableStream({ write: (chunk) => void chunks.push(chunk) });
  await exported(columns, { output, format: "csv", delimiter: ";" });
  assert.equal(await new Blob(chunks).text(), 'a;b\n"x;y";1,2\n');
  const { bytes } = await exported(columns, { output: "t.tsv.gz" });
  assert.equal(gunzipSync(bytes).toString(), "a\tb\nx;y\t1,2\n");
  await assertFails(() => exported(columns, { output: "t.xyz" }), "PULSE_IMPORT_FORMAT_UNKNOWN");
  await assertFails(() => exported(columns, { delimiter: "." }), "PROCESSING_CONFIG");
});
