/** If a worker fails, the calling thread does its share, so a right answer shows nothing of it. */

import assert from "node:assert/strict";
import { pulseCommand } from "../support/cli.ts";
import { temporaryFolder } from "../support/folders.ts";

const SPY = import.meta.resolve("./worker-spy.js");
const ROWS = 200_000;
/** An executable takes no `--preload`. */
const ignore = Boolean(Deno.env.get("PULSE_TEST_EXECUTABLE"));

function spawnSpied(words, folder) {
  const { command, args } = pulseCommand([...words.split(" "), "--workers", "2"]);
  return new Deno.Command(command, {
    args: args.toSpliced(1, 0, "--preload", SPY),
    cwd: folder.path,
    env: { NO_COLOR: "1", PULSE_DATA_DIR: "" },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

async function assertDelivered(child, tasks) {
  await child.stdin.close();
  const output = await child.output();
  const [stdout, stderr] = [output.stdout, output.stderr].map((b) => new TextDecoder().decode(b));
  assert.ok(output.success, stderr);
  for (const task of tasks) assert.ok(stderr.includes(`[worker: ${task}]`), `${task}: ${stderr}`);
  return stdout;
}

Deno.test("with --workers 2, a worker does its part of every task", { ignore }, async () => {
  using folder = temporaryFolder();
  const run = (words, ...tasks) => assertDelivered(spawnSpied(words, folder), tasks);
  const request = {
    cohort: { filename: "t.pulse" },
    groups: [{ type: "GROUP_CATEGORY", field: "k" }],
    aggregations: [{ type: "AGG_SUM", field: "v", label: "v" }],
  };
  Deno.writeTextFileSync(folder.at("t.csv"), `k,v\n${"a,1\nb,3\n".repeat(ROWS / 2)}`);
  Deno.writeTextFileSync(folder.at("one.json"), JSON.stringify(request));
  Deno.writeTextFileSync(folder.at("two.json"), JSON.stringify({ requests: [request, request] }));

  await run("import csv -i t.csv -o t.pulse", "read range", "write records");
  const totals = await run("api process -r one.json --format csv", "scan");
  assert.equal(totals, "k,v\na,100000\nb,300000\n");
  await run("api compose -r two.json --parallel 2", "request");
  await run("profile create -i t.pulse -o p.json", "profile fields");
  await run(`synth from-profile -p p.json -o s.pulse --rows ${ROWS}`, "generate rows");
});

Deno.test("the MCP server runs a tool on a thread", { ignore }, async () => {
  using folder = temporaryFolder();
  const child = spawnSpied("mcp --data-dir .", folder), input = child.stdin.getWriter();
  const clientInfo = { name: "test", version: "1" };
  const messages = [
    {
      id: 1,
      method: "initialize",
      params: { protocolVersion: "2025-11-25", capabilities: {}, clientInfo },
    },
    { method: "notifications/initialized" },
    { id: 2, method: "tools/call", params: { name: "pulse_imports_list", arguments: {} } },
  ].map((message) => `${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  await input.write(new TextEncoder().encode(messages.join("")));
  for await (const chunk of child.stdout.values({ preventCancel: true })) {
    if (new TextDecoder().decode(chunk).includes('"id":2')) break;
  }
  input.releaseLock();
  await assertDelivered(child, ["pulse_imports_list"]);
});
