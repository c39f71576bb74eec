import assert from "node:assert/strict";
import { pulseEnvelope, runPulse } from "../support/cli.ts";
import { temporaryFolder } from "../support/folders.ts";

const SPEC = { row_count: 3, fields: [{ name: "x", type: "f64", distribution: "normal" }] };

Deno.test("synth from-schema takes any int64 seed, and --rows", async () => {
  using folder = temporaryFolder();
  const options = { cwd: folder.path, stdin: JSON.stringify(SPEC) };
  const command = ["synth", "from-schema", "-s", "-", "-o", "x.pulse"];
  const { stdout } = await runPulse(command, options);
  assert.equal(stdout, "Generated 3 rows -> x.pulse (rejected 0)\n");
  const seed = "-9223372036854775808";
  const { data } = await pulseEnvelope([...command, "--rows", "5", "--seed", seed], options);
  assert.deepEqual(data, { output_path: "x.pulse", rows_generated: 5, rows_rejected: 0, seed });
});

Deno.test("a bad spec exits with 1 and leaves no file", async () => {
  using folder = temporaryFolder();
  const stdin = JSON.stringify(SPEC).replace("normal", "gauss");
  const command = ["synth", "from-schema", "--spec", "-", "--output", "x.pulse"];
  const { code, errors } = await pulseEnvelope(command, { cwd: folder.path, stdin });
  assert.deepEqual([code, errors[0].code, folder.names()], [
    1,
    "PULSE_SYNTH_DISTRIBUTION_UNKNOWN",
    [],
  ]);
});

Deno.test("a CSV file is profiled and copied, inside the data directory", async () => {
  using folder = temporaryFolder();
  const options = { env: { PULSE_DATA_DIR: folder.path } };
  const lines = Array.from({ length: 50 }, (_, i) => `${i},${2 * i},${"aab"[i % 3]}\n`);
  Deno.writeTextFileSync(folder.at("t.csv"), `x,y,kind\n${lines.join("")}`);
  const create = ["profile", "create", "-i", "t.csv", "-o", "p.json"];
  assert.equal((await runPulse(create, options)).stdout, "Profiled 50 rows from t.csv -> p.json\n");
  const flags = "--top-k 1 --min-count 2 --include-stats=false --include-correlations " +
    "--correlation-top-k 1 --sample-limit 30";
  const { data } = await pulseEnvelope([...create, ...flags.split(" ")], options);
  assert.deepEqual(data, JSON.parse(Deno.readTextFileSync(folder.at("p.json"))));
  assert.deepEqual(data.meta, { top_k: 1, min_count: 2 });
  assert.deepEqual(data.pairwise, [{ a: "x", b: "y", rho: 1 }]);
  assert.deepEqual([data.row_count, data.fields[0].numeric.quantiles], [30, undefined]);
  const copy = ["synth", "from-profile", "-p", "p.json", "-o", "c.pulse", "--rows", "7"];
  assert.equal(
    (await runPulse(copy, options)).stdout,
    "Generated 7 rows -> c.pulse (rejected 0)\n",
  );
});
