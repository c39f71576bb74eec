import assert from "node:assert/strict";
import { heldRows, readResult } from "../../lib/result-rows.ts";
import { COHORT, storeColumns } from "../support/requests.ts";

async function csvOf(rows) {
  let text = "";
  await rows.writeCsv((bytes) => void (text += new TextDecoder().decode(bytes)));
  return text;
}

Deno.test("only the rows to be shown become objects, and the rest are counted", async () => {
  const fs = await storeColumns({ n: ["u8", [1, 2, 3, 4, 5, 6, 7, 8, 9]] });
  const request = {
    cohort: COHORT,
    filterers: [{ type: "FILTER_EXPRESSION", expression: "n > 1" }],
  };
  const steps = [];
  const { metadata } = await readResult(request, { fs, batchRows: 3 }, async ({ chunks }) => {
    const source = chunks(3);
    while (!steps.at(-1)?.done) steps.push(await source.next());
  });
  assert.deepEqual(steps.map(({ value }) => value), [[{ n: 2 }, { n: 3 }], [{ n: 4 }], 8]);
  assert.equal(metadata.filtered_rows, 8);
});

Deno.test("rows that are objects already keep their values in CSV", async () => {
  const rows = heldRows([
    { zip: "02134", price: "-1.50", big: "9007199254740993", x: "-Infinity", counts: { a: 1 } },
    { zip: "", price: null, big: 7, x: 0.1, counts: null },
  ], assert.fail);
  assert.deepEqual(rows.columns.map(({ numeric }) => numeric), [false, true, true, true, false]);
  assert.equal(
    await csvOf(rows),
    'zip,price,big,x,counts\n02134,-1.50,9007199254740993,-Infinity,"{""a"":1}"\n"",,7,0.1,\n',
  );
  const fields = [{ name: "key", type: "categorical_u8" }, { name: "2024", type: "f64" }];
  assert.equal(await csvOf(heldRows([], assert.fail, fields)), "key,2024\n");
});
