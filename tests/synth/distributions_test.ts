import assert from "node:assert/strict";
import { STORED_TYPES } from "../../lib/column/field-type.ts";
import { DISTRIBUTIONS } from "../../lib/synth/distributions.ts";
import { toNormalScores } from "../../lib/synth/draw/normal-scores.ts";
import { assertFits, assertNear, draw, field, generate, pearson, shareOf } from "./support.ts";

const SHARES = [0.001, 0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99, 0.999];

// The quantiles at SHARES, from R.
// deno-fmt-ignore
const CONTINUOUS = [
  ["uniform", { min: -5, max: 5 }, SHARES.map((share) => 10 * share - 5)],
  ["normal", { mean: 10, std: 3 }, [0.729303, 3.020956, 6.155345, 7.976531, 10, 12.02347, 13.84465, 16.97904, 19.2707]],
  ["lognormal", { mu: 4, sigma: 0.8 }, [4.608093, 8.490278, 19.5849, 31.82997, 54.59815, 93.65256, 152.207, 351.1025, 646.8962]],
  ["exponential", { lambda: 2.5 }, [0.0004002, 0.00402013, 0.0421442, 0.115073, 0.277259, 0.554518, 0.921034, 1.842068, 2.763102]],
  ["pareto", { xm: 2, alpha: 2.5 }, [2.0008006, 2.0080565, 2.08609, 2.24391, 2.639016, 3.482202, 5.023773, 12.61915, 31.69786]],
];

for (const [name, params, quantiles] of CONTINUOUS) {
  Deno.test(`${name} fits its quantiles, the same in both forms`, async () => {
    const values = await draw("f64", name, params, 50_000);
    assertFits(values, quantiles, SHARES);
    assertNear(pearson(values.slice(1), values.slice(0, -1)), 0, 0.02, "the serial correlation");
    assert.deepEqual(await draw("f64", name, { params }, 50), values.slice(0, 50));
  });
}

Deno.test("normal scores are those of R's qnorm", () => {
  const scores = toNormalScores(Float64Array.of(1e-10, 0.004, 0.006, 0.3, 0.975));
  [-6.361340902404, -2.652069807902, -2.51214432793, -0.524400512708, 1.95996398454]
    .forEach((expected, i) => assertNear(scores[i], expected, 1e-8));
});

Deno.test("poisson fits R's ppois at a small and at a large mean", async () => {
  const small = [0.04978707, 0.1991483, 0.4231901, 0.6472319, 0.8152632, 0.9160821, 0.9664915];
  assertFits(await draw("u8", "poisson", { lambda: 3 }), [0, 1, 2, 3, 4, 5, 6], small);
  const large = [0.000697767, 0.0578363, 0.2698138, 0.5084094, 0.7425813, 0.9439712, 0.9991324];
  const cuts = [900, 950, 980, 1000, 1020, 1050, 1100];
  assertFits(await draw("u16", "poisson", { lambda: 1000 }), cuts, large);
});

Deno.test("bernoulli, weights and nulls have their shares", async () => {
  assertFits(await draw("packed_bool", "bernoulli", { p: 0.2 }), [0], [0.8]);
  const weights = JSON.parse('{"_a": 5, "__proto__": 3, "b": 2, "never": 0}');
  const labels = await draw("categorical_u8", "weighted_categorical", { weights });
  assert.deepEqual(new Set(labels), new Set(["_a", "__proto__", "b"]));
  assertFits(labels, ["__proto__", "_a"], [0.3, 0.8]);
  const listed = { values: [7, -1, 7, 3], weights: [1, 4, 2, 3] };
  assertFits(await draw("i32", "weighted_categorical", listed), [-1, 3], [0.4, 0.7]);
  const gappy = await draw("nullable_f64", "uniform", { null_rate: 0.3 });
  assertFits(gappy.map((value) => value ?? -1), [-1, 0.5], [0.3, 0.65]);
});

Deno.test("uniform gives the ends of a range of integers or days their full share", async () => {
  const fifths = [0.2, 0.4, 0.6, 0.8];
  assertFits(await draw("u8", "uniform", { min: 1, max: 5 }), [1, 2, 3, 4], fifths);
  // 2024-02-27 is day 19780, and the range holds a leap day.
  const days = await draw("date", "uniform_date", { from: "2024-02-27", to: "2024-03-02" });
  assertFits(days, [19780, 19781, 19782, 19783], fifths);
  const times = await draw("timestamp", "uniform_date", { start: "1970-01-01", end: "1970-01-05" });
  assertFits(times, [1, 2, 3, 4].map((day) => day * 86_400e6 - 1), fifths);
  assert.ok(times.every((time) => time % 1_000_000n === 0n && time < 5n * 86_400_000_000n));
});

Deno.test("wide integers and decimals keep every digit", async () => {
  const top = 2n ** 64n - 1n;
  assert.deepEqual(await draw("u64", "monotonic_from", { from: top - 1n }, 2), [top - 1n, top]);
  assert.deepEqual(await draw("u64", "constant", { value: String(top) }, 1), [top]);
  const near = await draw("u64", "uniform", { min: top - 2n, max: top }, 99);
  assert.deepEqual(new Set(near), new Set([top - 2n, top - 1n, top]));
  const any = await draw("u64", "uniform", { min: 0, max: top });
  assertFits(any, [2n ** 62n, 2n ** 63n], [0.25, 0.5]);
  assertFits(any.map((value) => value % 4n), [0, 1, 2], [0.25, 0.5, 0.75]);
  const cents = { scale: 2, start: "0.10", step: -0.07 };
  assert.deepEqual(await draw("decimal128", "monotonic_from", cents, 3), [10n, 3n, -4n]);
});

Deno.test("sequences step in days, seconds and fractions", async () => {
  const weekly = { start: "1970-01-02", step: 7 };
  assert.deepEqual(await draw("date", "monotonic_from", weekly, 2), [1n, 8n]);
  assert.deepEqual(await draw("f64", "monotonic_from", { step: 0.25 }, 3), [0, 0.25, 0.5]);
  const zoned = { from: "1970-01-01T01:00:00+01:00", step: 1.5 };
  const { t, $fields } = await generate({
    fields: [field("t", "timestamp", "monotonic_from", zoned)],
  }, 2);
  assert.deepEqual([t, $fields[0].utc], [[0n, 1_500_000n], true]);
});

Deno.test("min and max clamp, and a thin tail outside the type is clamped with a warning", async () => {
  const clamped = await draw("f64", "normal", { min: -1, max: 0 });
  assertNear(shareOf(clamped, (value) => value === -1), 0.1587, 0.01);
  assertNear(shareOf(clamped, (value) => value === 0), 0.5, 0.015);
  const ages = { fields: [field("age", "u8", "normal", { mean: 30, std: 12 })] };
  const { age, $report } = await generate(ages, 20_000);
  assert.ok(age.every((value) => value < 100n));
  // pnorm(-0.5, 30, 12) is 0.0055.
  assert.match($report.warnings[0].message, /0\.55% of the distribution/);
});

Deno.test("regex gives matching text, with its choices and lengths alike", async () => {
  const patterns = [
    "^[A-Z]{2}-\\d{3,5}$",
    "(foo|ba[rz])+\\.\\w?\\s",
    "[^a-y].\\S",
    "é[😀-😃]😎{2}",
    "a*?",
  ];
  for (const pattern of patterns) {
    const matcher = new RegExp(`^(?:${pattern})$`, "u");
    for (const text of await draw("categorical_u16", "regex", { pattern }, 300)) {
      assert.match(text, matcher);
    }
  }
  const texts = await draw("categorical_u8", "regex", { pattern: "[ab]+", max_repeat: 4 });
  assertFits(texts.map(({ length }) => length), [1, 2, 3], [0.25, 0.5, 0.75]);
  const pairs = texts.filter(({ length }) => length === 2);
  assertFits(pairs, ["aa", "ab", "ba"], [0.25, 0.5, 0.75]);
});

Deno.test("every distribution fills every type that it suits", async () => {
  const sample = { date: "1970-01-02", timestamp: "1970-01-01T00:00:00.000001" };
  const fields = DISTRIBUTIONS.flatMap(({ name, parameters, types }) =>
    STORED_TYPES.filter(({ kind }) => types.includes(kind)).map((type) => {
      // Parameters that leave only the value 1.
      const one = sample[type.kind] ?? 1;
      const all = {
        min: 1,
        max: 1,
        p: 1,
        value: one,
        values: [one],
        start: one,
        end: one,
        pattern: "1",
      };
      const params = Object.fromEntries(parameters.map(({ name }) => [name, all[name]]));
      return field(`${name} ${type.name}`, type.name, name, { params });
    })
  );
  const columns = await generate({ fields }, 1);
  for (const { name } of fields) assert.equal(String(columns[name]), "1", name);
});
