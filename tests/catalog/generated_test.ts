import assert from "node:assert/strict";
import { GENERATED, REPOSITORY } from "./generated.ts";

for (const [path, text] of Object.entries(GENERATED)) {
  Deno.test(`${path} is current`, () => {
    const stored = Deno.readTextFileSync(new URL(path, REPOSITORY)).replaceAll("\r\n", "\n");
    assert.ok(stored === text(), `${path} is stale: deno run -A tests/catalog/regenerate.ts`);
  });
}
