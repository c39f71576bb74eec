import assert from "node:assert/strict";
import { assertClose } from "../test/support.ts";
import { code, fit, R } from "./support.ts";

function expectedWarnings({ table, spec }) {
  if (table === "uneven" && spec.resample === "bootstrap") return [code("RESAMPLE_FAILED")];
  return spec.penalty && spec.penalty !== "l2" && !spec.resample ? [code("APPROXIMATE_SE")] : [];
}

for (const example of R.cases) {
  const { table, spec, expect, tolerance } = example;
  Deno.test(`as in R: ${table} ${Object.values(spec).join(" ")}`, async () => {
    for (const options of [{}, { batchRows: 1 }, { batchRows: 7, workers: 3 }]) {
      const result = await fit(R.tables[table], spec, options);
      assertClose(result, expect, tolerance);
      assert.deepEqual(Object.keys(result.coefficients), Object.keys(expect.coefficients));
      assert.deepEqual(result.warnings.map(({ code }) => code), expectedWarnings(example));
    }
  });
}
