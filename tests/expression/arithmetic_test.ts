import assert from "node:assert/strict";
import { assertFails } from "../support/errors.ts";
import {
  assertColumns,
  assertValues,
  assertWarns,
  bools,
  decimals,
  filter,
  floats,
  ints,
  longs,
  run,
  unsigned,
} from "./support.ts";

const DIVIDE = "PULSE_EXPRESSION_DIVIDE_BY_ZERO", ROUNDED = "PULSE_EXPRESSION_PRECISION_LOSS";

Deno.test("arithmetic gives null for null", () =>
  assertColumns({ a: ints(7, -7, null, 0), x: floats(2, 0.5, 1, -4), t: bools(1, 0, 1, null) }, {
    "a + x": [9, -6.5, null, -4],
    "a - x": [5, -7.5, null, 4],
    "a * x": [14, -3.5, null, 0],
    "a * -2": [-14, 14, null, 0],
    "a / x": [3.5, -14, null, 0],
    "a / 2": [3.5, -3.5, null, 0],
    "a % 4": [3, -3, null, 0],
    "a % 7": [0, 0, null, 0],
    "x % 1.5": [0.5, 0.5, 1, -1],
    "a ** 2": [49, 49, null, 0],
    "a ** 0": [1, 1, null, 1],
    "1 ** a": [1, 1, null, 1],
    "x ** 0.2": [2 ** 0.2, 0.5 ** 0.2, 1, null],
    "-a": [-7, 7, null, 0],
    "a + t": [8, -7, null, null],
    "-t": [-1, 0, -1, null],
    "a + nil": [null, null, null, null],
  }));

Deno.test("literals are exact among themselves", () =>
  assertValues({ "0.1 + 0.2": 0.3, "0.1 * 3 == 0.3": true, "1e20 * 1e20": 1e40, "5.5 % 2": 1.5 }));

Deno.test("the type of a result", async () => {
  const columns = { i: ints(1), l: longs(1n), d: decimals(10, 2)(100n), x: floats(1) };
  const expected = {
    "i + 1": "nullable_i64",
    "l * l": "nullable_i128",
    "i / i": "nullable_f64",
    "i * 1.5": "nullable_f64",
    "d * x": "nullable_f64",
    "d / 2": "nullable_f64",
    "d + d": "nullable_decimal128 11 2",
    "d * 1.075": "nullable_decimal128 14 5",
    "i > 1": "nullable_bool",
    "i": "nullable_i32",
    "nil": "nullable_f64",
  };
  for (const [source, type] of Object.entries(expected)) {
    const { field } = await run(source, columns);
    assert.equal([field.type, field.precision, field.scale].join(" ").trim(), type, source);
  }
});

Deno.test("integers stay exact past 2^53", () =>
  assertColumns({
    n: longs(2n ** 53n + 1n, 3n, null, 1n - 2n ** 63n),
    u: unsigned(2n ** 53n, 2n ** 64n - 1n, 0n, 1n),
  }, {
    "n + 2": ["9007199254740995", 5, null, "-9223372036854775805"],
    "n - u": [1, "-18446744073709551612", null, "-9223372036854775808"],
    "n * 3": ["27021597764222979", 9, null, "-27670116110564327421"],
    "n * u": [
      "81129638414606690702988259885056",
      "55340232221128654845",
      null,
      "-9223372036854775807",
    ],
    "n % 10": [3, 3, null, -7],
    "-n": ["-9007199254740993", -3, null, "9223372036854775807"],
    "abs(n)": ["9007199254740993", 3, null, "9223372036854775807"],
    "n ?? u": ["9007199254740993", 3, 0, "-9223372036854775807"],
    "max(n, u)": ["9007199254740993", "18446744073709551615", null, 1],
    "min(n, u)": ["9007199254740992", 3, null, "-9223372036854775807"],
    "float(n)": [2 ** 53, 3, null, -(2 ** 63)],
  }));

Deno.test("a product of small integers may pass 2^53", () =>
  assertColumns({ a: ints(2147483647, 2) }, { "a * a": ["4611686014132420609", 4] }));

Deno.test("an integer that is rounded or overflows says so", async () => {
  const columns = { n: longs(2n ** 53n + 1n, 4n) };
  await assertWarns("n / 2", columns, [2 ** 52, 2], ROUNDED);
  await assertWarns("n * 0.5", columns, [2 ** 52, 2], ROUNDED);
  assert.equal((await run("a ** 40", { a: ints(3) })).warnings[0].code, ROUNDED);
  await assertColumns(columns, { "n < 5 ? n / 2 : 0": [0, 2], "2 ** 64 > n": [true, true] });
  await assertFails(() => run("n * n * n", columns), "PULSE_EXPRESSION_OVERFLOW", /7, an integer/);
  await assertFails(
    () => run(`${"9".repeat(20)} * ${"9".repeat(20)}`),
    "PULSE_EXPRESSION_OVERFLOW",
  );
  await assertColumns(columns, { "n < 5 ? n * n * n : 0": [0, 64] });
});

Deno.test("decimals are exact", () =>
  assertColumns({
    p: decimals(38, 2)(10n, -1999n, null, 12345678901234567890123n),
    r: decimals(5, 3)(200n, 1n, 0n, 2000n),
    q: ints(3, 2, 1, 1),
  }, {
    "p + r": ["0.300", "-19.989", null, "123456789012345678903.230"],
    "p - 0.005": ["0.095", "-19.995", null, "123456789012345678901.225"],
    "p * r": ["0.02000", "-0.01999", null, "246913578024691357802.46000"],
    "p * q": ["0.30", "-39.98", null, "123456789012345678901.23"],
    "p * (1 + 0.1)": ["0.110", "-21.989", null, "135802467913580246791.353"],
    "p * (q > 2 ? 0.5 : 1)": ["0.050", "-19.990", null, "123456789012345678901.230"],
    "p % 2": ["0.10", "-1.99", null, "1.23"],
    "p ?? 0": ["0.10", "-19.99", "0.00", "123456789012345678901.23"],
    "-p": ["-0.10", "19.99", null, "-123456789012345678901.23"],
    "r / 4": [0.05, 0.00025, 0, 0.5],
  }));

Deno.test("a decimal overflows at 38 digits", async () => {
  const columns = { d: decimals(38, 20)(10n ** 38n - 2n) }, ulp = "0.00000000000000000001";
  await assertColumns(columns, { [`d + ${ulp}`]: [`${"9".repeat(18)}.${"9".repeat(20)}`] });
  await assertFails(() => run(`d + 2 * ${ulp}`, columns), "PULSE_DECIMAL_OVERFLOW", /position 3/);
  await assertFails(() => run("d * d", columns), "PULSE_DECIMAL_OVERFLOW", /40 digits after/);
});

const pairs = { a: ints(6, 1, null, 0, 5), b: ints(3, 0, 0, 0, null) };

Deno.test("division by zero gives null and one warning", async () => {
  const warning = await assertWarns("a / b", pairs, [2, null, null, null, null], DIVIDE);
  assert.equal(warning.message, 'having: division by zero gave null in "a / b"');
  await assertWarns("a / b + a % b", pairs, [2, null, null, null, null], DIVIDE);
  await assertWarns("1 / 0", { a: ints(1) }, [null], DIVIDE);
  await assertWarns("d % 0", { d: decimals(38, 0)(10n ** 30n) }, [null], DIVIDE);
  await assertWarns("b == 0 ? a / b : 1", pairs, [1, null, null, null, 1], DIVIDE);
  await assertWarns("a > 0 and a / b > 1", pairs, [true, null, null, false, null], DIVIDE);
  assert.equal((await filter("a > 0 and a / b > 1", pairs)).warnings.length, 1);
});

Deno.test("a branch that no row takes does not warn", async () => {
  await assertColumns(pairs, {
    "b == 0 ? -1 : a / b": [2, -1, -1, -1, null],
    "if(b != 0, a / b, -1)": [2, -1, -1, -1, -1],
    "b != 0 and a / b > 1": [true, false, false, false, null],
    "b == 0 or a / b > 1": [true, true, true, true, null],
    "b ?? (a / 0.5)": [3, 0, 0, 0, 10],
    "a ?? (a / b)": [6, 1, null, 0, 5],
    "b != 0 ? (a > 0 ? a / b : 0) : 9": [2, 9, 9, 9, 9],
    "false ? 1 / 0 : 1": [1, 1, 1, 1, 1],
  });
  assert.deepEqual((await filter("b != 0 and a / b > 1", pairs)).warnings, []);
});
