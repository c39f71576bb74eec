/** `deno task bundle [FOLDER]` writes the whole program as JavaScript that needs no package. */

import { join, resolve } from "node:path";
import { noticesFor } from "./notices.ts";
import { deno, DIST, filesIn, ISOLATION } from "./project.ts";
import { tieChunks } from "./tie-chunks.ts";

export const MAIN = "cli/main.js";
export const WORKER = "lib/worker.js";
export const NOTICES = "THIRD-PARTY-NOTICES";

/** The two entries, and what the commonest commands and their workers load on first use. */
const HOT_MODULES = [
  "cli/main.ts",
  "lib/worker.ts",
  "cli/run.ts",
  "lib/engine/mod.ts",
  "lib/engine/scan-task.ts",
  "lib/ingest/mod.ts",
];

/** The bundler's `require`. Every chunk would wait for `node:module`, which takes 20 ms to load. */
const EAGER_REQUIRE = /import\{createRequire as (\w+)\} from "node:module";/;
/** Outside `node_modules`, the old calls in exceljs's packages would print deprecation warnings. */
const LAZY_REQUIRE = `const $1 = (url) => (name) => {
  process.noDeprecation = true;
  return process.getBuiltinModule("node:module").createRequire(url)(name);
};`;

function split(entries: readonly string[], folder: string, ...flags: string[]): void {
  deno(["bundle", "--code-splitting", "--minify", ...flags, "--outdir", folder, ...entries]);
}

function rewrite(folder: string, change: (code: string) => string): void {
  for (const path of filesIn(folder).filter((name) => name.endsWith(".js"))) {
    Deno.writeTextFileSync(path, change(Deno.readTextFileSync(path)));
  }
}

/**
 * What is loaded on first use stays in chunks of its own. `deno run` reads every chunk that it can
 * find before it starts, so their addresses are hidden from it; `deno compile` has to see them.
 */
export function bundle(folder: string, purpose: "run" | "compile" = "run"): void {
  using draft = temporaryFolder();
  const inDraft = (name: string): string => join(draft.folder, name.replace(/\.ts$/, ".js"));
  split(HOT_MODULES, draft.folder);
  rewrite(draft.folder, (code) => code.replace(EAGER_REQUIRE, LAZY_REQUIRE));
  tieChunks(draft.folder, HOT_MODULES.map(inDraft));
  split([MAIN, WORKER].map(inDraft), folder, ...ISOLATION);

  Deno.writeTextFileSync(join(folder, NOTICES), noticesFor("cli/main.ts"));

  let workerIsNamed = false;
  rewrite(folder, (code) => {
    // The bundler follows imports, but not the address of a worker.
    workerIsNamed ||= code.includes('"./worker.ts"');
    code = code.replaceAll('"./worker.ts"', JSON.stringify(`./${WORKER}`));
    if (purpose === "compile") return code;
    return code.replace(/\bimport\(("\.[^"]+\.js")\)/g, "import(String($1))");
  });
  if (!workerIsNamed) throw new Error("The bundle does not name its worker as expected.");
}

type TemporaryFolder = { readonly folder: string } & Disposable;

function temporaryFolder(): TemporaryFolder {
  const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "pulse-bundle-" }));
  return { folder, [Symbol.dispose]: () => Deno.removeSync(folder, { recursive: true }) };
}

/** Bundles into an empty temporary folder, which lasts until it is disposed of. */
export function temporaryBundle(purpose?: "run" | "compile"): TemporaryFolder {
  const temporary = temporaryFolder();
  bundle(temporary.folder, purpose);
  return temporary;
}

if (import.meta.main) {
  const folder = resolve(Deno.args[0] ?? join(DIST, "bundle"));
  if (Deno.args[0] === undefined) await Deno.remove(folder, { recursive: true }).catch(() => {});
  bundle(folder);
  console.log(`Bundled ${join(folder, MAIN)}`);
}
