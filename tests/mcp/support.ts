/** The real server in its own process, with an official client or a raw pipe at the other end. */

import assert from "node:assert/strict";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { pulseCommand, spawnPulse } from "../support/cli.ts";
import { temporaryFolder } from "../support/folders.ts";

export const MODERN_REVISION = "2026-07-28";

/** By region, revenue adds up to East 30, North 45 and West 7. */
export const ORDERS =
  "id,region,revenue\n1,North,10\n2,East,30\n3,North,15\n4,West,7\n5,North,20\n";

export const TOTALS = {
  groups: [{ type: "GROUP_CATEGORY", field: "region" }],
  aggregations: [{ type: "AGG_SUM", field: "revenue", label: "total" }],
};

export const TOTAL_ROWS = [
  { region: "East", total: 30 },
  { region: "North", total: 45 },
  { region: "West", total: 7 },
];

/** A data directory with orders.csv, a working directory, and a folder outside both. */
export function folders() {
  const folder = temporaryFolder();
  for (const name of ["data", "work", "outside"]) Deno.mkdirSync(folder.at(name));
  Deno.writeTextFileSync(folder.at("data/orders.csv"), ORDERS);
  const write = (name, text) => Deno.writeTextFileSync(folder.at(name), text);
  const namesIn = (name) => [...Deno.readDirSync(folder.at(name))].map((e) => e.name).sort();
  return { ...folder, write, namesIn };
}

async function clientOf(era) {
  const info = { name: "test", version: "1" };
  if (era === "modern") {
    const versionNegotiation = { mode: { pin: MODERN_REVISION } };
    return [new Client(info, { versionNegotiation }), StdioClientTransport];
  }
  const [legacy, stdio] = await Promise.all([
    import("@modelcontextprotocol/sdk/client/index.js"),
    import("@modelcontextprotocol/sdk/client/stdio.js"),
  ]);
  return [new legacy.Client(info), stdio.StdioClientTransport];
}

export async function connect(
  folder,
  { era = "modern", flags = [], env = {}, cwd = folder.at("work") } = {},
) {
  const [client, Transport] = await clientOf(era);
  const transport = new Transport({
    ...pulseCommand(["mcp", ...flags]),
    cwd,
    env: { ...Deno.env.toObject(), PULSE_DATA_DIR: folder.at("data"), ...env },
    stderr: "ignore",
  });
  await client.connect(transport);
  /** The envelope, once it is known to be the same as text and as structure. */
  const call = async (name, args = {}) => {
    const result = await client.callTool({ name: `pulse_${name}`, arguments: args });
    const [{ text }] = result.content, envelope = JSON.parse(text);
    assert.deepEqual(result.structuredContent, envelope);
    assert.equal(result.isError, envelope.errors.length > 0);
    return { ...envelope, characters: text.length };
  };
  return {
    client,
    call,
    pid: transport.pid,
    async data(name, args = {}) {
      const { data, errors } = await call(name, args);
      assert.deepEqual(errors, []);
      return data;
    },
    async error(name, args, code) {
      const { errors: [error], data } = await call(name, args);
      assert.equal(
        error?.code,
        code,
        `${name} ${JSON.stringify(args)}: ${JSON.stringify(error ?? data)}`,
      );
      assert.ok(error.fixup.hint.length > 0);
      return error;
    },
    [Symbol.asyncDispose]: () => client.close(),
  };
}

/** A server that is written to line by line. Every line that it prints must be JSON-RPC. */
export function rawServer(folder, flags = []) {
  const child = spawnPulse(["mcp", "--data-dir", folder.at("data"), ...flags], {
    cwd: folder.at("work"),
  });
  const writer = child.stdin.getWriter(), stderr = new Response(child.stderr).text();
  const messages = [], waiting = new Map();
  const reading = (async () => {
    let rest = "";
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      const lines = (rest + text).split("\n");
      rest = lines.pop();
      for (const message of lines.map((line) => JSON.parse(line))) {
        assert.equal(message.jsonrpc, "2.0");
        messages.push(message);
        waiting.get(message.id)?.(message);
      }
    }
    assert.equal(rest, "");
  })();
  const line = (text) => writer.write(new TextEncoder().encode(`${text}\n`));
  const answer = (id) =>
    Promise.race([new Promise((resolve) => waiting.set(id, resolve)), reading]);
  const send = (message) => line(JSON.stringify({ jsonrpc: "2.0", ...message }));
  const request = (id, method, params = {}) =>
    Promise.all([answer(id), send({ id, method, params })]).then(([reply]) => reply);
  let ended;
  const end = () =>
    ended ??= writer.close().then(() => reading).then(async () => (
      { code: (await child.status).code, stderr: await stderr }
    ));
  return {
    messages,
    line,
    send,
    answer,
    request,
    end,
    tool: (id, name, args) => request(id, "tools/call", { name: `pulse_${name}`, arguments: args }),
    async initialize() {
      const clientInfo = { name: "test", version: "1" };
      await request("hello", "initialize", {
        protocolVersion: "2025-06-18",
        capabilities: {},
        clientInfo,
      });
      await send({ method: "notifications/initialized" });
    },
    [Symbol.asyncDispose]: async () => void await end(),
  };
}

/** Node's child processes, which the official clients use, outlive a test by a tick. */
export function serverTest(name, fn) {
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });
}
