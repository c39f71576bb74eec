import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";
import { assertRefused, field } from "./support.ts";

const one = (...parts) => ({ fields: [field("x", ...parts)] });

Deno.test("an unknown distribution gets the nearest one", () =>
  assertRefused(
    one("f64", "lognorml"),
    "PULSE_SYNTH_DISTRIBUTION_UNKNOWN",
    /fields\[0\].*"lognormal"/,
  ));

Deno.test("a bad parameter is named", async () => {
  for (
    const [spec, message] of [
      [one("f64", "normal", { std: -1 }), /std: must be above 0/],
      [
        one("f64", "normal", { params: { sigma: 1 } }),
        /params\.sigma: is not a parameter of normal/,
      ],
      [one("f64", "normal", { stddev: 1 }), /did you mean "std"/],
      [one("f64", "normal", { mean: 1, params: { mean: 2 } }), /a second time/],
      [one("f64", "normal", { min: 2, max: 1 }), /max: leaves no value/],
      [one("f64", "uniform", { min: 2 }), /no value from min/],
      [one("packed_bool", "bernoulli", { p: 1.5 }), /p: must be from 0 to 1/],
      [one("u64", "poisson", { lambda: 1e12 }), /at most 1e9/],
      [one("u8", "monotonic_from", { step: 0 }), /other than 0/],
      [one("date", "uniform_date", { from: "2024-02-01", to: "2024-01-01" }), /before the start/],
      [one("date", "uniform_date", { from: "2024-02-01" }), /end: is required/],
      [one("u8", "weighted_categorical", { values: [1, 2], weights: [1] }), /has 1 entries/],
      [one("u8", "weighted_categorical", { weights: { 1: -1 } }), /weights\.1: must be 0 or more/],
      [one("u8", "weighted_categorical", { weights: { 1: 0 } }), /weight above 0/],
      [one("categorical_u8", "normal"), /does not suit/],
      [{ fields: [field("x", "f64", "normal"), field("x", "f64", "normal")] }, /repeats "x"/],
      [{ fields: [field("\ud800", "f64", "normal")] }, /name: has half of a surrogate/],
      [{ fields: [] }, /1 to 65,535 fields/],
      [{ ...one("f64", "normal"), row_count: 1e12 }, /row_count/],
      [
        { ...one("f64", "normal"), constraints: [{ expr: "y > 0" }] },
        /constraints\[0\]\.expr.*"y"/,
      ],
      [
        { ...one("f64", "normal"), correlations: [{ a: "x", b: "z", correlation: 0 }] },
        /\.b: unknown/,
      ],
    ]
  ) await assertRefused(spec, "SERVICE_VALIDATION", message);
});

Deno.test("a value that its type cannot hold is refused", async () => {
  const labels = Array.from({ length: 257 }, (_, i) => `v${i}`);
  for (
    const spec of [
      one("u8", "constant", { value: 300 }),
      one("nullable_u8", "constant", { value: 255 }),
      one("u8", "constant", { value: 1.5 }),
      one("f32", "constant", { value: 1e39 }),
      one("date", "constant", { value: "2023-02-29" }),
      one("decimal128", "constant", { value: "1.005", scale: 2 }),
      one("decimal128", "uniform", { max: 100, precision: 4, scale: 2 }),
      one("u32", "uniform", { min: -1 }),
      one("u8", "monotonic_from"),
      one("u16", "monotonic_from", { step: 0.5 }),
      one("u8", "normal"),
      one("u8", "poisson", { lambda: 250 }),
      one("f64", "lognormal", { mu: 800 }),
      one("f64", "normal", { null_rate: 0.1 }),
      one("categorical_u8", "weighted_categorical", { values: labels }),
      one("categorical_u8", "regex", { pattern: "\\d{4}" }),
    ]
  ) await assertRefused(spec, "PULSE_SYNTH_VALUE_OUT_OF_RANGE", /"x"/);
});

Deno.test("a pattern that cannot be drawn from, or expands too far, is refused", async () => {
  const huge = [
    "a{100000}",
    "((((((a+)+)+)+)+)+)+",
    "(((){999}){999}){999}",
    `a{${"9".repeat(400)}}`,
  ];
  const unfit = [
    "(a",
    "[z-a]",
    "a{3,1}",
    "(a)\\1",
    "a(?=b)",
    "a\\bb",
    "a^b",
    "\\p{L}",
    "[[:alpha:]]",
    "[^ -~]",
  ];
  for (const pattern of [...huge, ...unfit, `${"(".repeat(900)}${")".repeat(900)}`]) {
    await assertRefused(
      one("categorical_u32", "regex", { pattern }),
      "PULSE_SYNTH_PATTERN_INVALID",
    );
  }
  const long = { ...one("categorical_u32", "regex", { pattern: "\\w{5000}" }), row_count: 1e6 };
  await assertRefused(long, "PULSE_SYNTH_PATTERN_INVALID", /2 GiB/);
});

Deno.test("an impossible constraint is named, however many rows are asked for", async () => {
  const code = "PULSE_SYNTH_CONSTRAINT_INFEASIBLE";
  const constraints = [{ expr: "x >= 0" }, { expr: "x > 2" }];
  for (const more of [{ row_count: 1 }, { row_count: 1e9 }, { max_rejection_rate: 1 }]) {
    await assertRefused({ ...one("f64", "uniform"), constraints, ...more }, code, /\[1\].*100%/);
  }
  await assertRefused(
    { ...one("f64", "uniform"), constraints: [{ expr: "x > 0.6" }] },
    code,
    /allows 50%/,
  );
  const stuck = { ...one("u16", "monotonic_from"), constraints: [{ expr: "x != 1500" }] };
  await assertRefused(stuck, code, /row 1,501/);
});

Deno.test("correlations that cannot be reached are refused", async () => {
  const code = "PULSE_SYNTH_CORRELATION_INFEASIBLE",
    pair = (a, b, correlation) => ({ a, b, correlation });
  const three = (...parts) => ["a", "b", "c"].map((name) => field(name, ...parts));
  const contradiction = [pair("a", "b", 0.9), pair("b", "c", 0.9), pair("a", "c", -0.9)];
  await assertRefused(
    { fields: three("f64", "normal"), correlations: contradiction },
    code,
    /no data/,
  );
  // Two standard lognormals reach down to −1/e.
  const opposed = [pair("a", "b", -0.9)];
  await assertRefused(
    { fields: three("f64", "lognormal"), correlations: opposed },
    code,
    /from -0\.3[67]\d? to 1/,
  );
  // Of three coins, two always agree, so the mean correlation is at least −1/3.
  const coins = [pair("a", "b", -0.45), pair("b", "c", -0.45), pair("a", "c", -0.45)];
  await assertRefused({ fields: three("u8", "bernoulli"), correlations: coins }, code, /-0\.33/);
  await assertRefused(
    { fields: three("u32", "monotonic_from"), correlations: opposed },
    code,
    /does not vary/,
  );
});

Deno.test("a seed outside int64, or one that has lost digits, and a foreign output are refused", async () => {
  const pulse = new Pulse({ fs: new MemoryFileSystem() });
  const job = { spec: one("f64", "normal"), rows: 1, output: "x.pulse" };
  for (const seed of [2n ** 63n, "-9223372036854775809", 2 ** 60, 0.5, "seven", ""]) {
    await assertFails(() => pulse.synth({ ...job, seed }), "SERVICE_VALIDATION", /^seed/);
  }
  await assertFails(
    () => pulse.synth({ ...job, output: "x.csv" }),
    "SERVICE_VALIDATION",
    /\.pulse/,
  );
});
