import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { MAIN, NOTICES, temporaryBundle, WORKER } from "../../scripts/bundle.ts";
import { filesIn, ROOT } from "../../scripts/project.ts";
import { temporaryFolder } from "../support/folders.ts";

async function output(command, args, options = {}) {
  const env = { NO_COLOR: "1", PULSE_DATA_DIR: "", ...options.env };
  const result = await new Deno.Command(command, { cwd: ROOT, ...options, args, env }).output();
  const [stdout, stderr] = [result.stdout, result.stderr].map((b) => new TextDecoder().decode(b));
  assert.ok(result.success, stdout + stderr);
  return { stdout };
}

const deno = (args, options = {}) => output(Deno.execPath(), args, options);

/** Uses a format, a worker, and what is embedded. */
async function assertWorks(pulse, folder) {
  Deno.writeTextFileSync(folder.at("t.csv"), "k,v\na,1\nb,2\na,4\n");
  const answer = await pulse(["ask", "t.csv", "total v by k", "--workers", "2", "--format", "csv"]);
  assert.match(answer.stdout, /^a,5\r?\nb,2$/m);
  assert.match((await pulse(["skills", "show", "getting-started"])).stdout, /\.pulse/);
}

function assertNotices(path) {
  const notices = Deno.readTextFileSync(path);
  for (const member of ["lib", "cli"]) {
    const { imports } = JSON.parse(Deno.readTextFileSync(join(ROOT, member, "deno.json")));
    for (const specifier of Object.values(imports)) {
      const [, name, version] = /^npm:(.+)@(.+)$/.exec(specifier);
      assert.ok(notices.includes(`\n${name} ${version} (`), `${specifier} has no notice`);
    }
  }
  assert.match(notices, /^jszip \d/m, "the packages of packages count too");
  assert.match(notices, /^valibot .*\n\nMIT License\s+Copyright/m);
  assert.doesNotMatch(notices, /^fast-check /m);
}

Deno.test("a query loads few files of the bundle, and no module of Node", () => {
  using bundle = temporaryBundle();
  const codeOf = (path) => Deno.readTextFileSync(path);
  const chunks = filesIn(bundle.folder).filter((path) => /[\\/](run|mod)-[^\\/]*$/.test(path));
  const loaded = new Set([
    join(bundle.folder, MAIN),
    chunks.find((path) => basename(path).startsWith("run-")),
    chunks.find((path) => /export\{[^}]* as distinctValues/.test(codeOf(path))),
  ]);
  for (const path of loaded) {
    for (const [, address] of codeOf(path).matchAll(/\b(?:from|import) ?"([^"]+)";/g)) {
      assert.doesNotMatch(address, /^node:/);
      loaded.add(resolve(dirname(path), address));
    }
  }
  assert.ok(loaded.size > 3 && loaded.size <= 20, `${loaded.size} files`);
});

Deno.test("the executable holds the program, its worker, and no permission for the network", async () => {
  using folder = temporaryFolder();
  // With Deno itself as the runtime, nothing is downloaded. The result is whole, but cannot start.
  const env = { DENORT_BIN: Deno.execPath() };
  await deno(["task", "compile", "--output", folder.at("pulse")], { env });
  const bytes = new TextDecoder("latin1").decode(Deno.readFileSync(folder.at("pulse")));
  const chunks = [...bytes.matchAll(/"\.\.?\/([\w-]+-[A-Z0-9]{8}\.js)"/g)].map(([, name]) => name);
  assert.ok(chunks.length > 100);
  for (const name of new Set([MAIN, WORKER, ...chunks])) {
    assert.ok(bytes.includes(`"${basename(name)}"`), `${name} is not in the executable`);
  }
  assertNotices(folder.at(NOTICES));
  const { allow_import: _default, ...permissions } = JSON.parse(
    /"permissions":(\{[^{}]*"allow_read"[^{}]*\})/.exec(bytes)[1],
  );
  const allowed = Object.keys(permissions).filter((key) => /^allow/.test(key) && permissions[key]);
  assert.deepEqual(allowed.sort(), ["allow_env", "allow_read", "allow_sys", "allow_write"]);
  assert.deepEqual(permissions.deny_import, []);
  for (const path of filesIn(join(ROOT, "skills")).filter((name) => name.endsWith(".md"))) {
    const [phrase] = /[A-Za-z ,]{40,}/.exec(Deno.readTextFileSync(path));
    assert.ok(bytes.includes(phrase), `${path} is not in the executable`);
  }
  assert.ok(bytes.includes("order_id,date,region"), "the examples' data is not in the executable");
});

Deno.test("an installed pulse outlives its checkout", async () => {
  using checkout = temporaryFolder(), folder = temporaryFolder();
  const copy = checkout.at("pulse"), root = folder.at("a user's root");
  for (const name of ["lib", "cli", "skills", "examples", "scripts", "deno.json", "deno.lock"]) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  await deno(["task", "install"], { cwd: copy, env: { DENO_INSTALL_ROOT: root } });
  Deno.removeSync(copy, { recursive: true });
  const options = { cwd: folder.path, env: { DENO_DIR: folder.at("empty cache") } };
  await assertWorks((args) => output(join(root, "bin", "pulse"), args, options), folder);
  assertNotices(join(root, "pulse-app", NOTICES));
});

Deno.test("the staged packages can be published, and run with nothing beside them", async () => {
  using folder = temporaryFolder();
  await deno(["task", "stage", folder.path]);
  for (const path of filesIn(folder.path)) {
    assert.doesNotMatch(
      Deno.readTextFileSync(path),
      /^(import|export) .* with \{ type: "text" \}/m,
      path,
    );
  }
  cpSync(join(ROOT, "deno.lock"), folder.at("deno.lock"));
  const options = { cwd: folder.path };
  await deno(["publish", "--dry-run"], options);
  await assertWorks((args) => deno(["run", "-A", "-q", "cli/main.ts", ...args], options), folder);
});
