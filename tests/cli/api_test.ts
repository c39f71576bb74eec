import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Pulse } from "../../lib/mod.ts";
import { pulseEnvelope, runPulse, spawnPulse } from "../support/cli.ts";
import { temporaryFolder } from "../support/folders.ts";

const CSV = 'region,units\nwest,3\n"e,ast",5\nwest,4\n';
const COHORT = { filename: "t.pulse" };
const TOTALS = {
  cohort: COHORT,
  groups: [{ type: "GROUP_CATEGORY", field: "region" }],
  aggregations: [{ type: "AGG_SUM", field: "units", label: "sum" }],
};
const ROWS = [{ region: "e,ast", sum: 5 }, { region: "west", sum: 7 }];
const T_TEST = { type: "TEST_T", field: "units" };

/** A folder with `t.csv` and `t.pulse`, and ways to run the command in it. */
async function workplace(csv = CSV) {
  const folder = temporaryFolder(), cwd = folder.path;
  Deno.writeTextFileSync(folder.at("t.csv"), csv);
  await new Pulse({ dataDir: cwd }).import({ input: "t.csv", output: "t.pulse" });
  const by = (start) => (line, input = "") => {
    const stdin = input.constructor === Object ? JSON.stringify(input) : input;
    return start(line.split(" "), { cwd, stdin });
  };
  return { ...folder, run: by(runPulse), envelope: by(pulseEnvelope) };
}

function failure({ code, data, errors }) {
  assert.deepEqual([code, data], [1, null]);
  return `${errors[0].code} ${errors[0].message}`;
}

Deno.test("process prints the response as JSON, bare or in the envelope", async () => {
  using place = await workplace();
  const metadata = { total_rows: 3, filtered_rows: 3, cohort_file: "t.pulse" };
  const marked = `\ufeff${JSON.stringify(TOTALS)}`;
  Deno.writeFileSync(place.at("wide.json"), Buffer.from(marked, "utf16le"));
  const plain = await place.run("api process -r -", marked);
  assert.deepEqual(
    [plain.code, plain.stdout, plain.stderr],
    [0, `${JSON.stringify({ data: ROWS, metadata }, null, 2)}\n`, ""],
  );
  assert.deepEqual(await place.envelope("api process --request wide.json"), {
    code: 0,
    format_version: "1.0",
    data: { data: ROWS, metadata },
    errors: [],
    warnings: [],
  });
});

Deno.test("--format chooses, and no test is dropped in silence", async () => {
  using place = await workplace();
  const tested = { ...TOTALS, tests: [T_TEST] };
  const csv = await place.run("api process -r - --format csv", tested);
  assert.equal(csv.stdout, 'region,sum\n"e,ast",5\nwest,7\n');
  assert.match(csv.stderr, /^Warning .*not the results of tests/);
  const table = await place.run("api process -r - --max-rows 1", tested);
  // The mean is 4 and the deviation 1, so t is 4√3.
  assert.match(table.stdout, /^e,ast +5\n… 1 more row[^]*t = 6\.9282, df = 2/m);
  const alone = await place.run("api process -r - --format csv", {
    cohort: COHORT,
    tests: [T_TEST],
  });
  assert.match(
    alone.stdout,
    /^name,type,variant,statistic,df,.*\nTEST_T_units,TEST_T,one_sample,6\.9282\d+,2,/,
  );
  const markdown = await place.run("api sample -i t.csv -n 1 --format markdown");
  assert.equal(markdown.stdout, "| region | units |\n| --- | ---: |\n| west | 3 |\n");
});

Deno.test("a bad request exits with 1, and names its fault", async () => {
  using place = await workplace();
  const broken = await place.envelope("api process -r -", '{\n  "cohort": ,\n}');
  assert.match(failure(broken), /line 2, column 13/);
  const misspelt = { cohort: COHORT, aggregations: [{ type: "AGG_SUM", field: "unit" }] };
  const { code, stdout, stderr } = await place.run("api process -r -", misspelt);
  assert.deepEqual([code, stdout], [1, ""]);
  assert.match(
    stderr,
    /^Error \[SERVICE_VALIDATION\]: aggregations\[0\]\.field.*mean "units".*\n {2}.+\n$/,
  );
  const predicted = await place.envelope("api predict -r -", misspelt);
  assert.deepEqual([predicted.code, predicted.data.valid], [1, false]);
  assert.match(failure(await place.envelope("api proces")), /^CLI_COMMAND .*"process"/);
});

Deno.test("a missing, cut or damaged file exits with 1", async () => {
  using place = await workplace();
  const bytes = Deno.readFileSync(place.at("t.pulse"));
  Deno.writeFileSync(place.at("cut.pulse"), bytes.subarray(0, -1));
  Deno.writeFileSync(place.at("bad.pulse"), bytes.with(-2, 200));
  assert.match(failure(await place.envelope("cohort inspect no.pulse")), /^DATA_FILE .*no\.pulse/);
  assert.match(
    failure(await place.envelope("describe cut.pulse")),
    /^ENCODING_INVALID .*cut\.pulse/,
  );
  assert.match(
    failure(await place.envelope("api sample -i bad.pulse")),
    /^ENCODING_INVALID .*region/,
  );
});

Deno.test("filter writes a cohort that inspect and facet read, and spares other formats", async () => {
  using place = await workplace();
  const filtered = await place.run("cohort filter -i t.csv -o w.pulse --filter units<5");
  assert.equal(filtered.stdout, "Wrote 2 of 3 rows to w.pulse\n");
  const { stdout } = await place.run("cohort inspect w.pulse");
  assert.match(stdout, /^Fields: 2\n {2}region {16}categorical_u8 [^]*\nRecords: 2\n$/);
  assert.equal((await place.run("api facet -i w.pulse -f units")).stdout, "3\n4\n");
  const refused = await place.envelope("cohort filter -i t.csv -o t.csv --filter units<5");
  assert.match(failure(refused), /^CLI_INPUT /);
  assert.equal(Deno.readTextFileSync(place.at("t.csv")), CSV);
});

Deno.test("compose goes on after a failure, and --strict fails on a warning", async () => {
  using place = await workplace();
  const requests = [{ cohort: { filename: "no.pulse" } }, TOTALS];
  const batch = await place.run("api compose -r - --no-fail-fast --stream", { requests });
  assert.equal(batch.stdout, ROWS.map((row) => `${JSON.stringify({ index: 1, row })}\n`).join(""));
  assert.deepEqual([batch.code, /1 of 2 requests failed/.test(batch.stderr)], [1, true]);
  const odd = { cohort: COHORT, aggregations: [{ type: "AGG_SUM", field: "region" }] };
  const strict = await place.run("api predict -r - --strict", odd);
  assert.deepEqual([strict.code, strict.stdout], [1, "Valid: false\nSchema: 2 fields\n"]);
  assert.match(strict.stderr, /^Error \[PULSE_AGG_NOT_MEANINGFUL_FOR_CATEGORICAL\]/);
});

/** Starts to stream more rows than a pipe holds, and reads the first of them. */
async function streaming(place, filename, env) {
  Deno.writeTextFileSync(place.at("all.json"), JSON.stringify({ cohort: { filename } }));
  const child = spawnPulse(["api", "process", "-r", "all.json", "--stream"], {
    cwd: place.path,
    env,
  });
  await child.stdin.close();
  const reader = child.stdout.getReader();
  assert.match(new TextDecoder().decode((await reader.read()).value), /^\{"n":1\}\n/);
  return { child, reader, stderr: new Response(child.stderr).text() };
}

const LONG_CSV = `n\n${"1\n".repeat(300_000)}`;

Deno.test("a stream whose reader leaves ends quietly", async () => {
  using place = await workplace(LONG_CSV);
  const { child, reader, stderr } = await streaming(place, "t.pulse");
  await reader.cancel();
  assert.deepEqual([(await child.status).code, await stderr], [0, ""]);
});

Deno.test("a signal ends a blocked stream and removes its temporary files", {
  ignore: Deno.build.os === "windows",
}, async () => {
  using place = await workplace(LONG_CSV);
  using scratch = temporaryFolder();
  for (const [signal, code] of [["SIGINT", 130], ["SIGTERM", 143]]) {
    const { child, reader, stderr } = await streaming(place, "t.csv", { TMPDIR: scratch.path });
    assert.notDeepEqual(scratch.names(), []);
    child.kill(signal);
    assert.deepEqual([(await child.status).code, scratch.names()], [code, []]);
    assert.match(await stderr, /PROCESSING_CANCELLED/);
    await reader.cancel();
  }
});

Deno.test("a batch given as a request, or the reverse, is sent to the other command", async () => {
  const request = { cohort: { filename: "a.csv" } };
  const cases = [["process", { requests: [request] }, /api compose/], [
    "compose",
    request,
    /api process/,
  ]];
  for (const [command, given, hint] of cases) {
    const stdin = JSON.stringify(given);
    const { errors: [first] } = await pulseEnvelope(["api", command, "-r", "-"], { stdin });
    assert.match(first.fixup.hint, hint);
    assert.doesNotMatch(first.message, /did you mean/);
  }
});
