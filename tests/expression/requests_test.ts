import assert from "node:assert/strict";
import { Pulse } from "../../lib/pulse.ts";
import { DiskFileSystem } from "../../lib/storage/disk-file-system.ts";
import { assertFails } from "../support/errors.ts";
import { temporaryFolder } from "../support/folders.ts";
import { storeTable } from "../support/tables.ts";
import { ints } from "./support.ts";

Deno.test("expressions in a request, on several threads", async () => {
  using folder = temporaryFolder();
  const ids = Array.from({ length: 60 }, (_, id) => id);
  await storeTable(new DiskFileSystem(folder.path), "t.pulse", [{ name: "id", ...ints(...ids) }]);
  const pulse = new Pulse({ dataDir: folder.path, workers: 3, batchRows: 4 });
  const formula = (label, expression) => ({ type: "ATTR_FORMULA", label, expression });
  const request = {
    cohort: { filename: "t.pulse" },
    filterers: [{ type: "FILTER_EXPRESSION", expression: `id${" - 1 + 1".repeat(249)} >= 6` }],
    attributes: [
      formula("kind", "id % 3 == 0 ? 'none' : id % 3 == 1 ? 'one' : 'two'"),
      formula("share", "id < 30 ? 6 / (id % 3) : 12 / (id % 3)"),
    ],
    groups: [{ type: "GROUP_CATEGORY", field: "kind" }],
    aggregations: [{ type: "AGG_SUM", field: "share", label: "total" }],
    having: "total != nil and kind matches '^[ot]'",
  };
  const { data, warnings } = await pulse.process(request);
  // Each kind has 8 rows below 30 and 10 from there on.
  assert.deepEqual(data, [{ kind: "one", total: 168 }, { kind: "two", total: 84 }]);
  assert.deepEqual(warnings.map(({ code }) => code), ["PULSE_EXPRESSION_DIVIDE_BY_ZERO"]);
  await assertFails(
    () => pulse.process({ ...request, attributes: [formula("kind", "1 + di")] }),
    "SERVICE_VALIDATION",
    /^attributes\[0\]\.expression: at position 5, unknown field "di"/,
  );
});
