import assert from "node:assert/strict";
import * as fc from "fast-check";
import { apportion } from "../../../lib/operators/feature/apportion.ts";
import { randomWord, shuffler } from "../../../lib/operators/feature/shuffle.ts";
import { derive, derived, integers, range, texts } from "../derived.ts";

const TYPE = "FEAT_TRAIN_TEST_SPLIT";
const split = (x, params) => derived([x], "features", { type: TYPE, params });
const sizes = (parts) => [0, 1, 2].map((part) => parts.filter((each) => each === part).length);
const total = (counts) => counts.reduce((sum, count) => sum + count, 0);

Deno.test("parts have their rounded share of the rows, and the last has the rest", async () => {
  for (
    const [rows, ratios, expected] of [
      [100, [0.7, 0.15, 0.15], [70, 15, 15]],
      [11, [0.8, 0.2], [9, 2, 0]],
      [1, [0.5, 0.5, 0], [1, 0, 0]],
      [5, [0, 1], [0, 5, 0]],
      [0, [0.5, 0.5], [0, 0, 0]],
    ]
  ) assert.deepEqual(sizes(await split(integers("x", range(rows)), { ratios })), expected);
});

Deno.test("the seed decides the split, and a filter does not", async () => {
  const x = integers("x", range(200)), ratios = [0.5, 0.5];
  const seeds = [0, 1, -1, 2 ** 32];
  const splits = [];
  for (const seed of seeds) splits.push(await split(x, { ratios, seed }));
  assert.equal(new Set(splits.map(String)).size, seeds.length);
  const { out } = await derive([x], {
    features: [{ type: TYPE, params: { ratios } }],
    filterers: [{ type: "FILTER_RANGE", field: "x", values: ["150", ""] }],
  });
  assert.deepEqual(out.split, splits[0].slice(150));
});

Deno.test("a stratified split divides each value, and null, in the same ratios", async () => {
  const cells = range(100, (i) => i % 10 === 0 ? null : i % 5 === 1 ? "rare" : "common");
  const parts = await split(texts("x", cells), { ratios: [0.6, 0.3, 0.1], stratify: "x" });
  const within = (label) => sizes(parts.filter((_, row) => cells[row] === label));
  assert.deepEqual([null, "rare", "common"].map(within), [[6, 3, 1], [12, 6, 2], [42, 21, 7]]);
});

Deno.test("strata of one row each still give exact sizes", async () => {
  const parts = await split(integers("x", range(50)), { ratios: [0.8, 0.2], stratify: "x" });
  assert.deepEqual(sizes(parts), [40, 10, 0]);
  assert.notDeepEqual(parts, parts.toSorted());
});

Deno.test("a split warns of a field that it does not use", async () => {
  const features = [{ type: TYPE, field: "x", params: { ratios: [0.5, 0.5] } }];
  const { warnings } = await derive([integers("x", [1, 2])], { features });
  assert.match(warnings[0].fixup.hint, /params\.stratify/);
});

Deno.test("apportioning keeps totals exact, and the training share of each stratum", async () => {
  const anySizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 20 });
  const property = fc.property(anySizes, fc.nat(100), fc.nat(100), (counts, a, b) => {
    const ratios = [Math.min(a, b), Math.abs(a - b), 100 - Math.max(a, b)].map((n) => n / 100);
    const [first, second] = apportion(Float64Array.from(counts), ratios, 1), rows = total(counts);
    assert.equal(total(first), Math.round(rows * ratios[0]));
    assert.equal(total(second), Math.min(Math.round(rows * ratios[1]), rows - total(first)));
    counts.forEach((count, i) => {
      assert.ok(Math.abs(first[i] - count * ratios[0]) < 1);
      assert.ok(first[i] + second[i] <= count);
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

Deno.test("the shuffle is a permutation of any count", () => {
  for (const count of [...range(70, (i) => i + 1), 4097]) {
    assert.deepEqual(range(count, shuffler(count, count)).sort((a, b) => a - b), range(count));
  }
});

Deno.test("over many seeds, every choice of three rows in six is about as likely", () => {
  const seen = new Map(), seeds = 20_000;
  for (let seed = 0; seed < seeds; seed++) {
    const placeOf = shuffler(6, randomWord(seed, 0) | 0);
    const choice = range(6, (row) => +(placeOf(row) < 3)).join("");
    seen.set(choice, (seen.get(choice) ?? 0) + 1);
  }
  assert.equal(seen.size, 20);
  // R: qchisq(0.999, 19) is 43.82.
  const chiSquare = total([...seen.values()].map((count) => (count - 1000) ** 2 / 1000));
  assert.ok(chiSquare < 43.82, String(chiSquare));
});

Deno.test("rows at a fixed distance fall into the same half about half of the time", () => {
  const rows = 40_000,
    placeOf = shuffler(rows, 1),
    half = range(rows, (i) => placeOf(i) < rows / 2);
  for (const distance of [1, 2, 7, 256, 4096]) {
    const same = half.filter((side, row) => side === half[(row + distance) % rows]).length;
    // Four standard deviations of a binomial count.
    assert.ok(Math.abs(same - rows / 2) < 400, `${same} at ${distance}`);
  }
});
