import assert from "node:assert/strict";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";
import { assertWarns, importColumn, importText } from "./support.ts";

function as(type, more = {}) {
  return { schema: [{ name: "v", type, ...more }] };
}

Deno.test("a schema reads spellings that inference would not", async () => {
  const cases = [
    ["007|+8|9.0|1e2", as("u32"), [7, 8, 9, 100]],
    ["1|007|2", as("f32"), [1, 7, 2]],
    ["yes|N|1|f|", as("nullable_bool"), [true, false, true, false, null]],
    ["1.0|NA|2", as("categorical_u16"), ["1.0", "NA", "2"]],
    ["2024-01-04", as("timestamp"), ["2024-01-04T00:00:00"]],
    ["0.1|3|-7.250", as("decimal128", { precision: 5, scale: 2 }), ["0.10", "3.00", "-7.25"]],
    ["0.10|3|1e-3", as("decimal128"), ["0.100", "3.000", "0.001"]],
    ["1.234,5|3", { ...as("decimal128"), delimiter: ";" }, ["1234.5", "3.0"]],
    ["|", as("nullable_date"), [null, null]],
  ];
  for (const [line, options, values] of cases) {
    const column = await importColumn(line.split("|"), options);
    assert.deepEqual([column.type, column.values], [options.schema[0].type, values]);
  }
});

Deno.test("a value that breaks the schema is named with its line and column", async () => {
  const cases = [
    ["256", as("u8")],
    ["255", as("nullable_u8")],
    ["-1", as("u64")],
    ["1.250", as("u32")],
    ["1e39", as("f32")],
    ["soon", as("f64")],
    ["1.005", as("decimal128", { scale: 2 })],
    ["1000", as("decimal128", { precision: 5, scale: 2 })],
    ["2", as("packed_bool")],
    ["NA", as("f64")],
    ["", as("categorical_u8")],
  ];
  for (const [value, options] of cases) {
    for (const batchRows of [1, 4096]) {
      const text = `k,v\na,1\nb,0\nc,${value}\nd,1\n`;
      const work = () => importText(text, { ...options, batchRows });
      const { details } = await assertFails(work, "PULSE_IMPORT_ROW_ERROR", /line 4, column 2/);
      assert.deepEqual(details, { line: 4, column: 2, field: "v", value });
    }
  }
});

Deno.test("skipped rows are reported, and have no say in other columns", async () => {
  const text = "v,n,s\n1,2,a\nx,oops,b\n3,4,c,d\n300,70000,e\n5,6,f\n";
  for (const workers of [1, 3]) {
    const table = await importText(text, { ...as("u8"), onError: "skip", workers });
    assert.deepEqual(table.columns, [[1, 5], [2, 6], ["a", "f"]]);
    assert.deepEqual(table.types, ["u8", "u8", "categorical_u8"]);
    assert.deepEqual([table.rows_skipped, table.row_errors.map((e) => e.line)], [3, [3, 4, 5]]);
    assertWarns(table, /line 3.*"x"/, /line 4.*"d"/, /line 5.*"300"/);
  }
});

Deno.test("many skipped rows are counted in full and listed up to a limit", async () => {
  const table = await importText(`a,b\n1,2\n${"1,2,3\n".repeat(12_000)}`, { onError: "skip" });
  const { rows_imported, rows_skipped, row_errors, warnings } = table;
  assert.deepEqual([rows_imported, rows_skipped, row_errors.length], [1, 12_000, 10_000]);
  assert.match(warnings.at(-1).message, /12,000 rows are skipped/);
});

Deno.test("a schema does not settle an ambiguous date", async () => {
  const work = () => importColumn(["03/04/2022"], as("date"));
  await assertFails(work, "PULSE_IMPORT_DATE_AMBIGUOUS", /--date-format/);
});

Deno.test("a faulty schema is refused with the nearest valid name", async () => {
  const fails = (schema, ...rest) =>
    assertFails(() => importText("price\n1\n", { schema }), ...rest);
  const code = "PULSE_IMPORT_SCHEMA_INVALID", price = { name: "price", type: "u8" };
  await fails([{ name: "prize", type: "u8" }], code, /did you mean "price"/);
  await fails([{ name: "price", type: "nulable_u8" }], code, /did you mean "nullable_u8"/);
  await fails([price, price], code, /repeats "price"/);
  await fails([{ ...price, scale: 2 }], code, /no precision or scale/);
  await fails({ fields: [] }, code, /must be a list/);
  await fails([{ ...price, description: "é".repeat(501) }], "PULSE_IMPORT_DESCRIPTION_TOO_LONG");
  const labels = Array.from({ length: 257 }, (_, n) => `l${n}`);
  const overflow = () => importColumn(labels, as("categorical_u8"));
  await assertFails(overflow, "PULSE_IMPORT_CATEGORICAL_OVERFLOW", /"l256"/);
});

Deno.test("a template comes from the first rows, and is a valid schema", async () => {
  const fs = new MemoryFileSystem(), pulse = new Pulse({ fs });
  fs.write("a.tsv", "n\tday\n1\t2024-01-04\n2\t\nx\t\ty\n");
  const { schema } = await pulse.schemaTemplate({ input: "a.tsv", sampleRows: 2 });
  assert.deepEqual(schema, [
    { name: "n", type: "u8", description: "" },
    { name: "day", type: "nullable_date", description: "" },
  ]);
  const described = [{ ...schema[0], description: "A count" }, schema[1]];
  const job = { input: "a.tsv", output: "a.pulse", schema: described, onError: "skip" };
  assert.deepEqual((await pulse.import(job)).schema, described);
});
