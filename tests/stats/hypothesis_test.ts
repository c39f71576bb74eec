import assert from "node:assert/strict";
import * as fc from "fast-check";
import { benjaminiHochberg, bonferroni, holm } from "../../lib/stats/hypothesis/adjust.ts";
import { PairSums } from "../../lib/stats/hypothesis/pair-sums.ts";
import answers from "../cases/statistics/tests.json" with { type: "json" };
import { assertClose } from "../operators/test/support.ts";

Deno.test("corrections equal R's p.adjust", () => {
  const { p, ...want } = answers.adjusted;
  assertClose({ bonferroni: bonferroni(p), holm: holm(p), bh: benjaminiHochberg(p) }, want, 1e-14);
});

Deno.test("an order statistic of pair sums is the one that sorting them all gives", async () => {
  const sorted = (cell) =>
    fc.array(cell, { minLength: 150, maxLength: 400, size: "max" })
      .map((values) => Float64Array.from(values).sort());
  const lists = fc.constantFrom(
    fc.nat(2),
    fc.nat(40),
    fc.integer(),
    fc.float({ noNaN: true, noDefaultInfinity: true }),
  )
    .chain((cell) => fc.tuple(sorted(cell), fc.option(sorted(cell), { nil: undefined, freq: 2 })));
  await fc.assert(
    fc.asyncProperty(lists, fc.array(fc.nat(), { minLength: 4 }), async ([a, b], picks) => {
      const rows = [...a].flatMap((x, i) => [...b ?? a.subarray(i)].map((y) => x + y));
      const all = Float64Array.from(rows).sort(), sums = new PairSums(a, b);
      assert.equal(sums.count, all.length);
      for (const rank of [0, all.length - 1, ...picks.map((pick) => pick % all.length)]) {
        assert.equal(await sums.select(rank, () => undefined) + 0, all[rank] + 0);
      }
    }),
    { seed: 5, numRuns: 30 },
  );
});
