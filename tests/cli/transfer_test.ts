import assert from "node:assert/strict";
import { pulseEnvelope, runPulse } from "../support/cli.ts";
import { temporaryFolder } from "../support/folders.ts";

Deno.test("a table goes from standard input to standard output, under its flags", async () => {
  using folder = temporaryFolder();
  const options = { cwd: folder.path, stdin: "1.000;03/04/2022;-\n2;?;x\n" };
  const flags = "--no-header --decimal , --date-format %d/%m/%Y --null - --null ?".split(" ");
  const template = await runPulse(
    ["import", "schema-template", "-", "-f", "csv", ...flags],
    options,
  );
  const types = JSON.parse(template.stdout).map(({ type }) => type);
  assert.deepEqual(types, ["u16", "nullable_date", "nullable_categorical_u8"]);
  Deno.writeTextFileSync(folder.at("s.json"), template.stdout);
  const args = ["import", "csv", "-i", "-", "-o", "a.pulse", "--schema", "s.json", ...flags];
  const { code, data } = await pulseEnvelope(args, options);
  assert.deepEqual([code, data.rows_imported], [0, 2]);
  const { stdout } = await runPulse(["export", "tsv", "-i", "a.pulse", "-o", "-"], options);
  assert.equal(stdout, "column_1\tcolumn_2\tcolumn_3\n1000\t2022-04-03\t\n2\t\tx\n");
});
