import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { Pulse } from "../../lib/mod.ts";
import { threefry } from "../../lib/synth/draw/random.ts";
import { assertFails } from "../support/errors.ts";
import { temporaryFolder } from "../support/folders.ts";
import { SPLITS } from "../support/requests.ts";
import { draw, field, generate } from "./support.ts";

const SPEC = {
  row_count: 1500,
  fields: [
    field("id", "u64", "monotonic_from", { from: 1 }),
    field("shop", "nullable_categorical_u8", "weighted_categorical", {
      weights: { web: 7, store: 3, phone: 0.1 },
      null_rate: 0.1,
    }),
    field("u", "f32", "uniform"),
    field("n", "f64", "normal"),
    field("l", "nullable_decimal128", "lognormal", { scale: 2, null_rate: 0.1 }),
    field("e", "f64", "exponential"),
    field("k", "u8", "poisson"),
    field("p", "f64", "pareto"),
    field("b", "packed_bool", "bernoulli"),
    field("d", "date", "uniform_date", { from: "2024-01-01", to: "2024-12-31" }),
    field("c", "i32", "constant", { value: -3 }),
  ],
  constraints: [{ expr: "n < e + 1" }],
  correlations: [{ a: "n", b: "l", correlation: 0.5 }],
};
const TEXT = {
  row_count: 300,
  fields: [field("t", "categorical_u16", "regex", { pattern: "[a-z]+@(x|y)\\.org" })],
};

async function assertHash(expected, write) {
  using folder = temporaryFolder();
  for (const split of SPLITS) {
    await write(new Pulse({ dataDir: folder.path, ...split }), "out.pulse");
    const hash = createHash("sha256").update(Deno.readFileSync(folder.at("out.pulse")));
    assert.equal(hash.digest("hex").slice(0, 32), expected, JSON.stringify(split));
  }
  assert.deepEqual(folder.names(), ["out.pulse"]);
}

// The hashes pin what a seed gives, which users' fixtures rely on. They must never change.
Deno.test("a spec and a seed give the same bytes however the work is cut", async () => {
  await assertHash(
    "4a2af7863a8cd7e2cc31076a30ec2965",
    (pulse, output) => pulse.synth({ spec: SPEC, output, seed: 42 }),
  );
  await assertHash(
    "220321f065eea27f82f5b371a97ed3d8",
    (pulse, output) => pulse.synth({ spec: TEXT, output, seed: -1 }),
  );
});

Deno.test("so does a profile of version 1", async () => {
  const golden = new URL("../cases/golden/profile-v1.json", import.meta.url);
  const profile = JSON.parse(Deno.readTextFileSync(golden));
  await assertHash(
    "e688ce424b676fc3f3b2c2ed9c4bf2e7",
    (pulse, output) => pulse.synthFromProfile({ profile, output, rows: 1200 }),
  );
});

Deno.test("the generator gives Random123's known answer for Threefry-2x32-13", () => {
  const words = new Int32Array(2);
  threefry([0, 0], Int32Array.of(0), 0, words);
  assert.deepEqual([...new Uint32Array(words.buffer)], [0x9d1c5ec6, 0x8bd50731]);
});

Deno.test("every bit of a seed counts, in any spelling", async () => {
  const spec = { fields: [field("x", "f64", "uniform")] }, top = 2n ** 63n - 1n;
  const seeds = [0, 1, -1, 2 ** 32, top, top - 1n, -top - 1n];
  const runs = await Promise.all(seeds.map((seed) => generate(spec, 1, seed)));
  assert.equal(new Set(runs.map(({ x }) => x[0])).size, seeds.length);
  const spelt = await generate(spec, 1, "9223372036854775807");
  assert.deepEqual([spelt.x, spelt.$report.seed], [runs[4].x, "9223372036854775807"]);
});

Deno.test("a field does not change when another is added, or no row is wanted", async () => {
  const fields = [field("w", "f64", "normal"), field("x", "f64", "normal")];
  const { w, x } = await generate({ fields }, 5);
  assert.deepEqual(x, await draw("f64", "normal", {}, 5));
  assert.notDeepEqual(w, x);
  assert.deepEqual((await generate(SPEC, 0)).shop, []);
});

Deno.test("a cancelled run leaves no file", async () => {
  using folder = temporaryFolder();
  const stop = new AbortController(),
    call = { signal: stop.signal, onProgress: () => stop.abort() };
  const job = { spec: { fields: SPEC.fields }, rows: 1e8, output: folder.at("out.pulse") };
  await assertFails(() => new Pulse().synth(job, call), "PROCESSING_CANCELLED");
  assert.deepEqual(folder.names(), []);
});
