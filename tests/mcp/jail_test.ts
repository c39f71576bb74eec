import assert from "node:assert/strict";
import { Pulse } from "../../lib/mod.ts";
import { connect, folders, ORDERS, serverTest, TOTAL_ROWS, TOTALS } from "./support.ts";

const UNREADABLE = "PULSE_IMPORT_SOURCE_FORBIDDEN", UNWRITABLE = "PULSE_OUTPUT_FORBIDDEN";
const cohort = { filename: "orders.csv" }, request = { cohort };
const spec = {
  row_count: 20,
  fields: [{ name: "n", type: "u8", distribution: "uniform", params: { min: 1, max: 9 } }],
};

serverTest("no tool leaves the jail", async (t) => {
  using folder = folders();
  const { at, write } = folder;
  write("outside/secret.csv", "id,word\n1,hidden\n");
  await new Pulse().import({ input: at("outside/secret.csv"), output: at("outside/secret.pulse") });
  Deno.mkdirSync(at("data-twin"));
  write("data-twin/secret.csv", "id,word\n1,hidden\n");
  write("work/near.csv", ORDERS);
  Deno.symlinkSync(at("outside"), at("data/door"));
  Deno.symlinkSync(at("outside/secret.csv"), at("data/link.csv"));
  Deno.symlinkSync(at("outside/secret.pulse"), at("data/link.pulse"));
  Deno.symlinkSync(at("outside/unmade.csv"), at("data/dangling.csv"));
  Deno.symlinkSync(at("data/orders.csv"), at("data/alias.csv"));
  await using server = await connect(folder);
  const { call, data, error, client } = server;
  const { profile } = await data("profile", { path: "orders.csv" });

  await t.step("the data directory and the import jail can be read", async () => {
    for (
      const filename of [at("data/orders.csv"), "alias.csv", "x/../orders.csv", at("work/near.csv")]
    ) {
      assert.deepEqual(
        (await data("process", { request: { cohort: { filename }, ...TOTALS } })).data,
        TOTAL_ROWS,
      );
    }
    assert.equal((await data("import", { source: at("work/near.csv") })).rows_imported, 5);
  });

  await t.step("reads", async () => {
    const paths = [
      "../outside/secret.csv",
      "../outside/secret.pulse",
      "../outside/absent.csv",
      "../data-twin/secret.csv",
      "imports/../../outside/secret.csv",
      at("outside/secret.csv"),
      "link.csv",
      "link.pulse",
      "door/secret.csv",
      "door/*.csv",
      "../outside/*.csv",
      "../*/secret.csv",
      at("outside/**"),
    ];
    const globs = ["l*.csv", "d*/secret.csv", "{x,../outside}/secret.csv", "**/link.csv"];
    for (const path of [...paths, ...globs]) {
      const outside = { filename: path }, on = [{ left_field: "id", right_field: "id" }];
      const requests = [
        { cohort: outside },
        { cohort: { request: { cohort: outside } } },
        { cohort, joins: [{ right: path, on }] },
        { cohort, joins: [{ right: { request: { cohort: outside } }, on }] },
      ];
      for (const request of requests) {
        for (const tool of ["process", "predict", "ask"]) {
          await error(tool, { request }, UNREADABLE);
        }
        await error("compose", { request: { requests: [request] } }, UNREADABLE);
        await error("export", { request, output: "copy.csv" }, UNREADABLE);
      }
      for (const tool of ["inspect", "sample", "profile"]) await error(tool, { path }, UNREADABLE);
      await error("facet", { path, field: "word" }, UNREADABLE);
      await error("facet_schema", { request: { cohort: outside, fields: ["word"] } }, UNREADABLE);
      await error("ask", { file: path, query: "count" }, UNREADABLE);
      await assert.rejects(
        client.readResource({ uri: `pulse://${encodeURIComponent(path)}` }),
        /FORBIDDEN/,
      );
    }
    for (const path of paths) {
      await error("import", { source: path }, UNREADABLE);
      await error("ask", { source: path, query: "count" }, UNREADABLE);
      await error("synth_from_profile", { profile: path, rows: 1, output: "x.pulse" }, UNREADABLE);
    }
    for (const data_dir of ["../outside", at("outside"), "door"]) {
      await error(
        "process",
        { request: { cohort: { filename: "secret.csv", data_dir } } },
        UNREADABLE,
      );
    }
    await error("sample", { path: "orders.csv\0" }, "DATA_FILE");
    const { resources } = await client.listResources();
    assert.deepEqual(
      resources.filter(({ uri }) => uri.startsWith("pulse:")).map(({ name }) => name),
      ["imports/near.pulse"],
    );
  });

  await t.step("handles", async () => {
    for (
      const handle of ["../../outside/secret", "../orders", at("outside/secret"), "..", "a\\b"]
    ) {
      await error(
        "import",
        { source: "orders.csv", handle, overwrite: true },
        "SERVICE_VALIDATION",
      );
      await error(
        "ask",
        { source: "orders.csv", source_handle: handle, query: "count" },
        "SERVICE_VALIDATION",
      );
      await error("drop", { handle }, "SERVICE_VALIDATION");
    }
    // A sidecar that names a source outside does not bring that source in.
    const path = at("data/imports/near.pulse.meta.json"),
      sidecar = JSON.parse(Deno.readTextFileSync(path));
    Deno.writeTextFileSync(
      path,
      JSON.stringify({ ...sidecar, source_location: at("outside/secret.csv") }),
    );
    const { data: rows, warnings } = await call("sample", { path: "near" });
    assert.deepEqual([rows.length, warnings[0].code], [5, "PULSE_IMPORT_SOURCE_MISSING"]);
    // Nor does a link in the pool lead a write or a deletion out of it.
    Deno.removeSync(at("data/imports/near.pulse"));
    Deno.symlinkSync(at("data/orders.csv"), at("data/imports/near.pulse"));
    await error(
      "import",
      { source: at("work/near.csv"), handle: "near", overwrite: true },
      UNWRITABLE,
    );
    await error("drop", { handle: "near" }, UNWRITABLE);
  });

  const refuseWriting = async (output, code) => {
    await error("export", { request, output, format: "csv" }, code);
    await error("synth", { spec, output }, code);
    await error("synth_from_profile", { profile, output, rows: 1 }, code);
    await error("profile", { path: "orders.csv", output }, code);
  };

  await t.step("writes", async () => {
    const outputs = [
      "../outside/x.pulse",
      at("outside/x.pulse"),
      at("work/x.pulse"),
      "door/x.pulse",
      "door/new/x.pulse",
    ];
    for (const output of [...outputs, "link.csv", "imports/x.pulse", "mine.pulse.meta.json"]) {
      await refuseWriting(output, UNWRITABLE);
    }
  });

  await t.step("no file is replaced", async () => {
    for (const output of ["orders.csv", "alias.csv", "dangling.csv"]) {
      await refuseWriting(output, "PULSE_OUTPUT_EXISTS");
    }
    write("data/imports/mine.pulse", "mine");
    await error(
      "import",
      { source: "orders.csv", handle: "mine", overwrite: true },
      "PULSE_IMPORT_HANDLE_EXISTS",
    );
    await error("drop", { handle: "mine" }, "PULSE_IMPORT_HANDLE_UNKNOWN");
    const race = await Promise.all(
      [1, 2, 3].map((limit) => call("export", { request: { cohort, limit }, output: "race.csv" })),
    );
    const [won, ...others] = race.filter(({ errors }) => errors.length === 0);
    assert.deepEqual(others, []);
    assert.equal(
      (await data("inspect", { path: "race.csv" })).record_count,
      won.data.outputs[0].rows,
    );
  });

  await t.step("a request writes no file, however deep it lies", async () => {
    const writing = { cohort, outputs: [{ format: "pulse", filename: "imports/x.pulse" }] };
    const nested = [{ cohort: { request: writing } }, {
      cohort,
      joins: [{ kind: "cross", right: { request: writing } }],
    }];
    for (const request of [writing, ...nested]) {
      for (const tool of ["process", "predict", "ask"]) {
        await error(tool, { request: JSON.stringify(request) }, UNWRITABLE);
      }
      await error("compose", { request: { requests: [{ cohort }, request] } }, UNWRITABLE);
      await error("export", { request, output: "x.csv" }, UNWRITABLE);
      await error("ask", { request: { request } }, UNWRITABLE);
      await error("ask", { cohort: { request }, query: "count" }, UNWRITABLE);
      await error("facet_schema", { request: { cohort: { request }, fields: ["id"] } }, UNWRITABLE);
    }
    assert.equal(
      (await data("process", { request: { cohort, outputs: [{ format: "json" }] } })).data.length,
      5,
    );
  });

  assert.deepEqual(folder.namesIn("outside"), ["secret.csv", "secret.pulse"]);
  assert.deepEqual(folder.namesIn("work"), ["near.csv"]);
  assert.deepEqual(folder.namesIn("data"), [
    "alias.csv",
    "dangling.csv",
    "door",
    "imports",
    "link.csv",
    "link.pulse",
    "orders.csv",
    "race.csv",
  ]);
  assert.equal(Deno.readTextFileSync(at("data/orders.csv")), ORDERS);
  assert.equal(Deno.readTextFileSync(at("data/imports/mine.pulse")), "mine");
});

serverTest("a server started in the root folder reads its data directory alone", async () => {
  using folder = folders();
  folder.write("outside/secret.csv", ORDERS);
  await using server = await connect(folder, { cwd: "/" });
  await server.error("sample", { path: folder.at("outside/secret.csv") }, UNREADABLE);
});
