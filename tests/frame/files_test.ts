import assert from "node:assert/strict";
import { Frame } from "../../lib/frame/mod.ts";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";
import { temporaryFolder } from "../support/folders.ts";

const exact = Frame.fromColumns({
  id: [2n ** 63n - 1n, -(2n ** 63n) + 1n, null],
  price: ["12345678901234567890.25", "-0.01", null],
  day: ["0001-01-01", "2024-02-29", null],
  at: ["9999-12-31T23:59:59.999999Z", "1969-12-31T23:59:59.000001Z", null],
  x: [0.1, -Infinity, null],
  flag: [true, false, null],
  text: ["é", "", null],
}, { types: { price: "decimal", day: "date", at: "timestamp" } });

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

function filesOf(contents) {
  const fs = new MemoryFileSystem();
  for (const [name, text] of Object.entries(contents)) fs.write(name, text);
  return fs;
}

Deno.test("typed files keep every value, and need not stay in place", async () => {
  using folder = temporaryFolder();
  for (const name of ["a.pulse", "a.parquet", "a.arrow"]) {
    assert.equal((await exact.write(name, { dataDir: folder.path })).rows_exported, 3);
    const back = await Frame.read(folder.at(name));
    Deno.removeSync(folder.at(name));
    assert.deepEqual([back.types, back.toRows()], [exact.types, exact.toRows()]);
  }
});

Deno.test("nulls that a step brings to a narrow column are written", async () => {
  const fs = filesOf({ "a.csv": "n,m\n255,65535\n0,1\n" });
  const shifted = (await Frame.read("a.csv", { fs })).shift();
  for (const name of ["b.pulse", "b.parquet", "b.arrow", "b.csv"]) {
    await shifted.withColumn("i", [1, 2]).write(name, { fs });
    assert.deepEqual((await Frame.read(name, { fs })).toRows(), [[null, null, 1], [255, 65535, 2]]);
  }
});

Deno.test("Arrow tables go out and come back, with their metadata", async () => {
  const table = await exact.withMetadata({ source: "till" }).toArrow();
  assert.deepEqual([...table.getChild("id")], [2n ** 63n - 1n, -(2n ** 63n) + 1n, null]);
  assert.deepEqual([...table.getChild("text")], ["é", "", null]);
  const back = await Frame.fromArrow(table);
  assert.deepEqual([back.toRows(), back.metadata], [exact.toRows(), { source: "till" }]);
  assert.deepEqual((await Frame.fromArrow(table.slice(1, 2))).toRows(), [exact.toRows()[1]]);
  assert.deepEqual((await Frame.fromArrow(await exact.head(0).toArrow())).columns, exact.columns);
  await assertFails(() => Frame.fromArrow([{ a: 1 }]), "SERVICE_VALIDATION", /an array/);
});

Deno.test("import warnings reach the frame, its printed form and its requests", async () => {
  const fs = filesOf({ "a.csv": "day,n\n03/04/2022,1\n05/06/2022,2\n" });
  const frame = (await Frame.read("a.csv", { fs })).head(1),
    codes = ["PULSE_IMPORT_DATE_AMBIGUOUS"];
  assert.deepEqual(codesOf(frame), codes);
  assert.match(String(frame), /PULSE_IMPORT_DATE_AMBIGUOUS/);
  assert.deepEqual(codesOf(await frame.process({})), codes);
  assert.deepEqual(codesOf(await frame.write("b.csv", { fs })), codes);
  const told = await Frame.read("a.csv", { fs, dateFormat: "%d/%m/%Y" });
  assert.deepEqual([told.at(0).day, told.warnings], ["2022-04-03", []]);
});

Deno.test("globs, streams, schemas and skipped rows are read", async () => {
  const fs = filesOf({
    "1.csv": "a,b\n1,x\n",
    "2.csv": "b,a\ny,2\n",
    "bad.txt": "a,b\n1,2,3\n4,5\n",
  });
  assert.deepEqual((await Frame.read("*.csv", { fs })).toRows(), [[1, "x"], [2, "y"]]);
  const stream = new Blob(['{"a": 1.50}\n']).stream(), schema = [{ name: "a", type: "decimal128" }];
  assert.deepEqual((await Frame.read(stream, { format: "ndjson", schema })).toRows(), [["1.50"]]);
  const skipped = await Frame.read("bad.txt", { fs, onError: "skip", skipRows: 0 });
  assert.deepEqual([skipped.toRows(), codesOf(skipped)], [[[4, 5]], ["PULSE_IMPORT_ROW_ERROR"]]);
  await assertFails(() => Frame.read("none.csv", { fs }), "DATA_FILE");
  await assertFails(() => exact.write("a.unknown", { fs }), "PULSE_IMPORT_FORMAT_UNKNOWN");
});

Deno.test("32-bit floats keep their short digits beside wider ones", async () => {
  const fs = filesOf({ "a.csv": "x\n0.1\n" });
  const frame = await Frame.read("a.csv", { fs, schema: [{ name: "x", type: "f32" }] });
  assert.deepEqual(frame.insertRows(1, [{ x: 0.2 }]).toRows(), [[0.1], [0.2]]);
  assert.ok(frame.column("x").includes(0.1));
});

Deno.test("a request on a frame is answered as one on its file", async () => {
  const fs = new MemoryFileSystem();
  const frame = Frame.fromColumns({ x: [1, 2, 3, 4], y: [1, 3, 2, 4], g: ["b", "a", "b", "a"] });
  const request = {
    regressions: [{ type: "REG_OLS", target: "y", predictors: ["x"] }],
    groups: [{ field: "g" }],
    aggregations: [{ type: "AGG_SUM", field: "y", label: "y" }],
  };
  const { data, regressions } = await frame.process(request);
  assert.deepEqual(data, [{ g: "a", y: 7 }, { g: "b", y: 3 }]);
  assert.ok(Math.abs(regressions[0].coefficients.x - 0.8) < 1e-12);
  await frame.write("a.pulse", { fs });
  const filed = await new Pulse({ fs }).process({ cohort: { filename: "a.pulse" }, ...request });
  assert.deepEqual(regressions, filed.regressions);
  await assertFails(() => frame.process({ select: ["z"] }), "SERVICE_VALIDATION", /"z"/);
});
