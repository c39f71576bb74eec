import assert from "node:assert/strict";
import { STORED_TYPES } from "../../lib/column/field-type.ts";
import ROWS from "../cases/golden/cohort-v1.json" with { type: "json" };
import { GOLDEN_COHORT, pulseOverBytes } from "../support/golden.ts";

Deno.test("a file of format version 1 opens whole", async () => {
  const { pulse } = pulseOverBytes(GOLDEN_COHORT), { fields } = await pulse.inspect("t.pulse");
  assert.deepEqual((await pulse.sample("t.pulse")).rows, ROWS);
  assert.deepEqual(fields.map(({ type }) => type), Object.keys(ROWS[0]));
  assert.equal(fields.length, STORED_TYPES.length);
  assert.equal(fields[0].description, "The first field.");
});

Deno.test("the same table is written as the same bytes", async () => {
  const { fs, pulse } = pulseOverBytes(GOLDEN_COHORT);
  await pulse.process({ cohort: { filename: "t.pulse" }, outputs: [{ filename: "copy.pulse" }] });
  assert.deepEqual(fs.read("copy.pulse"), GOLDEN_COHORT);
});
