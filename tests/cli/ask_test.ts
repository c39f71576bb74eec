import assert from "node:assert/strict";
import { pulseEnvelope, runPulse } from "../support/cli.ts";
import { temporaryFolder } from "../support/folders.ts";

function folderWithTable() {
  const folder = temporaryFolder();
  Deno.writeTextFileSync(folder.at("t.csv"), "region,revenue\nNorth,10\nNorth,300\nSouth,200\n");
  return folder;
}

Deno.test("api ask --json prints the response itself, with a partial request merged", async () => {
  using folder = folderWithTable();
  const stdin =
    '{"filterers": [{"type": "FILTER_RANGE", "field": "revenue", "values": ["100", ""]}]}';
  const args = [
    "api",
    "ask",
    "-f",
    "t.csv",
    "-r",
    "-",
    "-q",
    "sum revenue by region",
    "--no-defaults",
  ];
  const { code, ...response } = await pulseEnvelope(args, { cwd: folder.path, stdin });
  assert.equal(code, 0);
  assert.deepEqual(Object.keys(response), [
    "format_version",
    "predict",
    "process",
    "suggestions",
    "query_resolution",
    "errors",
    "warnings",
  ]);
  assert.deepEqual(response.process.data.map(Object.values), [["North", 300], ["South", 200]]);
});

Deno.test("api ask keeps its shape when it fails", async () => {
  using folder = folderWithTable();
  const ask = (args, stdin) => pulseEnvelope(["api", "ask", ...args], { cwd: folder.path, stdin });
  const [refused, suggested, bare] = await Promise.all([
    ask(["-f", "t.csv", "-q", "average profit"]),
    ask(["-f", "t.csv", "-r", "-", "--on-invalid", "suggest"], '{"select": ["regoin"]}'),
    ask(["-f", "t.csv"]),
  ]);
  assert.deepEqual([refused.code, suggested.code, bare.code], [1, 1, 1]);
  assert.equal(refused.errors[0].code, "PULSE_QUERY_UNRESOLVED");
  assert.deepEqual([refused.query_resolution.confidence, refused.suggestions], [0, []]);
  assert.equal(suggested.suggestions[0].proposed, "region");
  assert.deepEqual([bare.errors[0].code, bare.predict], ["CLI_INPUT", null]);
});

Deno.test("ask shows the resolved request, then the result unless it only predicts", async () => {
  using folder = folderWithTable();
  const ask = (...flags) =>
    runPulse(["ask", "t.csv", "total revnue by region", ...flags], { cwd: folder.path });
  const [table, csv, predicted] = await Promise.all([
    ask("--format", "table"),
    ask("--format", "csv"),
    ask("--predict"),
  ]);
  assert.match(table.stdout, /Confidence: 0\.90\n\nResolved request:.*AGG_SUM.*North\W+310/s);
  assert.match(table.stderr, /"revnue" was read as field "revenue"/);
  assert.match(csv.stdout, /^region,AGG_SUM_revenue\r?\nNorth,310\r?\nSouth,200\r?\n$/);
  const request = JSON.parse(predicted.stdout.split("Resolved request:")[1]);
  assert.equal(request.aggregations[0].field, "revenue");
});

Deno.test("ask prints the columns of its result in their order, even without rows", async () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(folder.at("t.csv"), "k,2024,c\na,1,x\na,2,y\n");
  const csv = async (request) => {
    const args = ["api", "ask", "-f", "t.csv", "-r", "-", "--format", "csv"];
    return (await runPulse(args, { cwd: folder.path, stdin: JSON.stringify(request) })).stdout;
  };
  assert.equal(await csv({ limit: 1 }), "k,2024,c\na,1,x\n");
  assert.equal(await csv({ offset: 5 }), "k,2024,c\n");
  const pivot = { index: ["k"], columns: "c", values: "2024" };
  assert.equal(await csv({ pivot }), "k,x,y\na,1,2\n");
});
