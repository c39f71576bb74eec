import assert from "node:assert/strict";
import { logGamma } from "../../lib/stats/distributions/log-gamma.ts";
import * as normal from "../../lib/stats/distributions/normal.ts";
import * as sampling from "../../lib/stats/distributions/sampling.ts";
import { studentizedRangeTail } from "../../lib/stats/distributions/studentized-range.ts";
import answers from "../cases/statistics/distributions.json" with { type: "json" };

const functions = {
  logGamma,
  ...normal,
  ...sampling,
  studentizedRangeTail: (q, groups, df) => studentizedRangeTail(groups, df)(q),
};

function assertRelative(got, want, tolerance, what) {
  assert.ok(Math.abs(got / want - 1) < tolerance, `${what} is ${got}, not ${want}`);
}

for (const [name, rows] of Map.groupBy(answers, ([name]) => name)) {
  Deno.test(`${name} equals R's, far tails included`, () => {
    const tolerance = name === "studentizedRangeTail" ? 1e-8 : 1e-10;
    for (const [, inputs, answer] of rows) {
      assertRelative(functions[name](...inputs), answer, tolerance, `${name}(${inputs})`);
    }
  });
}

Deno.test("the studentized range of two means is √2 |t|", () => {
  for (const df of [1, 5, 100, 24_000]) {
    for (const q of [0.01, 2, 7, 45]) {
      const want = sampling.tTwoSided(q / Math.SQRT2, df);
      assertRelative(studentizedRangeTail(2, df)(q), want, 1e-11, `q = ${q} with ${df} df`);
    }
  }
});

Deno.test("tails are 1 and 0 at the ends of their range", () => {
  const tails = [
    [normal.normalUpperTail, -Infinity],
    [(t) => sampling.tUpperTail(t, 3), -Infinity],
    [(x) => sampling.chiSquareUpperTail(x, 3), 0],
    [(f) => sampling.fUpperTail(f, 3, 4), 0],
    [studentizedRangeTail(3, 4), 0],
    [studentizedRangeTail(3, 1e6), 0],
  ];
  for (const [tail, least] of tails) {
    assert.deepEqual([tail(least), tail(1e300), tail(Infinity)], [1, 0, 0]);
  }
});
