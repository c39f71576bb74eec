import assert from "node:assert/strict";
import { FORMAT_NAMES, FORMATS } from "../../lib/ingest/formats.ts";
import { assertFails } from "../support/errors.ts";
import { assertWarns, pulseWith, readBack } from "./support.ts";

const textOf = (fs, path) => new TextDecoder().decode(fs.read(path));
const typesOf = ({ schema }) => schema.map(({ type }) => type);
const namesIn = (fs) => fs.list("/").map(({ name }) => name).sort();

/** Rows of equal length, whose last needs a wider type. */
function longCsv(rows) {
  return `n,t\n${"100,abc\n".repeat(rows - 1)}300,abc\n`;
}

Deno.test("convert reads under its options, and keeps the cohort that import writes", async () => {
  const { pulse, fs } = pulseWith({ "a.txt": "n;d;t\n1.500;03/04/2022;=1\nx;y;z;w\n" });
  const read = { input: "a.txt", decimal: ",", dateFormat: "%d/%m/%Y", onError: "skip" };
  const write = { output: "b.csv", outputDelimiter: "|", escapeFormulas: true };
  const report = await pulse.convert({ ...read, ...write, keepPulse: "kept.pulse" });
  assert.equal(textOf(fs, "b.csv"), `n|d|t\n1500|2022-04-03|"'=1"\n`);
  assert.deepEqual([report.rows_converted, report.rows_skipped], [1, 1]);
  assert.deepEqual(report.row_errors.map(({ line }) => line), [3]);
  await pulse.import({ ...read, output: "imported.pulse" });
  await pulse.convert({ ...read, output: "converted.pulse" });
  assert.deepEqual(fs.read("kept.pulse"), fs.read("imported.pulse"));
  assert.deepEqual(fs.read("converted.pulse"), fs.read("imported.pulse"));
});

Deno.test("a table passes through every format in turn, and a schema retypes a cohort", async () => {
  const csv = "n,x,d,t,b\n-1,0.1,2024-02-29,é,true\n,2.5,,02134,\n";
  const { pulse, fs } = pulseWith({ "start.csv": csv });
  let input = "start.csv";
  for (const extension of [...FORMAT_NAMES.map((name) => FORMATS[name].extensions[0]), ".pulse"]) {
    await pulse.convert({ input, output: input = `t${extension}` });
  }
  await pulse.convert({ input, output: "end.csv" });
  assert.equal(textOf(fs, "end.csv"), csv);
  const schema = [{ name: "x", type: "decimal128", scale: 2 }];
  await pulse.convert({ input, from: "pulse", output: "exact.pulse", schema });
  assert.deepEqual(readBack(fs, "exact.pulse").columns[1], ["0.10", "2.50"]);
});

Deno.test("typed columns are narrowed only on their way into a cohort", async () => {
  const { pulse } = pulseWith({ "a.csv": "n\n7\n" }), schema = [{ name: "n", type: "i64" }];
  await pulse.convert({ input: "a.csv", output: "a.parquet", schema });
  const typesIn = async (output) => typesOf(await pulse.convert({ input: "a.parquet", output }));
  assert.deepEqual(await typesIn("a.arrow"), ["nullable_i64"]);
  assert.deepEqual(await typesIn("a.pulse"), ["u8"]);
});

Deno.test("a conversion that fails writes nothing", async () => {
  const { pulse, fs } = pulseWith({ "a.csv": `t\n${"x".repeat(40_000)}\n` });
  const fails = (job, ...expected) =>
    assertFails(() => pulse.convert({ input: "a.csv", ...job }), ...expected);
  await fails({ output: "a.xlsx", keepPulse: "a.pulse" }, "PULSE_FORMAT_LIMIT");
  await fails({ output: "a.csv" }, "DATA_FILE", /is the input/);
  await fails({ output: "b.csv", keepPulse: "a.csv" }, "DATA_FILE", /is the input/);
  await fails({ output: "b.csv", keepPulse: "./b.csv" }, "DATA_FILE", /two outputs/);
  await fails({ output: "b.dat" }, "PULSE_IMPORT_FORMAT_UNKNOWN", /b\.dat/);
  await fails({ output: "b", to: "parqet" }, "PULSE_IMPORT_FORMAT_UNKNOWN", /"parquet"/);
  await fails({ output: new WritableStream(), to: "pulse" }, "PROCESSING_CONFIG");
  assert.deepEqual(namesIn(fs), ["a.csv"]);
});

Deno.test("an option that the source's format does not heed raises a warning", async () => {
  const { pulse } = pulseWith({ "a.ndjson": '{"n":1}\n' });
  const report = await pulse.convert({ input: "a.ndjson", output: "b.csv", skipRows: 1 });
  assertWarns(report, /^--skip-rows has no effect/);
});

Deno.test("a prediction sees all rows, or estimates them from a sample", async () => {
  const { pulse, fs } = pulseWith({ "a.csv": longCsv(5000) });
  const whole = await pulse.predictImport({ input: "a.csv" });
  assert.deepEqual([typesOf(whole)[0], whole.estimated_rows, whole.sampled], ["u16", 5000, false]);
  assert.equal((await pulse.predictImport({ input: "a.csv", sampleRows: 5000 })).sampled, false);
  assert.deepEqual(namesIn(fs), ["a.csv"]);
  const expected = { "a.csv": 5000, "a.ndjson": 5000, "a.parquet": 5000, "a.arrow": null };
  for (const [input, rows] of Object.entries(expected)) {
    if (input !== "a.csv") await pulse.convert({ input: "a.csv", output: input });
    const { estimated_rows, sampled } = await pulse.predictImport({ input, sampleRows: 500 });
    assert.ok(sampled && (rows ? Math.abs(estimated_rows - rows) < 50 : !estimated_rows), input);
  }
  const glob = await pulse.predictImport({ input: "a.{csv,parquet}", sampleRows: 100 });
  assert.equal(glob.estimated_rows, 10_000);
});

Deno.test("predictions of export and convert meet the writer's warnings and limits", async () => {
  const { pulse, fs } = pulseWith({ "a.csv": "t\n=1+1\n", "long.csv": longCsv(2 ** 20) });
  const plain = await pulse.predictExport({ input: "a.csv" });
  assert.deepEqual([plain.estimated_rows, plain.estimated_bytes, plain.warnings], [1, null, []]);
  const csv = await pulse.predictExport({ input: "a.csv", format: "csv" });
  assert.equal(csv.estimated_bytes, "t\n=1+1\n".length);
  assertWarns(csv, /formula/);
  const converted = await pulse.predictConvert({ input: "a.csv", output: "b.tsv" });
  assert.deepEqual([converted.to, converted.estimated_rows], ["tsv", 1]);
  assertWarns(converted, /formula/);
  for (const sampleRows of [undefined, 10]) {
    const job = { input: "long.csv", output: "b.xlsx", sampleRows };
    await assertFails(() => pulse.predictConvert(job), "PULSE_FORMAT_LIMIT", /1,048,575 rows/);
  }
  assert.deepEqual(namesIn(fs), ["a.csv", "long.csv"]);
});
