import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Pulse, PulseError } from "../../lib/mod.ts";
import { DiskFileSystem } from "../../lib/storage/disk-file-system.ts";
import { assertFails } from "../support/errors.ts";
import { temporaryFolder } from "../support/folders.ts";
import { importText, readBack } from "./support.ts";

const POOLS = [
  ["1", "70000", "-3", "9007199254740993", "2.50", "1e3"],
  ["1", "1.234", "1,234", "9,25", "2.5", "1 000"],
  ["01/01/2020", "03/04/2022", "25/04/2022", "04/25/2022", "2022-01-01", "2022-01-01 10:00Z"],
  ["true", "FALSE", "$5", "12%", "007"],
  ["a", "b\nc,d\n1;2", 'say "x"\r\n', "é", " "],
];
const column = fc.constantFrom(...POOLS).chain((pool) =>
  fc.shuffledSubarray(pool, { minLength: 1 })
);
const table = fc.tuple(fc.array(column, { minLength: 1, maxLength: 4 }), fc.constantFrom(",", ";"))
  .chain(([columns, delimiter]) => {
    const cells = columns.map((pool) =>
      fc.oneof(
        { weight: 8, arbitrary: fc.constant(pool[0]) },
        { weight: 2, arbitrary: fc.constantFrom(...pool, "", "NA") },
      )
    );
    const quoted = (cell) => /[,;"\n]|^ /.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
    return fc.array(fc.tuple(...cells), { maxLength: 30, size: "max" }).map((rows) =>
      [columns.map((_, index) => `c${index}`), ...rows]
        .map((row) => `${row.map(quoted).join(delimiter)}\n`).join("")
    );
  });
const splitting = fc.record({
  workers: fc.integer({ min: 1, max: 6 }),
  batchRows: fc.constantFrom(1, 2, 7),
});

/** A result, or the coded error in its place. */
function outcome(contents, options) {
  return importText(contents, options).catch((error) => {
    assert.ok(error instanceof PulseError);
    assert.notEqual(error.code, "SERVICE_INTERNAL", error.cause?.stack);
    return error.diagnostics;
  });
}

Deno.test("bytes and warnings do not depend on how the rows are split", async () => {
  const types = ["u8", "nullable_f64", "nullable_date", "nullable_decimal128", "categorical_u8"];
  const schema = fc.option(fc.constantFrom(...types).map((type) => [{ name: "c0", type }]), {
    nil: undefined,
    freq: 2,
  });
  const property = fc.asyncProperty(table, schema, splitting, async (text, schema, split) => {
    const options = { schema, onError: "skip" };
    assert.deepEqual(await outcome(text, { ...options, ...split }), await outcome(text, options));
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

Deno.test("mutated files end in a result or a coded error, the same for any split", async () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(3),
    fc.constantFrom(0, 9, 10, 13, 32, 34, 34, 44, 59, 0xc3, 0xff),
  );
  const edits = fc.array(edit, { minLength: 1, maxLength: 6 });
  const onError = fc.constantFrom("fail", "skip");
  const property = fc.asyncProperty(
    table,
    edits,
    onError,
    splitting,
    async (text, edits, onError, split) => {
      const bytes = [...new TextEncoder().encode(text)];
      for (const [at, cut, byte] of edits) bytes.splice(at % bytes.length, cut, byte);
      const mutated = Uint8Array.from(bytes);
      assert.deepEqual(
        await outcome(mutated, { onError, ...split }),
        await outcome(mutated, { onError }),
      );
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 200 });
});

Deno.test("worker threads give the rows of the file, with line ends inside quotes", async () => {
  using folder = temporaryFolder();
  const rows = Array.from({ length: 30_000 }, (_, n) => (
    { n, note: `${n % 700}\n1,a,2\n2,b,3\n${"3,c,4\n".repeat(n % 9)}`, x: n % 11 ? n / 8 : null }
  ));
  const lines = rows.map(({ n, note, x }) => `${n},"${note}",${x ?? ""}\r\n`);
  Deno.writeTextFileSync(folder.at("a.csv"), `n,note,x\r\n${lines.join("")}`);
  for (const workers of [1, 3]) {
    const pulse = new Pulse({ dataDir: folder.path, workers });
    await pulse.import({ input: "a.csv", output: `${workers}.pulse` });
  }
  assert.deepEqual(folder.names(), ["1.pulse", "3.pulse", "a.csv"]);
  assert.deepEqual(
    Deno.readFileSync(folder.at("3.pulse")),
    Deno.readFileSync(folder.at("1.pulse")),
  );
  const fs = new DiskFileSystem(folder.path);
  assert.equal(JSON.stringify(readBack(fs, "3.pulse").rows), JSON.stringify(rows));
});

Deno.test("a stream that breaks or stays silent ends in a coded error", async () => {
  using folder = temporaryFolder();
  const pulse = new Pulse({ dataDir: folder.path });
  const from = (source, call) => () =>
    pulse.import({ input: new ReadableStream(source), format: "csv", output: "a.pulse" }, call);
  await assertFails(
    from({ pull: (stream) => stream.error(new Error("reset")) }),
    "ENCODING_IO",
    /reset/,
  );
  await assertFails(from({}, { signal: AbortSignal.timeout(1) }), "PROCESSING_CANCELLED");
  assert.deepEqual(folder.names(), []);
});

Deno.test("a failed import leaves no file, and an existing one untouched", async () => {
  using folder = temporaryFolder();
  const pulse = new Pulse({ dataDir: folder.path, workers: 2 });
  Deno.writeTextFileSync(folder.at("a.csv"), `a,b\n${"1,2\n".repeat(5000)}1,2,3\n`);
  Deno.writeTextFileSync(folder.at("old.pulse"), "old");
  const into = (output, call) => () => pulse.import({ input: "a.csv", output }, call);
  await assertFails(into("new.pulse"), "PULSE_IMPORT_ROW_ERROR", /line 5,002/);
  await assertFails(into("old.pulse"), "PULSE_IMPORT_ROW_ERROR");
  await assertFails(into("old.pulse", { signal: AbortSignal.abort() }), "PROCESSING_CANCELLED");
  await assertFails(into("./a.csv"), "DATA_FILE", /is the input/);
  await assertFails(
    () => pulse.import({ input: "b.csv", output: "b.pulse" }),
    "DATA_FILE",
    /b.csv/,
  );
  assert.deepEqual(folder.names(), ["a.csv", "old.pulse"]);
  assert.equal(Deno.readTextFileSync(folder.at("old.pulse")), "old");
});
