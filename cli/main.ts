/**
 * The `pulse` command.
 *
 * @module
 */

import { run } from "./run.ts";

const INTERRUPTED = 130;
/** How long cancelled work gets to remove its temporary files. */
const CLEAN_UP_MILLISECONDS = 1000;

if (import.meta.main) {
  const interrupt = new AbortController();
  Deno.addSignalListener("SIGINT", () => {
    interrupt.abort();
    setTimeout(() => Deno.exit(INTERRUPTED), CLEAN_UP_MILLISECONDS);
  });
  const code = await run(Deno.args, interrupt.signal);
  Deno.exit(interrupt.signal.aborted ? INTERRUPTED : code);
}
