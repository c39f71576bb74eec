import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Cohort } from "../../lib/codec/cohort.ts";
import { infoOf } from "../../lib/column/field.ts";
import { MemoryFileSystem } from "../../lib/mod.ts";
import { anyColumns, readCells, storeTable } from "../support/tables.ts";

Deno.test("any table survives the codec, at any batch size", async () => {
  const property = fc.asyncProperty(
    anyColumns,
    fc.constantFrom(1, 7, 4096),
    async (columns, size) => {
      const fs = new MemoryFileSystem();
      await storeTable(fs, "t.pulse", columns);
      const cohort = new Cohort(fs.open("t.pulse"));
      assert.deepEqual(cohort.fields.map(infoOf), columns.map(infoOf));
      const batches = cohort.scan(0, cohort.rowCount, size);
      const cells = await readCells({ fields: cohort.fields, batches });
      assert.deepEqual([...cells.values()], columns.map((column) => column.cells));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
