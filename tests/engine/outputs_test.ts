import assert from "node:assert/strict";
import { Pulse } from "../../lib/mod.ts";
import { readBytes } from "../../lib/storage/file-access.ts";
import { COHORT, storeColumns } from "../support/requests.ts";

const SALES = {
  region: ["categorical_u16", ["west", "east", "north", "east"]],
  units: ["u32", [1, 2, 3, 4]],
};

function textOf(fs, path) {
  const file = fs.open(path);
  return new TextDecoder().decode(readBytes(file, 0, file.size));
}

Deno.test("outputs take the rows out of the response and into files", async () => {
  const fs = await storeColumns(SALES), pulse = new Pulse({ fs });
  const response = await pulse.process({
    cohort: COHORT,
    groups: [{ field: "region" }],
    aggregations: [{ field: "units", label: "units" }],
    outputs: [{ filename: "totals.csv" }, { format: "pulse", filename: "totals" }],
  });
  assert.equal("data" in response, false);
  assert.deepEqual(response.outputs, [
    { format: "csv", filename: "totals.csv", rows: 3 },
    { format: "pulse", filename: "totals", rows: 3 },
  ]);
  assert.equal(textOf(fs, "totals.csv"), "region,units\neast,6\nnorth,3\nwest,1\n");
  assert.deepEqual((await pulse.sample("totals", 1)).rows, [{ region: "east", units: 6 }]);
});

Deno.test("a cohort can replace itself, keeping its types and only the labels in use", async () => {
  const pulse = new Pulse({ fs: await storeColumns(SALES) });
  const { data } = await pulse.process({
    cohort: COHORT,
    filterers: [{ type: "FILTER_RANGE", field: "units", values: [3, ""] }],
    outputs: [{ filename: "t.pulse" }, { format: "json" }],
  });
  assert.deepEqual(data, [{ region: "north", units: 3 }, { region: "east", units: 4 }]);
  const { fields, record_count } = await pulse.inspect("t.pulse");
  assert.deepEqual(
    [record_count, fields.map(({ type }) => type), fields[0].dictionary.entries],
    [2, ["categorical_u16", "u32"], ["north", "east"]],
  );
});
