/** Run after a change to a command, an operator or a code: deno run -A tests/catalog/regenerate.ts */

import { GENERATED, REPOSITORY } from "./generated.ts";

for (const [path, text] of Object.entries(GENERATED)) {
  Deno.writeTextFileSync(new URL(path, REPOSITORY), text());
}
