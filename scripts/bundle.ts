/** `deno task bundle [FOLDER]` writes the whole program as JavaScript that needs no package. */

import { join, resolve } from "node:path";
import { deno, DIST, filesIn } from "./project.ts";

export const MAIN = "cli/main.js";
export const WORKER = "lib/worker.js";

/**
 * What is loaded on first use stays in chunks of its own. `deno run` reads every chunk that it can
 * find before it starts, so their addresses are hidden from it; `deno compile` has to see them.
 */
export function bundle(folder: string, purpose: "run" | "compile" = "run"): void {
  const entries = ["cli/main.ts", "lib/worker.ts"];
  deno(["bundle", "--code-splitting", "--minify", "--outdir", folder, ...entries]);
  let workerIsNamed = false;
  for (const path of filesIn(folder)) {
    let code = Deno.readTextFileSync(path);
    // The bundler follows imports, but not the address of a worker.
    workerIsNamed ||= code.includes('"./worker.ts"');
    code = code.replaceAll('"./worker.ts"', JSON.stringify(`./${WORKER}`));
    if (purpose === "run") {
      code = code.replace(/\bimport\(("\.[^"]+\.js")\)/g, "import(String($1))");
    }
    Deno.writeTextFileSync(path, code);
  }
  if (!workerIsNamed) throw new Error("The bundle does not name its worker as expected.");
}

/** Bundles into an empty temporary folder, which lasts until it is disposed of. */
export function temporaryBundle(
  purpose?: "run" | "compile",
): { readonly folder: string } & Disposable {
  const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "pulse-bundle-" }));
  bundle(folder, purpose);
  return { folder, [Symbol.dispose]: () => Deno.removeSync(folder, { recursive: true }) };
}

if (import.meta.main) {
  const folder = resolve(Deno.args[0] ?? join(DIST, "bundle"));
  if (Deno.args[0] === undefined) await Deno.remove(folder, { recursive: true }).catch(() => {});
  bundle(folder);
  console.log(`Bundled ${join(folder, MAIN)}`);
}
