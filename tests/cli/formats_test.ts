/** Readers and writers load on first use, so only using each one shows that a build holds it. */

import assert from "node:assert/strict";
import { FORMAT_NAMES, FORMATS } from "../../lib/internal.ts";
import { runPulse } from "../support/cli.ts";
import { temporaryFolder } from "../support/folders.ts";

const TABLE = "name,count,share,day\nZoë,1,0.5,2024-01-04\nb,,-2.25,2023-12-31\n";

for (const format of FORMAT_NAMES) {
  Deno.test(`a table goes out to ${format} and comes back, without a warning`, async () => {
    using folder = temporaryFolder();
    const file = `t${FORMATS[format].extensions[0]}`, cwd = folder.path;
    const out = await runPulse(["convert", "-", file, "--from", "csv"], { cwd, stdin: TABLE });
    assert.deepEqual([out.code, out.stderr], [0, ""]);
    const back = await runPulse(["convert", file, "-", "--to", "csv"], { cwd });
    assert.deepEqual([back.code, back.stdout], [0, TABLE]);
  });
}
