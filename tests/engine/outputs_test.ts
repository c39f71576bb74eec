import assert from "node:assert/strict";
import { Pulse } from "../../lib/mod.ts";
import { readBytes } from "../../lib/storage/file-access.ts";
import { COHORT, storeColumns } from "../support/requests.ts";

const SALES = {
  region: ["categorical_u16", ["west", "east", "north", "east"]],
  units: ["u32", [1, 2, 3, 4]],
};

function textOf(fs, path) {
  const file = fs.open(path);
  return new TextDecoder().decode(readBytes(file, 0, file.size));
}

Deno.test("outputs take the rows out of the response and into files", async () => {
  const fs = await storeColumns(SALES), pulse = new Pulse({ fs });
  const response = await pulse.process({
    cohort: COHORT,
    groups: [{ field: "region" }],
    aggregations: [{ field: "units", label: "units" }],
    outputs: [{ filename: "totals.csv" }, { format: "pulse", filename: "totals" }],
  });
  assert.equal("data" in response, false);
  assert.deepEqual(response.outputs, [
    { format: "csv", filename: "totals.csv", rows: 3 },
    { format: "pulse", filename: "totals", rows: 3 },
  ]);
  assert.equal(textOf(fs, "totals.csv"), "region,units\neast,6\nnorth,3\nwest,1\n");
  assert.deepEqual((await pulse.sample("totals", 1)).rows, [{ region: "east", units: 6 }]);
});

Deno.test("a cohort can replace itself, keeping its types and only the labels in use", async () => {
  const pulse = new Pulse({ fs: await storeColumns(SALES) });
  const { data } = await pulse.process({
    cohort: COHORT,
    filterers: [{ type: "FILTER_RANGE", field: "units", values: [3, ""] }],
    outputs: [{ filename: "t.pulse" }, { format: "json" }],
  });
  assert.deepEqual(data, [{ region: "north", units: 3 }, { region: "east", units: 4 }]);
  const { fields, record_count } = await pulse.inspect("t.pulse");
  assert.deepEqual(
    [record_count, fields.map(({ type }) => type), fields[0].dictionary.entries],
    [2, ["categorical_u16", "u32"], ["north", "east"]],
  );
});

Deno.test("no other output replaces a file that the request reads", async () => {
  const fs = await storeColumns(SALES), pulse = new Pulse({ fs });
  await pulse.export({ input: "t.pulse", output: "a.csv" });
  const csv = { filename: "a.csv" }, joins = [{ right: "a.csv", kind: "cross", as: "r_" }];
  const cases = [
    [{ cohort: csv }, csv],
    [{ cohort: csv }, { ...csv, format: "pulse" }],
    [{ cohort: { filename: "*.csv" } }, csv],
    [{ cohort: { request: { cohort: csv } } }, csv],
    [{ cohort: COHORT, joins }, csv],
    [{ cohort: COHORT }, { filename: "t.pulse", format: "csv" }],
  ];
  for (const [request, output] of cases) {
    const outputs = [{ filename: "first.csv" }, output];
    await assert.rejects(pulse.process({ ...request, limit: 1, outputs }), { code: "DATA_FILE" });
  }
  assert.equal(textOf(fs, "a.csv"), "region,units\nwest,1\neast,2\nnorth,3\neast,4\n");
  assert.equal(fs.exists("first.csv"), false);
  await pulse.process({ cohort: COHORT, limit: 1, outputs: [csv] });
  assert.equal(textOf(fs, "a.csv"), "region,units\nwest,1\n");
});

Deno.test("a file under the extension of another format is warned of", async () => {
  const pulse = new Pulse({ fs: await storeColumns(SALES) }), input = "t.pulse";
  const codes = async (call) => (await call).warnings.map(({ code }) => code);
  const written = (format, filename) =>
    pulse.process({ cohort: COHORT, outputs: [{ format, filename }] });
  const misleading = [
    () => pulse.export({ input, output: "a.xlsx", format: "csv" }),
    () => pulse.export({ input, output: "b.pulse", format: "csv" }),
    () => pulse.import({ input, output: "c.parquet" }),
    () => pulse.convert({ input, output: "d.csv.gz", to: "arrow" }),
    () => pulse.convert({ input, output: "e.csv", to: "pulse" }),
    () => pulse.convert({ input, output: "f.csv", keepPulse: "f.json" }),
    () => pulse.predictConvert({ input, output: "g.txt", to: "parquet" }),
    () => written("parquet", "h.csv"),
    () => written("pulse", "i.csv"),
    () => pulse.import({ input, output: "i.pulse.gz" }),
  ];
  for (const call of misleading) {
    assert.deepEqual(await codes(call()), ["PULSE_EXPORT_EXTENSION_MISMATCH"], `${call}`);
  }
  const usual = { "j.csv": "tsv", "k.json": "ndjson", "l.txt": "ndjson", "m.dat": "parquet" };
  for (const [name, format] of Object.entries(usual)) {
    assert.deepEqual(await codes(written(format, name)), []);
  }
});
