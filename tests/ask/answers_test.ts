import assert from "node:assert/strict";
import { casesIn, pulseWithTables } from "./cases.ts";

function valuesOf({ data, tests, regressions }) {
  if (tests) return [tests[0].statistic, tests[0].p_value];
  return regressions ? Object.values(regressions[0].coefficients) : data.flatMap(Object.values);
}

Deno.test("answers have the values that R gives", async () => {
  const pulse = await pulseWithTables(), cases = casesIn("answers.txt");
  assert.equal(cases.length, 27);
  for (const { file, query, expected } of cases) {
    const found = valuesOf((await pulse.ask({ file, query })).process),
      wanted = expected.split("|");
    const rounded = found.map((value, index) =>
      typeof value === "number" && Math.abs(value - wanted[index]) <= 1e-9 * Math.abs(value)
        ? wanted[index]
        : String(value)
    );
    assert.deepEqual(rounded, wanted, query);
  }
});
