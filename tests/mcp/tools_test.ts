import assert from "node:assert/strict";
import { MCP_TOOLS } from "../../lib/catalog/mcp-tools.ts";
import { Pulse } from "../../lib/mod.ts";
import { connect, folders, serverTest, TOTAL_ROWS, TOTALS } from "./support.ts";

const cohort = { filename: "orders.csv" }, request = { cohort, ...TOTALS };

const COUNTER = {
  row_count: 30,
  fields: [{ name: "n", type: "u32", distribution: "monotonic_from", params: { start: 1 } }],
};

/** What each tool must do, in an order in which the later ones find what the earlier ones made. */
const USES = {
  async manifest({ call }) {
    const { data, truncated, characters } = await call("manifest");
    assert.ok(data.operators.some(({ name }) => name === "AGG_SUM"));
    assert.equal(data.mcp_tools.length, 21);
    assert.ok(!truncated && characters <= 20_000);
  },
  async ask({ data }) {
    const question = { source: "orders.csv", query: "total revenue by region" };
    for (const args of [question, { request: question }, { request: JSON.stringify(question) }]) {
      const answer = await data("ask", args);
      assert.deepEqual(answer.process.data.map(Object.values), TOTAL_ROWS.map(Object.values));
      assert.equal(answer.import.path, "imports/orders.pulse");
    }
    const top = await data("ask", { request: { cohort, query: "top 1 regions by revenue" } });
    assert.deepEqual(top.process.data.map(Object.values), [["North", 45]]);
    assert.deepEqual((await data("ask", { request })).process.data, TOTAL_ROWS);
    assert.deepEqual(
      (await data("ask", { file: "orders", request: TOTALS })).process.data,
      TOTAL_ROWS,
    );
    assert.equal((await data("ask", { ...question, predict: true })).process, undefined);
  },
  async inspect({ data }) {
    const { record_count, fields } = await data("inspect", { path: "orders.csv" });
    assert.equal(record_count, 5);
    assert.deepEqual(fields[1].dictionary.entries, ["North", "East", "West"]);
  },
  async predict({ data }) {
    const { valid, columns } = await data("predict", { request });
    assert.deepEqual([valid, columns.map(({ name }) => name)], [true, ["region", "total"]]);
  },
  async process({ data }) {
    assert.deepEqual((await data("process", { request })).data, TOTAL_ROWS);
    assert.deepEqual(
      (await data("process", { request: JSON.stringify(request) })).data,
      TOTAL_ROWS,
    );
  },
  async compose({ data, error }) {
    const count = { cohort, aggregations: [{ type: "AGG_COUNT", label: "n" }] };
    const responses = await data("compose", { request: { requests: [request, count] } });
    assert.deepEqual(responses.map((response) => response.data), [TOTAL_ROWS, [{ n: 5 }]]);
    const requests = [request, { cohort, select: ["nope"] }];
    const { details } = await error("compose", { request: { requests } }, "SERVICE_VALIDATION");
    assert.equal(details.path, "requests[1].select[0]");
  },
  async sample({ data }) {
    const rows = await data("sample", { path: "orders.csv", count: "1", offset: 1 });
    assert.deepEqual(rows, [{ id: 2, region: "East", revenue: 30 }]);
  },
  async facet({ data }, folder) {
    assert.deepEqual(await data("facet", { path: "orders.csv", field: "region" }), [
      "East",
      "North",
      "West",
    ]);
    folder.write("data/gaps.csv", "value,b\n10,1\n,1\n9,1\n10,1\n");
    assert.deepEqual(await data("facet", { path: "gaps.csv", field: "value" }), [9, 10]);
  },
  async import({ data }) {
    const report = await data("import", { source: "orders.csv", handle: "kept", ttl: "pin" });
    assert.deepEqual([report.path, report.managed, report.rows_imported], [
      "imports/kept.pulse",
      true,
      5,
    ]);
  },
  async imports_list({ data }) {
    const imports = (await data("imports_list")).map(({ handle, pinned }) => [handle, pinned]);
    assert.deepEqual(imports, [["kept", true], ["orders", false]]);
  },
  async drop({ data }, folder) {
    assert.equal((await data("drop", { handle: "kept" })).dropped, true);
    assert.deepEqual(folder.namesIn("data/imports"), [
      ".lock",
      "orders.pulse",
      "orders.pulse.meta.json",
    ]);
  },
  async examples_search({ data }) {
    const found = await data("examples_search", { query: "AGG_MEDIAN" });
    assert.ok(found[0].operators.includes("AGG_MEDIAN"));
  },
  async examples_get({ data }) {
    const [{ name }] = await data("examples_search", { query: "AGG_MEDIAN" });
    assert.match(JSON.stringify((await data("examples_get", { name })).body), /AGG_MEDIAN/);
  },
  async errors_lookup({ data, error }) {
    const [found] = await data("errors_lookup", { code: "PULSE_OUTPUT_EXISTS" });
    assert.equal(found.code, "PULSE_OUTPUT_EXISTS");
    await error("errors_lookup", {}, "SERVICE_VALIDATION");
  },
  async skills_list({ data }) {
    assert.ok((await data("skills_list")).some(({ name }) => name === "mcp-integration"));
  },
  async skills_get({ data, call }) {
    for (const { name } of await data("skills_list")) {
      const skill = await call("skills_get", { name });
      assert.ok(!skill.truncated && /^# /m.test(skill.data.body), name);
    }
  },
  async facet_schema({ data }) {
    const { fields } = await data("facet_schema", {
      request: { cohort, fields: ["region", "revenue"] },
    });
    assert.deepEqual(fields.region.discrete.values[0], { value: "North", count: 3 });
    assert.equal(fields.revenue.numeric.sum, 82);
  },
  async synth({ data }) {
    assert.equal(
      (await data("synth", { spec: COUNTER, output: "made/n.pulse" })).rows_generated,
      30,
    );
    const sum = {
      cohort: { filename: "made/n.pulse" },
      aggregations: [{ type: "AGG_SUM", field: "n", label: "s" }],
    };
    assert.deepEqual((await data("process", { request: sum })).data, [{ s: 465 }]);
  },
  async profile({ data }) {
    const { profile } = await data("profile", { path: "made/n.pulse", output: "n.profile.json" });
    assert.deepEqual([profile.row_count, profile.fields[0].numeric.mean], [30, 15.5]);
  },
  async synth_from_profile({ data }) {
    const { profile } = await data("profile", { path: "made/n.pulse" });
    for (const [output, given] of [["a.pulse", "n.profile.json"], ["b.pulse", profile]]) {
      await data("synth_from_profile", { profile: given, output, rows: 12, seed: 3 });
      assert.equal((await data("inspect", { path: output })).record_count, 12);
    }
  },
  async export({ data }, folder) {
    assert.equal((await data("export", { request, output: "totals.csv" })).outputs[0].rows, 3);
    const written = Deno.readTextFileSync(folder.at("data/totals.csv"));
    assert.equal(written.replaceAll("\r", ""), "region,total\nEast,30\nNorth,45\nWest,7\n");
  },
};

function* keysOf(value) {
  if (typeof value !== "object" || value === null) return;
  for (const [key, item] of Object.entries(value)) yield* [key, ...keysOf(item)];
}

for (const era of ["modern", "legacy"]) {
  serverTest(`a ${era} client can use every tool, resource and prompt`, async (t) => {
    using folder = folders();
    await using server = await connect(folder, { era });
    const { client } = server, { tools } = await client.listTools();

    await t.step("the list suits all hosts", () => {
      assert.deepEqual(tools.map(({ name }) => name), MCP_TOOLS.map(({ name }) => name));
      assert.deepEqual(tools.map(({ name }) => name.slice(6)).sort(), Object.keys(USES).sort());
      for (const { name, description, inputSchema, annotations } of tools) {
        assert.ok(description.length < 2000, name);
        assert.equal(inputSchema.type, "object");
        assert.ok(!["anyOf", "oneOf", "allOf"].some((key) => key in inputSchema), name);
        assert.ok(![...keysOf(inputSchema)].some((key) => key.startsWith("$")), name);
        assert.ok(!JSON.stringify(inputSchema.properties).slice(1).includes("{}"), name);
        for (const hint of ["readOnly", "destructive", "idempotent", "openWorld"]) {
          assert.equal(typeof annotations[`${hint}Hint`], "boolean", name);
        }
      }
      assert.ok(client.getInstructions().length < 2000);
    });

    for (const [name, use] of Object.entries(USES)) await t.step(name, () => use(server, folder));

    await t.step("resources", async () => {
      await server.data("export", { request, output: "new file #1.pulse" });
      const { resources } = await client.listResources();
      const { uri } = resources.find(({ name }) => name === "new file #1.pulse");
      assert.equal(uri, "pulse://new%20file%20%231.pulse");
      assert.equal(
        JSON.parse((await client.readResource({ uri })).contents[0].text).record_count,
        3,
      );
      assert.ok(resources.some(({ uri }) => uri === "pulse-skill://getting-started"));
      const { contents } = await client.readResource({ uri: "pulse-skill://getting-started" });
      assert.match(contents[0].text, /^# /m);
      assert.equal((await client.listResourceTemplates()).resourceTemplates.length, 2);
      await assert.rejects(client.readResource({ uri: "pulse://none.pulse" }), /DATA_FILE/);
    });

    await t.step("prompts", async () => {
      const names = (await client.listPrompts()).prompts.map(({ name }) => name);
      assert.deepEqual(names, ["pulse-bootstrap", "pulse-author-request"]);
      const textOf = async (params) => (await client.getPrompt(params)).messages[0].content.text;
      assert.match(await textOf({ name: names[0] }), /pulse_ask/);
      assert.match(
        await textOf({ name: names[1], arguments: { question: "Who sells?" } }),
        /Who sells\?/,
      );
      await assert.rejects(textOf({ name: names[1] }), /question/);
    });

    await t.step("fields become hints only where the list may change", async () => {
      await server.data("inspect", { path: "orders.csv" });
      const after = (await client.listTools()).tools;
      if (era === "modern") return assert.deepEqual(after, tools);
      const { field } = after.find(({ name }) => name === "pulse_facet").inputSchema.properties;
      assert.match(field.description, /"id", "region" and "revenue"/);
      assert.deepEqual(Object.keys(field), ["type", "description"]);
    });
  });
}

serverTest("an error alone is enough to mend a call", async () => {
  using folder = folders();
  folder.write("data/days.csv", "day,n\n03/04/2022,1\n");
  await using server = await connect(folder);
  const { call, data, error } = server;

  const missing = await error(
    "ask",
    { source: "order.csv", query: "count" },
    "PULSE_IMPORT_SOURCE_MISSING",
  );
  assert.match(missing.fixup.hint, /"days.csv" and "orders.csv"/);

  const refused = await error(
    "ask",
    { source: "orders.csv", query: "total profit" },
    "PULSE_QUERY_UNRESOLVED",
  );
  assert.match(refused.fixup.hint, /"revenue"/);
  const suggested = await call("ask", {
    source: "orders.csv",
    query: "total profit",
    on_invalid: "suggest",
  });
  assert.ok(
    (await data("ask", { source: "orders.csv", query: suggested.data.suggestions[0].proposed }))
      .process,
  );

  const sum = { type: "SUM", field: "revenu", label: "total" };
  const wrong = { ...request, aggregations: [sum] };
  for (let errors; (errors = (await call("process", { request: wrong })).errors).length > 0;) {
    const { path, suggestion } = errors[0].details, key = path.replace("aggregations[0].", "");
    assert.notEqual(sum[key], suggestion);
    sum[key] = suggestion;
  }
  assert.deepEqual((await data("process", { request: wrong })).data, TOTAL_ROWS);

  const shapeless = await error(
    "process",
    { request: { cohort: "orders.csv" } },
    "SERVICE_VALIDATION",
  );
  assert.match(shapeless.fixup.hint, /"cohort":\{"filename":/);
  assert.match(
    (await error("process", { request: '{"cohort":' }, "DATA_PARSE")).message,
    /column 11/,
  );
  assert.equal(
    (await error("sample", { path: "orders.csv", cuont: 1 }, "SERVICE_VALIDATION")).details
      .suggestion,
    "count",
  );
  assert.equal(
    (await error("facet", { path: "orders.csv", field: "regio" }, "SERVICE_VALIDATION")).details
      .path,
    "field",
  );

  const [{ fixup }] = (await call("sample", { path: "days.csv" })).warnings;
  assert.match(fixup.hint, /pulse_import's `date_format`/);
  const { path } = await data("import", { source: "days.csv", date_format: "%d/%m/%Y" });
  assert.deepEqual(await data("sample", { path }), [{ day: "2022-04-03", n: 1 }]);

  await assert.rejects(call("proces"), /did you mean "pulse_process"/);
});

serverTest("a read-only server lacks the tools that write, and changes nothing", async () => {
  using folder = folders();
  await using server = await connect(folder, {
    era: "legacy",
    flags: ["--read-only", "--bind-on-open=false"],
  });
  const { tools } = await server.client.listTools();
  const absent = MCP_TOOLS.map(({ name }) => name).filter((name) =>
    !tools.some((tool) => tool.name === name)
  );
  assert.deepEqual(absent, [
    "pulse_import",
    "pulse_drop",
    "pulse_synth",
    "pulse_synth_from_profile",
    "pulse_export",
  ]);
  assert.ok(tools.every(({ annotations }) => annotations.readOnlyHint));
  await assert.rejects(server.call("export", { request, output: "x.csv" }), /read-only/);
  await server.error("profile", { path: "orders.csv", output: "x.json" }, "PULSE_OUTPUT_FORBIDDEN");
  const answer = await server.data("ask", { source: "orders.csv", query: "total revenue" });
  assert.deepEqual(answer.process.data.map(Object.values), [[82]]);
  assert.deepEqual(folder.namesIn("data"), ["orders.csv"]);
  assert.deepEqual((await server.client.listTools()).tools, tools);

  await new Pulse({ dataDir: folder.at("data") }).importFile({ source: "orders.csv" });
  const sidecar = () => Deno.readTextFileSync(folder.at("data/imports/orders.pulse.meta.json"));
  const before = sidecar();
  assert.equal((await server.data("inspect", { path: "orders" })).record_count, 5);
  folder.write("data/orders.csv", "id\n1\n");
  await server.error("inspect", { path: "orders" }, "PULSE_IMPORT_SOURCE_CHANGED");
  assert.equal(sidecar(), before);
});
