import assert from "node:assert/strict";
import { Pulse } from "../../../lib/mod.ts";
import { pulseEnvelope, runPulse } from "../../support/cli.ts";
import { temporaryFolder } from "../../support/folders.ts";

Deno.test("import auto, list and drop follow the environment", async () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(folder.at("t.csv"), "n\n1\n2\n");
  const env = { PULSE_DATA_DIR: folder.path, PULSE_IMPORTS_DIR: "pool", PULSE_IMPORT_TTL: "30m" };
  const { data } = await pulseEnvelope(["import", "auto", "t.csv"], { env });
  assert.deepEqual([data.path, data.rows_imported, data.ttl_seconds], ["pool/t.pulse", 2, 1800]);
  assert.match(
    (await runPulse(["import", "list"], { env })).stdout,
    /^t +2 rows from t.csv, expires in 29m/,
  );
  assert.equal((await runPulse(["import", "drop", "t"], { env })).stdout, "Dropped t\n");
  const { code, errors } = await pulseEnvelope(["import", "drop", "t"], { env });
  assert.deepEqual([code, errors[0].code], [1, "PULSE_IMPORT_HANDLE_UNKNOWN"]);
});

Deno.test("processes that share a pool each get their own source's rows", async () => {
  using folder = temporaryFolder();
  const counts = [30_000, 30_001], pulse = new Pulse({ dataDir: folder.path });
  for (const count of counts) {
    Deno.mkdirSync(folder.at(`${count}`));
    Deno.writeTextFileSync(folder.at(`${count}/t.csv`), `n\n${"1\n".repeat(count)}`);
  }
  const asked = [...counts, ...counts];
  const reports = await Promise.all(
    asked.map((count) => pulseEnvelope(["import", "auto", `${count}/t.csv`], { cwd: folder.path })),
  );
  for (const [index, { data }] of reports.entries()) {
    assert.equal((await pulse.inspect(data.path)).record_count, asked[index]);
  }
  assert.equal((await pulse.listImports()).imports.length, 2);
  assert.equal([...Deno.readDirSync(folder.at("imports"))].length, 5);
});
