/** `deno task bundle [FOLDER]` writes the whole program as JavaScript that needs no package. */

import { join, resolve } from "node:path";
import { deno, DIST, filesIn } from "./project.ts";

export const MAIN = "cli/main.js";
export const WORKER = "lib/worker.js";

/** What is loaded on first use stays in chunks of its own, so that start-up does not parse it. */
export function bundle(folder: string): void {
  const entries = ["cli/main.ts", "lib/worker.ts"];
  deno(["bundle", "--code-splitting", "--minify", "--outdir", folder, ...entries]);
  // The bundler follows imports, but not the address of a worker.
  for (const path of filesIn(folder)) {
    const code = Deno.readTextFileSync(path);
    if (!code.includes('"./worker.ts"')) continue;
    const address = JSON.stringify(`./${WORKER}`);
    return Deno.writeTextFileSync(path, code.replaceAll('"./worker.ts"', address));
  }
  throw new Error("The bundle does not name its worker where it was expected to.");
}

/** Bundles into an empty temporary folder, which lasts until it is disposed of. */
export function temporaryBundle(): { readonly folder: string } & Disposable {
  const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "pulse-bundle-" }));
  bundle(folder);
  return { folder, [Symbol.dispose]: () => Deno.removeSync(folder, { recursive: true }) };
}

if (import.meta.main) {
  const folder = resolve(Deno.args[0] ?? join(DIST, "bundle"));
  if (Deno.args[0] === undefined) await Deno.remove(folder, { recursive: true }).catch(() => {});
  bundle(folder);
  console.log(`Bundled ${join(folder, MAIN)}`);
}
