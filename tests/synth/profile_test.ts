import assert from "node:assert/strict";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";
import { codesOf, COHORT, pulseOver, storeColumns } from "../support/requests.ts";
import { assertNear, cells, copyOf, mean, median, OUTPUT, pearson } from "./support.ts";
import { profileOf, shareOf } from "./support.ts";

const input = COHORT.filename;

const SQUARES = {
  x: ["f64", cells(200, (row) => (row + 1) ** 2 / 4)],
  n: ["u8", cells(200, (row) => row + 1)],
  m: ["u8", cells(200, (row) => (row + 1) % 7)],
};

Deno.test("a profile has R's moments, percentiles and correlations", async () => {
  const { fields, pairwise } = await profileOf(SQUARES, {
    includeCorrelations: true,
    correlationTopK: 2,
  });
  const { min, max, mean, std, decimals, percentiles } = fields[0].numeric;
  assert.deepEqual([min, max, decimals], [0.25, 10_000, 2]);
  [3358.375, 3002.87144, 2.2375, 29.9875, 643.9375, 2525.125, 5643.8125, 9029.7625, 9801.9925]
    .forEach((expected, i) => assertNear([mean, std, ...percentiles][i], expected, 1e-5));
  assert.deepEqual(pairwise.map(({ a, b }) => a + b), ["xn", "xm"]);
  assertNear(pairwise[0].rho, 0.968549297, 1e-9);
  assertNear(pairwise[1].rho, -0.002587528, 1e-9);
});

Deno.test("a profile is the same on any number of threads, and can stop early", async () => {
  const split = await pulseOver(SQUARES, { workers: 3, batchRows: 7 });
  assert.deepEqual((await split.profile({ input })).profile, await profileOf(SQUARES));
  const { row_count, fields, pairwise } = await profileOf(SQUARES, { sampleLimit: 30 });
  assert.deepEqual([row_count, fields[1].numeric.max, pairwise], [30, 30, undefined]);
});

Deno.test("rare labels and those past the top go into other", async () => {
  const seen = { other: 9, b: 6, a: 5, secret: 4 };
  const labels = [
    ...Object.entries(seen).flatMap(([label, n]) => Array(n).fill(label)),
    "hidden",
    null,
  ];
  const table = { t: ["nullable_categorical_u8", labels] };
  const listed = async (options) => (await profileOf(table, options)).fields[0].categorical;
  assert.deepEqual(await listed(), {
    cardinality: 5,
    top: [{ value: "other", weight: 0.36 }, { value: "b", weight: 0.24 }, {
      value: "a",
      weight: 0.2,
    }],
    other: 0.2,
  });
  assert.equal((await listed({ topK: 1 })).other, 0.64);
  assert.equal((await listed({ minCount: 1 })).top.at(-1).value, "hidden");
  const { t } = await copyOf(table, 20_000);
  assert.deepEqual(new Set(t), new Set(["other", "b", "a", "(other)", null]));
  assertNear(shareOf(t, (label) => label === "(other)"), 5 / 26, 0.01);
});

Deno.test("quantiles lie minCount rows apart, and a small column has none", async () => {
  const ids = (length) => ({ id: ["u32", cells(length, (row) => 1000 + row)] });
  const { quantiles } = (await profileOf(ids(100))).fields[0].numeric;
  assert.ok(quantiles.length >= 15);
  quantiles.slice(1).forEach(([, id], i) => assert.ok(id - quantiles[i][1] >= 5));
  const small = await (await pulseOver(ids(19))).profile({ input });
  assert.deepEqual(Object.keys(small.profile.fields[0].numeric), ["min", "max", "mean", "std"]);
  assert.deepEqual(codesOf(small), ["PULSE_PROFILE_FEW_VALUES"]);
});

Deno.test("a copy keeps skew, spikes, codes, nulls and correlations", async () => {
  const spread = (row, stride) => (row * stride % 5003 + 0.5) / 5003;
  const length = cells(5003, (row) => Math.round(-300 * Math.log(spread(row, 1))) / 100);
  const price = length.map((km, row) => 3 + 2 * km + 8 * spread(row, 1931) ** 3);
  const toll = length.map((km, row) => row % 10 === 0 ? null : km * spread(row, 733) > 5 ? 6.5 : 0);
  const code = cells(5003, (row) => [1, 1, 1, 40, 999][row % 5]);
  const source = { length, price, toll, code };
  const types = { length: "f64", price: "f32", toll: "nullable_f64", code: "u16" };
  const table = Object.fromEntries(
    Object.entries(source).map(([name, c]) => [name, [types[name], c]]),
  );
  const copy = await copyOf(table, 40_000, { includeCorrelations: true });
  for (const name of ["length", "price"]) {
    assertNear(median(copy[name]) / median(source[name]), 1, 0.03, name);
    assertNear(mean(copy[name]) / mean(source[name]), 1, 0.03, name);
    assertNear(pearson(copy[name], copy.toll), pearson(source[name], toll), 0.05, name);
  }
  assertNear(pearson(copy.length, copy.price), pearson(length, price), 0.05);
  assertNear(shareOf(copy.toll, (value) => value === null), 0.1, 0.006);
  assert.deepEqual([new Set(copy.toll), new Set(copy.code)], [
    new Set([0, 6.5, null]),
    new Set([1n, 40n, 999n]),
  ]);
  assert.ok(copy.length.every((km) => Number(km.toFixed(2)) === km));
});

Deno.test("a small copy has its source's median, which chance alone would miss", async () => {
  // Here one percent of the rows moves the median by 10%, and chance moves it by 1.6% of 1,000.
  const table = { x: ["f64", cells(2001, (row) => Math.exp(row / 200))] };
  for (const rows of [999, 1000, 1001, 1500]) {
    assertNear(median((await copyOf(table, rows)).x) / Math.exp(5), 1, 0.03);
  }
});

const TOP = 2n ** 64n - 1n;
const EVERY_KIND = {
  wide: ["u64", cells(40, (row) => TOP - BigInt(row))],
  money: ["nullable_decimal128", cells(40, (row) => row % 4 ? row * 25 : null), {
    precision: 9,
    scale: 2,
  }],
  ratio: ["f32", cells(40, (row) => row % 2 / 10), { description: "A share of the whole" }],
  flag: ["packed_bool", cells(40, (row) => +(row < 10))],
  // Day 4 is a Monday, so these are Mondays to Thursdays.
  day: ["date", cells(40, (row) => 4 + 7 * (row >> 2) + row % 4)],
  time: ["timestamp", cells(40, (row) => row * 61_500_000), { utc: true }],
  word: ["categorical_u8", cells(40, (row) => row < 30 ? "yes" : `rare ${row}`)],
  none: ["nullable_i64", cells(40, () => null)],
  blank: ["nullable_categorical_u8", cells(40, () => null)],
};

Deno.test("version 1 of the format stays as it is", async () => {
  const golden = Deno.readTextFileSync(new URL("../cases/golden/profile-v1.json", import.meta.url));
  const fs = await storeColumns(EVERY_KIND);
  await new Pulse({ fs }).profile({
    input,
    output: "p.json",
    includeCorrelations: true,
    correlationTopK: 1,
  });
  assert.equal(new TextDecoder().decode(fs.read("p.json")), golden);
});

Deno.test("every kind of field is copied within its range and its precision", async () => {
  const copy = await copyOf(EVERY_KIND, 5000);
  assert.deepEqual(
    copy.$fields.map(({ type }) => type),
    Object.values(EVERY_KIND).map(([type]) => type),
  );
  assert.deepEqual(new Set(copy.wide), new Set(EVERY_KIND.wide[1]));
  assert.ok(copy.money.every((cents) => cents === null || (cents >= 25n && cents <= 975n)));
  assert.deepEqual(new Set(copy.ratio), new Set([0, Math.fround(0.1)]));
  assertNear(mean(copy.flag), 0.25, 0.02);
  assert.deepEqual(new Set(copy.day.map((day) => (day - 4n) % 7n)), new Set([0n, 1n, 2n, 3n]));
  assert.ok(copy.time.every((time) => time % 100_000n === 0n && time <= 39n * 61_500_000n));
  assert.deepEqual(new Set([...copy.none, ...copy.blank]), new Set([null]));
  assert.deepEqual([copy.$fields[2].description, copy.$fields[5].utc], [
    "A share of the whole",
    true,
  ]);
});

Deno.test("without quantiles a copy keeps the range and the mean", async () => {
  const { x } = await copyOf(SQUARES, 20_000, { includeStats: false });
  assertNear(mean(x), 3358.375, 80);
  assert.ok(x.every((value) => value >= 0.25 && value <= 10_000));
});

Deno.test("infinities are left out with a warning, and extreme floats and no rows survive", async () => {
  const table = {
    x: ["f64", [-Infinity, ...cells(30, (row) => [-1e308, 1e20, 1e308][row % 3]), Infinity]],
  };
  const report = await (await pulseOver(table)).profile({ input });
  assert.deepEqual([report.profile.fields[0].count, codesOf(report)], [30, [
    "PULSE_PROFILE_INCOMPLETE",
  ]]);
  assert.deepEqual(new Set((await copyOf(table, 99)).x), new Set([-1e308, 1e20, 1e308]));
  assert.deepEqual((await copyOf({ x: ["u8", []] }, 2)).x, [null, null]);
});

Deno.test("a profile does not replace its input, and a damaged one is refused", async () => {
  const source = await pulseOver(SQUARES), { profile } = await source.profile({ input });
  for (const path of [input, "*.pulse"]) {
    await assertFails(
      () => source.profile({ input: path, output: input }),
      "SERVICE_VALIDATION",
      /own input/,
    );
  }
  await assertFails(
    () => source.profile({ input, output: "b.pulse" }),
    "SERVICE_VALIDATION",
    /is JSON/,
  );
  const pulse = new Pulse({ fs: new MemoryFileSystem() }), [first] = profile.fields;
  const use = (changes) => () =>
    pulse.synthFromProfile({ profile: { ...profile, ...changes }, output: OUTPUT, rows: 1 });
  const backwards = { ...first.numeric, quantiles: first.numeric.quantiles.toReversed() };
  await assertFails(use({ version: 2 }), "PULSE_PROFILE_INVALID", /version 2/);
  await assertFails(
    use({ fields: [{ ...first, numeric: backwards }] }),
    "PULSE_PROFILE_INVALID",
    /ascend/,
  );
  await assertFails(
    use({ fields: [{ ...first, numeric: undefined }] }),
    "PULSE_PROFILE_INVALID",
    /required/,
  );
  await assertFails(
    use({ fields: [{ ...first, type: "h3_cell" }] }),
    "PULSE_PROFILE_FIELD_UNSUPPORTED",
  );
});
