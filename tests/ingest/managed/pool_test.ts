import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { parseTtl, spellSeconds } from "../../../lib/ingest/managed/ttl.ts";
import { MemoryFileSystem, Pulse } from "../../../lib/mod.ts";
import { assertFails } from "../../support/errors.ts";
import { temporaryFolder } from "../../support/folders.ts";

const GOLDEN = new URL("../../cases/golden/import-v1.pulse.meta.json", import.meta.url);
const PAST = "2020-01-01T00:00:00.000Z";
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

function setUp(files, options = {}) {
  const fs = new MemoryFileSystem(), pulse = new Pulse({ fs, ...options });
  for (const [name, text] of Object.entries(files)) fs.write(name, text);
  const sidecar = (handle) =>
    JSON.parse(new TextDecoder().decode(fs.read(`imports/${handle}.pulse.meta.json`)));
  return {
    fs,
    pulse,
    sidecar,
    edit: (handle, changes) =>
      fs.write(
        `imports/${handle}.pulse.meta.json`,
        JSON.stringify({ ...sidecar(handle), ...changes }),
      ),
    handles: async () => (await pulse.listImports()).imports.map(({ handle }) => handle),
    values: async (path) => (await pulse.sample(path)).rows.map(({ n }) => n),
  };
}

Deno.test("a source is imported once, and its warnings come with every reuse", async () => {
  const { pulse, values } = setUp({ "my days.csv": "day,n\n03/04/2022,1\n" });
  const first = await pulse.importFile({ source: "my days.csv" });
  const again = await pulse.importFile({ source: "./my days.csv", format: "csv" });
  assert.deepEqual([first.path, first.reused, first.ttl_seconds], [
    "imports/my_days.pulse",
    false,
    7 * 86_400,
  ]);
  assert.deepEqual([again.path, again.reused, again.imported_at], [
    first.path,
    true,
    first.imported_at,
  ]);
  assert.deepEqual(codesOf(again), ["PULSE_IMPORT_DATE_AMBIGUOUS"]);
  assert.deepEqual(await values("my_days"), [1]);
  assert.equal((await pulse.importFile({ source: "my days.csv", overwrite: true })).reused, false);
});

Deno.test("every way of reading a handle sees its changed source", async () => {
  const { fs, pulse, values } = setUp({ "t.csv": "n\n0\n", "keys.csv": "k\n1\n" });
  const { path } = await pulse.importFile({ source: "t.csv" }), cohort = { filename: path };
  const first = ({ data }) => data[0].n;
  const reads = [
    async () => (await values(path))[0],
    async () => (await values("t"))[0],
    async () => (await values("imports/*.pulse"))[0],
    async () => (await values((await pulse.importFile({ source: path })).path))[0],
    async () => (await pulse.facet(path, "n")).values[0],
    async () =>
      first(await pulse.process({ cohort: { filename: "t.pulse", data_dir: "imports" } })),
    async () => first(await pulse.process({ cohort: { request: { cohort } } })),
    async () =>
      first(
        await pulse.process({
          cohort: { filename: "keys.csv" },
          joins: [{ kind: "cross", right: path }],
        }),
      ),
    async () =>
      first(
        (await pulse.composeParallel({ requests: [{ cohort }, { cohort }] }, { failFast: false }))
          .responses[1],
      ),
    async () => first((await pulse.ask({ source: "t.csv", request: {} })).process),
    async () => (await pulse.export({ input: path, output: "o.csv" }), (await values("o.csv"))[0]),
  ];
  for (const [index, read] of reads.entries()) {
    fs.write("t.csv", `n\n${index + 1}\n`);
    assert.equal(await read(), index + 1, String(read));
  }
  fs.write("t.csv", "n\n99\n");
  const streamed = await Array.fromAsync(pulse.processStream({ cohort })).then(
    ([{ n }]) => n,
    ({ code }) => code,
  );
  assert.ok([99, "PULSE_IMPORT_SOURCE_CHANGED"].includes(streamed));
  fs.write("t.csv", "n\n100\n");
  assert.deepEqual(codesOf(await pulse.inspect(path)), ["PULSE_IMPORT_SOURCE_CHANGED"]);
  assert.deepEqual(codesOf(await pulse.inspect(path)), []);
});

Deno.test("a source that has become unreadable fails, and one that is gone warns", async () => {
  const { fs, pulse } = setUp({ "t.csv": "n\n1\n" });
  await pulse.importFile({ source: "t.csv" });
  fs.write("t.csv", 'n\n"open\n');
  await assertFails(() => pulse.sample("t"), "PULSE_IMPORT_ROW_ERROR");
  fs.remove("t.csv");
  const kept = await pulse.sample("t");
  assert.deepEqual([kept.rows, codesOf(kept)], [[{ n: 1 }], ["PULSE_IMPORT_SOURCE_MISSING"]]);
  await assertFails(() => pulse.importFile({ source: "t.csv" }), "PULSE_IMPORT_SOURCE_MISSING");
});

Deno.test("on disk, a change shows even at the same size, through a link, or after a move", async () => {
  using folder = temporaryFolder();
  const write = (name, n) => Deno.writeTextFileSync(folder.at(name), `n\n${n}\n`);
  const read = async (dataDir) =>
    (await new Pulse({ dataDir: folder.at(dataDir) }).sample("latest")).rows[0].n;
  Deno.mkdirSync(folder.at("a"));
  write("a/one.csv", 0);
  write("a/two.csv", 7);
  Deno.symlinkSync("one.csv", folder.at("a/latest.csv"));
  await new Pulse({ dataDir: folder.at("a") }).importFile({ source: "latest.csv" });
  for (let n = 1; n < 6; n++) {
    write("a/one.csv", n);
    assert.equal(await read("a"), n);
  }
  Deno.removeSync(folder.at("a/latest.csv"));
  Deno.symlinkSync("two.csv", folder.at("a/latest.csv"));
  assert.equal(await read("a"), 7);
  Deno.renameSync(folder.at("a"), folder.at("b"));
  write("b/two.csv", 8);
  assert.equal(await read("b"), 8);
});

Deno.test("sources of one name, and one source read in two ways, get handles of their own", async () => {
  const { pulse, values, handles } = setUp({ "a/t.csv": "n\n1\n", "b/t.csv": "n\n2\n" });
  const jobs = [{ source: "a/t.csv" }, { source: "b/t.csv" }, { source: "a/t.csv", nulls: ["1"] }];
  const reports = await Promise.all(jobs.map((job) => pulse.importFile(job)));
  assert.deepEqual(await Promise.all(reports.map(({ path }) => values(path))), [[1], [2], [null]]);
  for (const [index, job] of jobs.entries()) {
    assert.equal((await pulse.importFile(job)).handle, reports[index].handle);
  }
  assert.equal((await handles()).length, 3);

  await pulse.importFile({ source: "a/t.csv", handle: "x" });
  await assertFails(
    () => pulse.importFile({ source: "b/t.csv", handle: "x" }),
    "PULSE_IMPORT_HANDLE_EXISTS",
    /a\/t.csv/,
  );
  await pulse.importFile({ source: "b/t.csv", handle: "x", overwrite: true });
  assert.deepEqual(await values("x"), [2]);
  const itself = { source: "imports/x.pulse", handle: "x", overwrite: true };
  await assertFails(() => pulse.importFile(itself), "PULSE_IMPORT_HANDLE_EXISTS");
});

Deno.test("any file name gives a handle", async () => {
  const names = {
    "constructor.csv": "constructor",
    "ventes été.csv": "ventes_été",
    "-.csv": "table",
    "a.b.csv": "a_b",
    [`${"𠀀".repeat(40)}.csv`]: "𠀀".repeat(25),
  };
  const { pulse, values } = setUp(
    Object.fromEntries(Object.keys(names).map((name) => [name, "n\n1\n"])),
  );
  for (const [source, handle] of Object.entries(names)) {
    assert.equal((await pulse.importFile({ source })).handle, handle);
    assert.deepEqual(await values(handle), [1]);
  }
});

Deno.test("use slides the expiry, and an import sweeps what has expired", async () => {
  const { fs, pulse, edit, sidecar, handles } = setUp({ "t.csv": "n\n1\n" }, { importTtl: "1h" });
  for (const handle of ["idle", "used", "newer"]) {
    await pulse.importFile({ source: "t.csv", handle });
  }
  await pulse.importFile({ source: "t.csv", handle: "pinned", ttl: "pin" });
  for (const handle of ["idle", "used"]) edit(handle, { expires_at: PAST });
  edit("newer", { expires_at: PAST, version: 2 });
  fs.write("imports/mine.pulse", "a user's");

  const listing = await pulse.listImports();
  const states = listing.imports.map((
    { handle, expired, pinned, expires_in },
  ) => [handle, expired, pinned, expires_in]);
  assert.deepEqual(states, [["idle", true, false, "0s"], ["pinned", false, true, "never"], [
    "used",
    true,
    false,
    "0s",
  ]]);
  assert.deepEqual(codesOf(listing), ["DATA_PARSE"]);

  const before = Date.now();
  await pulse.predict({ cohort: { filename: "imports/used.pulse" } });
  const expiry = Date.parse(sidecar("used").expires_at) - 3_600_000;
  assert.ok(expiry >= before && expiry <= Date.now());

  assert.equal((await pulse.importFile({ source: "t.csv", handle: "pinned" })).expires_at, null);
  assert.deepEqual(await handles(), ["pinned", "used"]);
  assert.deepEqual(["idle", "newer", "mine"].map((name) => fs.exists(`imports/${name}.pulse`)), [
    false,
    true,
    true,
  ]);
  assert.equal(
    (await pulse.importFile({ source: "t.csv", handle: "pinned", ttl: "1ms" })).ttl_seconds,
    0.001,
  );
  await setTimeout(5);
  await pulse.importFile({ source: "t.csv", handle: "used" });
  assert.deepEqual(await handles(), ["used"]);
});

Deno.test("times are read and spelt", async () => {
  const seconds = {
    "30m": 1800,
    "1h30m": 5400,
    "1.5h": 5400,
    " 7D ": 604_800,
    "500ms": 0.5,
    pin: null,
  };
  for (const [text, expected] of Object.entries(seconds)) {
    assert.equal(parseTtl(text, "ttl"), expected);
  }
  for (const text of ["", "7", "0s", "-1h", "1w", "h", "1h x", "99999999d"]) {
    await assertFails(() => parseTtl(text, "ttl"), "SERVICE_VALIDATION", /^ttl must be/);
  }
  assert.deepEqual([604_799, 3600, 61, -5].map(spellSeconds), ["6d23h", "1h", "1m1s", "0s"]);
});

Deno.test("a .pulse file is used where it lies, or copied in from outside the data directory", async () => {
  using folder = temporaryFolder();
  const { at } = folder, schema = [{ name: "n", type: "u32", description: "A count of things" }];
  for (const name of ["data", "near"]) Deno.mkdirSync(at(name));
  Deno.writeTextFileSync(at("t.csv"), "n\n1\n");
  for (const output of [at("data/t.pulse"), at("near/t.pulse")]) {
    await new Pulse().import({ input: at("t.csv"), output, schema });
  }
  const pulse = new Pulse({
    dataDir: at("data"),
    importsDir: "pool/x",
    importSourceJailRoot: at("near"),
  });
  const inside = await pulse.importFile({ source: at("data/t.pulse") });
  assert.deepEqual([inside.managed, inside.path, inside.rows_imported], [false, "t.pulse", 1]);
  const outside = await pulse.importFile({ source: at("near/t.pulse") });
  assert.deepEqual([outside.managed, outside.path, outside.format, outside.schema], [
    true,
    "pool/x/t.pulse",
    "pulse",
    schema,
  ]);
  await assertFails(
    () => pulse.importFile({ source: "../t.csv" }),
    "PULSE_IMPORT_SOURCE_FORBIDDEN",
  );
});

Deno.test("a crash at any step of a replacement never serves the wrong rows", async () => {
  for (let step = 1, crashed = true; crashed; step++) {
    const { fs, pulse, values, sidecar } = setUp({ "a.csv": "n\n1\n", "b.csv": "n\n2\n" });
    await pulse.importFile({ source: "a.csv", handle: "x" });
    let steps = 0;
    fs.write = (...args) => {
      if (++steps >= step) throw new Error("killed");
      MemoryFileSystem.prototype.write.apply(fs, args);
    };
    crashed = await pulse.importFile({ source: "b.csv", handle: "x", overwrite: true }).then(
      () => false,
      () => true,
    );
    delete fs.write;
    assert.deepEqual(await values("x"), sidecar("x").source_path === "a.csv" ? [1] : [2]);
    assert.equal(crashed, step <= 3);
  }
});

Deno.test("a damaged pool mends itself, or says what it cannot know", async () => {
  const { fs, pulse, values } = setUp({ "t.csv": "n\n1\n2\n" });
  const { path } = await pulse.importFile({ source: "t.csv" });
  fs.write(path, fs.read(path).subarray(0, -1));
  assert.deepEqual(await values(path), [1, 2]);
  fs.remove(path);
  assert.deepEqual(await values(path), [1, 2]);
  for (const text of ["", "null", "{", '{"version":1}']) {
    fs.write(`${path}.meta.json`, text);
    assert.match((await pulse.sample(path)).warnings[0].message, /may be out of date/);
  }
  await pulse.dropImport("t");
  assert.deepEqual(fs.list("imports"), []);
  await assertFails(() => pulse.dropImport("t"), "PULSE_IMPORT_HANDLE_UNKNOWN");
});

Deno.test("a sidecar of version 1 is read, followed and written in the same form", async () => {
  const text = Deno.readTextFileSync(GOLDEN), golden = JSON.parse(text);
  const { pulse, sidecar } = setUp({
    "days.csv": "day\n03/04/2022\n",
    "imports/days.pulse.meta.json": text,
  });
  const [entry] = (await pulse.listImports()).imports;
  assert.deepEqual([entry.sidecar.expires_at, entry.sidecar.rows_imported], [
    "2026-01-06T09:30:00.000Z",
    1,
  ]);
  assert.deepEqual((await pulse.sample("days")).rows, [{ day: "2022-04-03" }]);
  const { imported_at, expires_at, bytes, source_revision } = golden;
  const written = { ...sidecar("days"), imported_at, expires_at, bytes, source_revision };
  assert.equal(`${JSON.stringify(written, null, 2)}\n`, text.replaceAll("\r", ""));
});
