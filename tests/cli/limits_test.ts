/** Each limit refuses with a code, in a process that has a gigabyte. */

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { pulseCommand, spawnPulse } from "../support/cli.ts";
import { temporaryFolder } from "../support/folders.ts";

const GIGABYTE = 2 ** 30;

/** The most memory that a running process has held, where the system tells. */
function peakBytes(pid) {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync(`/proc/${pid}/status`))[1]);
  } catch {
    return 0;
  }
}

/** V8 cannot start a second thread under `ulimit`, so the heap is capped and the rest is watched. */
async function cappedEnvelope(folder, command, document, heapMegabytes = 1024) {
  Deno.writeTextFileSync(folder.at("request.json"), document);
  const child = spawnPulse(["api", ...command, "--request", "request.json", "--json"], {
    cwd: folder.path,
    env: { DENO_V8_FLAGS: `--max-old-space-size=${heapMegabytes}` },
  });
  await child.stdin.close();
  let peak = 0;
  const watch = setInterval(() => peak = Math.max(peak, peakBytes(child.pid)), 5);
  const { code, stdout, stderr } = await child.output().finally(() => clearInterval(watch));
  assert.equal(code, 1, new TextDecoder().decode(stderr));
  assert.ok(peak < GIGABYTE, `the process grew to ${peak} bytes`);
  return JSON.parse(new TextDecoder().decode(stdout));
}

function assertRefusal(error, code, pattern) {
  assert.equal(error?.code, code, error?.message ?? `nothing was refused with ${pattern}`);
  assert.match(error.message, pattern);
  assert.ok(error.fixup.hint);
}

/** Each case is `[request, code, message]`. All are answered by one process. */
async function assertAllRefused(files, cases) {
  using folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    await Deno.writeFile(folder.at(name), await new Blob([content]).bytes());
  }
  const batch = JSON.stringify({ requests: cases.map(([request]) => request) });
  const { errors } = await cappedEnvelope(folder, ["compose", "--no-fail-fast"], batch);
  const causes = errors[0].details.errors ?? assert.fail(errors[0].message);
  cases.forEach(([, code, pattern], index) =>
    assertRefusal(causes.find(({ details }) => details.index === index), code, pattern)
  );
}

const from = (filename, stages = {}) => ({ cohort: { filename }, ...stages });
const listOf = (length, item) => Array.from({ length }, (_, index) => item(index));
const keysCsv = (rows) => `id,name,one\n${listOf(rows, (id) => `${id},n${id},1\n`).join("")}`;
const filter = (expression) => ({ filterers: [{ type: "FILTER_EXPRESSION", expression }] });

Deno.test("files past a limit are refused", () => {
  const zeros = gzipSync(new Uint8Array(16 << 20).fill(48));
  return assertAllRefused({
    "fields.csv": listOf(65_536, (index) => `f${index}`).join(),
    "cell.csv": `a,b\n1,${"x".repeat(65_536)}\n`,
    "row.csv": `a,b\n1,2\n3,${"x".repeat(17 << 20)}\n`,
    "deep.json": `[${'{"a":'.repeat(100_000)}`,
    "bomb.csv.gz": new Blob(listOf(512, () => zeros)),
  }, [
    [from("fields.csv"), "SERVICE_RESOURCE", /65,535/],
    [from("cell.csv"), "PULSE_IMPORT_ROW_ERROR", /line 2.*65,535/],
    [from("row.csv"), "PULSE_IMPORT_ROW_ERROR", /line 3.*(16 MiB|16,777,216)/],
    [from("deep.json"), "DATA_PARSE", /64 levels/],
    [from("bomb.csv.gz"), "SERVICE_RESOURCE", /500 times/],
  ]);
});

Deno.test("requests past a limit are refused", () => {
  const keys = (stages) => from("keys.csv", stages);
  const nested = (depth) => depth === 0 ? keys() : { cohort: { request: nested(depth - 1) } };
  const pivot = { index: ["one"], columns: "name", values: "id" };
  const join = { right: "keys.csv", on: [{ left_field: "one", right_field: "one" }], as: "r_" };
  return assertAllRefused({ "keys.csv": keysCsv(40_000) }, [
    [nested(13), "PULSE_REQUEST_TOO_DEEP", /12/],
    [keys(filter(`${"(".repeat(201)}id > 1${")".repeat(201)}`)), "SERVICE_VALIDATION", /200/],
    [keys(filter(`${"id + ".repeat(501)}1 > 1`)), "SERVICE_VALIDATION", /500/],
    [keys(filter(`id > 1${" ".repeat(100_000)}`)), "SERVICE_VALIDATION", /100,000/],
    [keys({ features: [{ type: "FEAT_ONE_HOT", field: "name" }] }), "SERVICE_RESOURCE", /4,096/],
    [keys({ pivot }), "PULSE_PIVOT_TOO_WIDE", /10,000/],
    [keys({ joins: [{ ...join, kind: "inner" }] }), "PULSE_JOIN_TOO_LARGE", /1,600,000,000/],
  ]);
});

Deno.test("results that would fill the heap are refused", () => {
  const pairs = (stages) =>
    from("keys.csv", { joins: [{ right: "keys.csv", kind: "cross", as: "r_" }], ...stages });
  const attributes = [{ type: "ATTR_FORMULA", label: "pair", expression: "id * 5000 + r_id" }];
  const aggregations = [{ type: "AGG_FREQUENCY", field: "pair" }];
  return assertAllRefused({ "keys.csv": keysCsv(5000) }, [
    [pairs(), "SERVICE_RESOURCE", /20,000,000 values/],
    [pairs({ attributes, aggregations }), "SERVICE_RESOURCE", /AGG_FREQUENCY/],
  ]);
});

Deno.test("a narrow result is refused before it fills a small heap", async () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(folder.at("keys.csv"), keysCsv(4000));
  const joins = [{ right: "keys.csv", kind: "cross", as: "r_" }];
  const request = JSON.stringify(from("keys.csv", { joins, select: ["id"] }));
  const { errors } = await cappedEnvelope(folder, ["process"], request, 384);
  assertRefusal(errors[0], "SERVICE_RESOURCE", /result does not fit in memory/);
});

Deno.test("a request that is too long or too deep is refused", async () => {
  using folder = temporaryFolder();
  const errorOf = async (text) => (await cappedEnvelope(folder, ["process"], text)).errors[0];
  assertRefusal(await errorOf(" ".repeat(17 << 20)), "SERVICE_RESOURCE", /16,777,216 bytes/);
  assertRefusal(await errorOf("[".repeat(1_000_000)), "DATA_PARSE", /64 levels/);
});

Deno.test("memory that the system denies is a coded error", {
  ignore: Deno.build.os !== "linux",
}, async () => {
  using folder = temporaryFolder();
  const request = from("keys.csv", {
    joins: [{ right: "keys.csv", kind: "cross", as: "r_" }],
    groups: ["id", "r_id"].map((field) => ({ type: "GROUP_CATEGORY", field })),
  });
  Deno.writeTextFileSync(folder.at("keys.csv"), keysCsv(15_000));
  Deno.writeTextFileSync(folder.at("request.json"), JSON.stringify(request));
  const { command, args } = pulseCommand(
    "api process -r request.json --workers 1 --json".split(" "),
  );
  const { stdout, stderr } = await new Deno.Command("sh", {
    args: ["-c", `ulimit -d ${GIGABYTE / 1024} && exec "$@"`, "sh", command, ...args],
    cwd: folder.path,
    env: { PULSE_DATA_DIR: "" },
  }).output();
  assert.ok(stdout.length > 0, new TextDecoder().decode(stderr));
  const { errors } = JSON.parse(new TextDecoder().decode(stdout));
  assertRefusal(errors[0], "SERVICE_RESOURCE", /not enough memory/);
});
