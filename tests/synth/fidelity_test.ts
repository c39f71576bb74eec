/** Values that doubles, rounding and straight lines between quantiles would get wrong. */

import assert from "node:assert/strict";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";
import { assertNear, assertRefused, cells, copyOf, draw, field, mean, OUTPUT } from "./support.ts";
import { profileOf, shareOf } from "./support.ts";

Deno.test("a clamp gives exactly its bound, beyond 2^53 too", async () => {
  const low = 2n ** 53n + 1n, high = 2n ** 63n - 807n, third = 10n ** 30n / 3n;
  const distinct = async (...parts) => new Set(await draw(...parts, 200));
  assert.deepEqual(await distinct("u64", "normal", { min: low }), new Set([low]));
  assert.deepEqual(await distinct("i64", "normal", { max: -low }), new Set([-low]));
  assert.deepEqual(await distinct("i64", "normal", { mean: 1e19, max: high }), new Set([high]));
  const max = `0.${third}`;
  assert.deepEqual(await distinct("decimal128", "pareto", { scale: 30, max }), new Set([third]));
});

Deno.test("counts stay whole in a decimal of any scale", async () => {
  const counts = await draw("decimal128", "poisson", { scale: 18, lambda: 10_000 }, 2000);
  assert.ok(counts.every((count) => count % 10n ** 18n === 0n));
  assertNear(mean(counts) / 1e18, 10_000, 10);
  const few = await draw("decimal128", "poisson", { scale: 30, lambda: 3, min: 1, max: 3.5 }, 500);
  assert.deepEqual(new Set(few), new Set([10n, 20n, 30n, 35n].map((n) => n * 10n ** 29n)));
});

Deno.test("a sequence of floats is refused where it would repeat", async () => {
  const top = await draw("f32", "monotonic_from", { start: 2 ** 24 - 2 }, 3);
  assert.deepEqual(top, [2 ** 24 - 2, 2 ** 24 - 1, 2 ** 24]);
  for (const [type, start] of [["f32", 2 ** 24 - 2], ["f64", 2 ** 53 - 2], ["f64", -1e17]]) {
    const spec = { row_count: 4, fields: [field("x", type, "monotonic_from", { start })] };
    await assertRefused(spec, "PULSE_SYNTH_VALUE_OUT_OF_RANGE", /a step of 1/);
  }
  assert.deepEqual(await draw("u8", "monotonic_from", { start: 7, step: "1e400" }, 1), [7n]);
});

Deno.test("a lone outlier does not move the mean of a copy", async () => {
  for (const [type, sign] of [["u32", 1], ["i64", -1], ["f64", 1]]) {
    const x = cells(200, (row) => sign * (row === 199 ? 1e6 : row));
    const copy = await copyOf({ x: [type, x] }, 200_000);
    // (198 × 199 / 2 + 1e6) / 200. Straight lines would give nearly three times as much.
    assertNear(sign * mean(copy.x), 5098.5, 500, type);
    assertNear(shareOf(copy.x, (value) => sign * Number(value) < 100), 0.5, 0.01);
  }
});

Deno.test("without quantiles, small whole numbers keep their mean", async () => {
  const table = {
    flag: ["u8", cells(100, (row) => +(row < 10))],
    fee: ["f64", cells(100, (row) => row < 5 ? 0.3 : 0)],
  };
  const { flag, fee } = await copyOf(table, 20_000, { includeStats: false });
  assertNear(mean(flag), 0.1, 0.005);
  assertNear(mean(fee), 0.015, 0.001);
});

Deno.test("a copy keeps wide codes to the last digit, and the places that a decimal uses", async () => {
  const codes = [1n, 1234567890123456789n, 2n ** 64n - 9n];
  const times = [-62135596800000000n, 1700000000123457n, 253402300799999999n];
  const { code, time, price } = await copyOf({
    code: ["u64", cells(90, (row) => codes[row % 3])],
    time: ["timestamp", cells(90, (row) => times[row % 3])],
    price: ["decimal128", cells(90, (row) => BigInt(row * row) * 10n ** 16n), {
      precision: 38,
      scale: 18,
    }],
  }, 500);
  assert.deepEqual([new Set(code), new Set(time)], [new Set(codes), new Set(times)]);
  assert.ok(price.every((value) => value % 10n ** 16n === 0n));
  assert.ok(price.some((value) => value % 10n ** 17n !== 0n));
});

Deno.test("dates keep their weekdays beside a placeholder of 9999-12-31", async () => {
  // R: as.integer(as.Date(c("2024-01-05", "9999-12-31"))), which are both Fridays.
  const first = 19_727, last = 2_932_896;
  const table = { day: ["date", cells(300, (row) => row < 270 ? first + 7 * row : last)] };
  const days = (await copyOf(table, 5000)).day.map(Number);
  assert.ok(days.every((day) => (day - first) % 7 === 0 && day >= first && day <= last));
  assertNear(shareOf(days, (day) => day < first + 7 * 150), 0.5, 0.02);
});

Deno.test("a common date keeps its share among dates of one weekday", async () => {
  const table = { day: ["date", cells(300, (row) => 7 * Math.min(row, 270))] };
  assertNear(shareOf((await copyOf(table, 5000)).day, (day) => day === 7n * 270n), 0.1, 0.01);
});

Deno.test("an edited extreme that the quantiles still hold is refused", async () => {
  const profile = await profileOf({
    pay: ["u32", cells(50, (row) => row * row)],
    born: ["date", cells(50, (row) => row)],
  });
  const [pay, born] = profile.fields, pulse = new Pulse({ fs: new MemoryFileSystem() });
  for (
    const [edited, message] of [
      [{ ...pay, numeric: { ...pay.numeric, max: 2000 } }, /max: is 2000, .* end at 2401/],
      [{ ...born, date: { ...born.date, start: "1970-01-09" } }, /start: .* begin at 1970-01-01/],
    ]
  ) {
    const job = { profile: { ...profile, fields: [edited] }, output: OUTPUT, rows: 1 };
    await assertFails(() => pulse.synthFromProfile(job), "PULSE_PROFILE_INVALID", message);
  }
});
