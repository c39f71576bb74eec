/** `deno task test:bundle` runs the tests that start `pulse` against the bundle, in an empty folder. */

import { join } from "node:path";
import { MAIN, temporaryBundle } from "./bundle.ts";
import { ROOT } from "./project.ts";

using bundle = temporaryBundle();
Deno.exitCode = (await new Deno.Command(Deno.execPath(), {
  args: ["task", "test:program"],
  cwd: ROOT,
  env: { PULSE_TEST_BUNDLE: join(bundle.folder, MAIN) },
}).spawn().status).code;
