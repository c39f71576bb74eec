import assert from "node:assert/strict";
import { Pulse } from "../../lib/mod.ts";
import { runPulse } from "../support/cli.ts";
import { folders, rawServer, TOTAL_ROWS, TOTALS } from "./support.ts";

const request = { cohort: { filename: "orders.csv" }, ...TOTALS };
const dataOf = (reply) => reply.result.structuredContent.data;
const codeOf = (reply) => reply.result.structuredContent.errors[0]?.code;

/** A request that would take many minutes. */
async function endless(folder) {
  const rows = Array.from({ length: 50_000 }, (_, x) => `${x},${(x * 7919) % 1000}\n`);
  folder.write("data/points.csv", `x,y\n${rows.join("")}`);
  await new Pulse({ dataDir: folder.at("data") }).import({
    input: "points.csv",
    output: "points.pulse",
  });
  const fit = {
    type: "REG_OLS",
    target: "y",
    predictors: ["x"],
    resample: "bootstrap",
    bootstrap_iters: 10_000,
  };
  return {
    cohort: { filename: "points.pulse" },
    regressions: Array.from({ length: 50 }, (_, i) => ({ ...fit, name: `fit${i}` })),
  };
}

Deno.test("malformed messages and failed tools leave the server serving", async () => {
  using folder = folders();
  await using server = rawServer(folder, ["--bind-on-open"]);
  await server.line("not JSON");
  await server.initialize();
  for (
    const line of [
      "",
      '{"jsonrpc":',
      "[]",
      "null",
      '{"id":7,"method":3}',
      "[".repeat(100_000),
      "x".repeat(17 << 20),
    ]
  ) {
    await server.line(line);
  }
  assert.equal((await server.request(1, "no/such")).error.code, -32601);
  assert.equal(
    (await server.request(2, "tools/call", { name: "pulse_sample", arguments: 5 })).error.code,
    -32602,
  );
  assert.equal(codeOf(await server.tool(3, "sample", { path: "none.csv" })), "DATA_FILE");
  const deep = `{"cohort":${'{"request":{"cohort":'.repeat(3000)}{}${"}}".repeat(3000)}}`;
  const refused = server.answer(4);
  await server.line(
    `{"jsonrpc":"2.0","id":4,"method":"tools/call","params":{"name":"pulse_predict","arguments":{"request":${deep}}}}`,
  );
  assert.equal(codeOf(await refused), "SERVICE_VALIDATION");
  assert.deepEqual(dataOf(await server.tool(5, "process", { request })).data, TOTAL_ROWS);
  const faults = server.messages.filter(({ id, error }) => error && !(id < 7)).map((
    { id, error },
  ) => [id, error.code]);
  const [parse, invalid] = [[undefined, -32700], [undefined, -32600]];
  assert.deepEqual(faults, [parse, parse, invalid, invalid, [7, -32600], parse, invalid]);
  const { code, stderr } = await server.end();
  assert.equal(code, 0);
  assert.ok(
    stderr.startsWith(
      `pulse mcp: serving over stdio (data dir: ${folder.at("data")}, bind-on-open: true)\n`,
    ),
  );
});

Deno.test("a slow call blocks no other, and can be cancelled", async () => {
  using folder = folders();
  const slow = await endless(folder);
  await using server = rawServer(folder, ["--timeout", "0"]);
  await server.initialize();
  const params = {
    name: "pulse_process",
    arguments: { request: slow },
    _meta: { progressToken: "p" },
  };
  await server.send({ id: "slow", method: "tools/call", params });
  for (
    let id = 0;
    !server.messages.some(({ method }) => method === "notifications/progress");
    id++
  ) {
    assert.deepEqual(dataOf(await server.tool(id, "process", { request })).data, TOTAL_ROWS);
    assert.ok(!server.messages.some(({ id }) => id === "slow"));
  }
  await server.send({ method: "notifications/cancelled", params: { requestId: "slow" } });
  assert.deepEqual(dataOf(await server.tool("after", "process", { request })).data, TOTAL_ROWS);
  // The server waits for its calls before it exits, so this shows that the work has stopped.
  assert.equal((await server.end()).code, 0);
  assert.ok(!server.messages.some(({ id }) => id === "slow"));
});

Deno.test("a call that runs out of time fails with a code, and leaves no file", async () => {
  using folder = folders();
  const slow = { ...await endless(folder), aggregations: [{ type: "AGG_COUNT" }] };
  await using server = rawServer(folder, ["--timeout", "1"]);
  await server.initialize();
  const reply = await server.tool(1, "export", { request: slow, output: "late.csv" });
  assert.equal(codeOf(reply), "PROCESSING_CANCELLED");
  assert.match(reply.result.content[0].text, /ran out of time.*1 second/);
  assert.deepEqual(folder.namesIn("data"), ["orders.csv", "points.csv", "points.pulse"]);
});

Deno.test("a call that cannot pause blocks no other, and is stopped by force", async () => {
  using folder = folders();
  Deno.mkdirSync(folder.at("data/imports"));
  // An import waits for the pool's lock without a pause, and would give up only after ten seconds.
  using lock = Deno.openSync(folder.at("data/imports/.lock"), { write: true, create: true });
  lock.lockSync(true);
  await using server = rawServer(folder, ["--timeout", "3"]);
  await server.initialize();
  const stuck = server.tool("stuck", "import", { source: "orders.csv" });
  assert.deepEqual(dataOf(await server.tool(1, "process", { request })).data, TOTAL_ROWS);
  assert.ok(!server.messages.some(({ id }) => id === "stuck"));
  assert.equal(codeOf(await stuck), "PROCESSING_CANCELLED");
  lock.unlockSync();
  assert.equal(dataOf(await server.tool(2, "import", { source: "orders.csv" })).rows_imported, 5);
});

Deno.test("large integers keep their digits, and calls are answered after the input ends", async () => {
  using folder = folders();
  folder.write("data/ids.csv", "id\n9007199254740992\n9007199254740993\n");
  await using server = rawServer(folder);
  await server.initialize();
  const filter = '{"type":"FILTER_INCLUDE","field":"id","values":[9007199254740993]}';
  const args = `{"request":{"cohort":{"filename":"ids.csv"},"filterers":[${filter}]}}`;
  await server.line(
    `{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"pulse_process","arguments":${args}}}`,
  );
  await server.end();
  assert.deepEqual(dataOf(server.messages.at(-1)).data, [{ id: "9007199254740993" }]);
});

Deno.test("a client hears of new tables and of new hints", async () => {
  using folder = folders();
  await using server = rawServer(folder);
  await server.initialize();
  await server.request(1, "resources/list");
  await server.tool(2, "import", { source: "orders.csv" });
  assert.equal(server.messages.at(-2).method, "notifications/tools/list_changed");
  while (!server.messages.some(({ method }) => method === "notifications/resources/list_changed")) {
    await server.answer(undefined);
  }
  const { resources } = (await server.request(3, "resources/list")).result;
  assert.equal(resources.at(-1).uri, "pulse://imports/orders.pulse");
});

Deno.test("wrong settings stop the server at its start", async () => {
  using folder = folders();
  const PULSE_DATA_DIR = folder.at("data");
  for (
    const [env, pattern] of [
      [{}, /data directory required: set PULSE_DATA_DIR or pass --data-dir/],
      [{ PULSE_DATA_DIR: folder.at("none") }, /is not a folder/],
      [{ PULSE_DATA_DIR, PULSE_IMPORTS_DIR: "../outside" }, /must lie below the data directory/],
      [{ PULSE_DATA_DIR, PULSE_IMPORT_TTL: "soon" }, /PULSE_IMPORT_TTL must be a time/],
    ]
  ) {
    const { code, stdout, stderr } = await runPulse(["mcp"], { env });
    assert.deepEqual([code, stdout], [1, ""]);
    assert.match(stderr, pattern);
  }
});
