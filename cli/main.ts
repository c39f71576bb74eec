/**
 * The `pulse` command.
 *
 * @module
 */

import { exitAfter } from "./signals.ts";
import { VERSION } from "./version.ts";

if (import.meta.main) {
  // Scripts ask for the version often, and it needs none of the program.
  if (Deno.args.length === 1 && Deno.args[0] === "--version") console.log(VERSION);
  else await exitAfter(async (signal) => (await import("./run.ts")).run(Deno.args, signal));
}
