/**
 * `deno task compile [--output FILE] [--target TRIPLE]` makes the `pulse` executable. The licences
 * of the packages in it are written beside it.
 */

import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { MAIN, NOTICES, temporaryBundle, WORKER } from "./bundle.ts";
import { deno, DIST, ISOLATION, PERMISSIONS } from "./project.ts";

const { values: { output = join(DIST, "pulse"), target } } = parseArgs({
  args: Deno.args,
  options: { output: { type: "string" }, target: { type: "string" } },
});

// The payload is the bundle, which the tests run, and not the source with its whole packages.
using bundle = temporaryBundle("compile");
console.log(deno([
  "compile",
  "--no-check",
  ...ISOLATION,
  ...PERMISSIONS,
  ...target ? ["--target", target] : [],
  "--include",
  WORKER,
  "--output",
  resolve(output),
  MAIN,
], { cwd: bundle.folder }));
Deno.copyFileSync(join(bundle.folder, NOTICES), join(dirname(output), NOTICES));
