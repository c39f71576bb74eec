import assert from "node:assert/strict";
import { Pulse } from "../../lib/mod.ts";
import { pulseEnvelope, runPulse } from "../support/cli.ts";
import { temporaryFolder } from "../support/folders.ts";

const pulse = new Pulse();

Deno.test("pulse --json and pulse manifest print the manifest", async () => {
  const { code, format_version, data, errors } = await pulseEnvelope([]);
  assert.deepEqual([code, format_version, errors], [0, "1.0", []]);
  assert.deepEqual(data, await pulse.manifest());
  const slim = await pulse.manifest({ slim: true });
  assert.deepEqual((await pulseEnvelope(["--slim"])).data, slim);
  assert.deepEqual(JSON.parse((await runPulse(["manifest", "--slim"])).stdout), slim);
});

Deno.test("the slim manifest fits in 20,000 characters as it is printed", async () => {
  const { length } = (await runPulse(["--json", "--slim"])).stdout;
  assert.ok(length > 5000 && length <= 20_000, `${length} characters`);
});

Deno.test("a bare pulse prints help, and an unknown command is an error", async () => {
  const bare = await runPulse([]);
  assert.equal(bare.code, 0);
  assert.match(bare.stdout, /Usage.*skills/s);
  const { code, errors } = await pulseEnvelope(["manifets"]);
  assert.deepEqual([code, errors[0].code], [1, "CLI_COMMAND"]);
});

Deno.test("errors lookup and errors list", async () => {
  assert.match(
    (await runPulse(["errors", "lookup", "data_file"])).stdout,
    /^DATA_FILE\n.*\n.*Fixup/,
  );
  const { code, errors } = await pulseEnvelope(["errors", "lookup", "DATA_FILES"]);
  assert.deepEqual([code, errors[0].details.suggestion], [1, "DATA_FILE"]);
  const { data } = await pulseEnvelope(["errors", "list", "--domain", "CLI", "--query", "_OUTPUT"]);
  assert.deepEqual(data.map(({ code }) => code), ["CLI_OUTPUT"]);
});

Deno.test("skills list and skills show", async () => {
  assert.deepEqual((await pulseEnvelope(["skills", "list"])).data, await pulse.listSkills());
  const { stdout } = await runPulse(["skills", "show", "window-operations"]);
  assert.equal(stdout, (await pulse.getSkill("window-operations")).body);
});

Deno.test("examples search needs every tag, and says what there is if none matches", async () => {
  const found = await runPulse([
    "examples",
    "search",
    "--tag",
    "time-series",
    "--tag",
    "tier-2-test",
  ]);
  assert.match(found.stdout, /^trend_in_daily_means {2}\w.*\n$/);
  const none = await runPulse(["examples", "search", "--category", "window"]);
  assert.match(none.stdout, /No example matches\.\nCategories: .*windows/);
});

Deno.test("an example runs in an empty folder, as printed", async () => {
  using folder = temporaryFolder();
  const cwd = folder.path;
  const record = await pulseEnvelope(["examples", "show", "missing_and_distinct"], { cwd });
  assert.equal(record.data.category, "aggregations");
  assert.deepEqual(folder.names(), []);
  const shown = await runPulse(["examples", "show", record.data.name, "--write-data"], { cwd });
  assert.deepEqual(JSON.parse(shown.stdout), record.data.body);
  const { data } = await pulseEnvelope(["api", "process", "-r", "-"], { cwd, stdin: shown.stdout });
  // Counted in the file with cut, sort and uniq.
  assert.deepEqual(data.data, [{ rows: 240, present: 197, missing: 43, distinct: 4 }]);
});
