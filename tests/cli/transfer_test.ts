import assert from "node:assert/strict";
import { outputOf } from "../../cli/commands/transfer-parts.ts";
import { pulseEnvelope, runPulse } from "../support/cli.ts";
import { temporaryFolder } from "../support/folders.ts";

Deno.test("a table goes from standard input to standard output, under its flags", async () => {
  using folder = temporaryFolder();
  const options = { cwd: folder.path, stdin: "1.000;03/04/2022;-\n2;?;x\n" };
  const flags = "--no-header --decimal , --date-format %d/%m/%Y --null - --null ?".split(" ");
  const template = await runPulse(
    ["import", "schema-template", "-", "-f", "csv", ...flags],
    options,
  );
  const types = JSON.parse(template.stdout).map(({ type }) => type);
  assert.deepEqual(types, ["u16", "nullable_date", "nullable_categorical_u8"]);
  Deno.writeTextFileSync(folder.at("s.json"), template.stdout);
  const args = ["import", "csv", "-i", "-", "-o", "a.pulse", "--schema", "s.json", ...flags];
  const { code, data } = await pulseEnvelope(args, options);
  assert.deepEqual([code, data.rows_imported], [0, 2]);
  const { stdout } = await runPulse(["export", "tsv", "-i", "a.pulse", "-o", "-"], options);
  assert.equal(stdout, "column_1\tcolumn_2\tcolumn_3\n1000\t2022-04-03\t\n2\t\tx\n");
});

Deno.test("convert works between pipes, and the predictions write nothing", async () => {
  using folder = temporaryFolder();
  const options = { cwd: folder.path, stdin: "n;t\n9,5;x\n" };
  const flags = "--from csv --to ndjson --keep-pulse a.pulse".split(" ");
  const predicted = await pulseEnvelope(["convert", "predict", "-", "-", ...flags], options);
  assert.deepEqual([predicted.data.estimated_rows, folder.names()], [1, []]);
  const { stdout } = await runPulse(["convert", "-", "-", ...flags], options);
  assert.equal(stdout, '{"n":9.5,"t":"x"}\n');
  const exported = await runPulse(["export", "predict", "-i", "*.pulse", "-f", "csv"], options);
  assert.match(exported.stdout, /^Would export 1 row of 2 fields in 10 bytes\n +f64 +n\n/);
  const imported = await pulseEnvelope(["import", "predict", "-i", "-", "-f", "csv"], options);
  assert.deepEqual(imported.data.schema.map(({ type }) => type), ["f64", "categorical_u8"]);
  assert.deepEqual(folder.names(), ["a.pulse"]);
});

Deno.test("a binary format goes to a pipe, and not to a terminal", () => {
  for (const format of ["parquet", "arrow", "excel"]) {
    assert.throws(() => outputOf("-", false, format, true), { code: "CLI_INPUT" });
    assert.ok(outputOf("-", false, format, false) instanceof WritableStream);
    assert.equal(outputOf("a", false, format, true), "a");
  }
  assert.ok(outputOf("-", false, "csv", true) instanceof WritableStream);
});

Deno.test("where - cannot be a stream, it does not become the name of a file", async () => {
  using folder = temporaryFolder();
  const options = { cwd: folder.path, stdin: "n\n1\n" };
  for (const line of ["convert - a.csv --from csv --keep-pulse -", "import csv -i - -o -"]) {
    const { errors } = await pulseEnvelope(line.split(" "), options);
    assert.deepEqual([errors[0].code, folder.names()], ["CLI_INPUT", []]);
  }
  assert.match((await runPulse(["describe", "-"], options)).stderr, /pulse import csv -i -/);
});
