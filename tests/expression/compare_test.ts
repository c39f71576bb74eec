import assert from "node:assert/strict";
import * as fc from "fast-check";
import { formatDecimal } from "../../lib/column/decimal.ts";
import {
  assertColumns,
  assertValues,
  bools,
  decimals,
  filter,
  floats,
  ints,
  longs,
  singles,
  unsigned,
} from "./support.ts";

const [T, F, N] = [true, false, null];

Deno.test("every relation, with a field and with a constant", () =>
  assertColumns({ a: floats(1, 2, Infinity, null), b: ints(2, 2, 2, 2) }, {
    "a == b": [F, T, F, N],
    "a != b": [T, F, T, N],
    "a < b": [T, F, F, N],
    "a <= b": [T, T, F, N],
    "a > b": [F, F, T, N],
    "a >= b": [F, T, T, N],
    "a == 2": [F, T, F, N],
    "a != 2": [T, F, T, N],
    "a < 2": [T, F, F, N],
    "a <= 2": [T, T, F, N],
    "a > 2": [F, F, T, N],
    "a >= 2": [F, T, T, N],
    "2 > a": [T, F, F, N],
    "2 <= a": [F, T, T, N],
    "a == a": [T, T, T, N],
  }));

Deno.test("logic is three-valued", () =>
  assertColumns({ p: bools(1, 1, 1, 0, 0, 0, N, N, N), q: bools(1, 0, N, 1, 0, N, 1, 0, N) }, {
    "p and q": [T, F, N, F, F, F, N, F, N],
    "p or q": [T, T, T, T, F, N, T, N, N],
    "not p": [F, F, F, T, T, T, N, N, N],
    "not (p and q)": [F, T, N, T, T, T, N, T, N],
    "p and nil": [N, N, N, F, F, F, N, N, N],
    "p == true": [T, T, T, F, F, F, N, N, N],
    "p == 0": [F, F, F, T, T, T, N, N, N],
    "p ? 1 : 2": [1, 1, 1, 2, 2, 2, 2, 2, 2],
    "p ? q : nil": [T, F, N, N, N, N, N, N, N],
    "p ?? q ?? true": [T, T, T, F, F, F, T, F, T],
  }));

Deno.test("only the word nil tests for null", () =>
  assertColumns({ a: ints(1, null), b: ints(null, null) }, {
    "a == nil": [F, T],
    "null = a": [F, T],
    "a != nil": [T, F],
    "a + 1 == nil": [F, T],
    "nil == nil": [T, T],
    "a == b": [N, N],
    "a < nil": [N, N],
    "a == nil + 1": [N, N],
  }));

Deno.test("in: lists and ranges", () =>
  assertColumns({ a: ints(1, 2, 7, null), b: ints(1, null, 3, 1), x: floats(0.1, 2.5, 3, -0) }, {
    "a in [1, 7]": [T, F, T, N],
    "a not in [1, 7]": [F, T, F, N],
    "a in [0, 2, 4, 6, 8, 7.5]": [F, T, F, N],
    "a in [-2147483648, 7]": [F, F, T, N],
    "x in [-1, 2, 3]": [F, F, T, F],
    "a in [1.5]": [F, F, F, N],
    "a in [2.0, 14 / 2]": [F, T, T, N],
    "a in []": [F, F, F, F],
    "a in [1, nil]": [T, F, F, T],
    "a in [b, 7]": [T, N, T, N],
    "1 in [a, b]": [T, N, F, T],
    "x in [0.1, 3, 0]": [T, F, T, T],
    "x in [0.1, 3, 0, 8, 9]": [T, F, T, T],
    "a in 2..7": [F, T, T, N],
    "x not in 1..3": [T, F, F, T],
  }));

Deno.test("64-bit integers compare exactly", () =>
  assertColumns({
    n: longs(2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n, null),
    u: unsigned(2n ** 53n + 1n, 2n ** 53n + 1n, 2n ** 63n, 0n),
    x: floats(2 ** 53, 2 ** 53, 2 ** 63, 0),
  }, {
    "n == 9007199254740993": [F, T, F, N],
    "n > 9007199254740992": [F, T, T, N],
    "n < 9007199254740992.5": [T, F, F, N],
    "n < 9223372036854775808": [T, T, T, N],
    "n > -1e300": [T, T, T, N],
    "n in [9007199254740993, 1]": [F, T, F, N],
    "n < u": [T, F, T, N],
    "n == x": [T, F, F, N],
    "n < x": [F, F, T, N],
  }));

Deno.test("an integer beside a fraction", () =>
  assertColumns({ a: ints(-3, -2, 2, 3) }, {
    "a >= -2.5": [F, T, T, T],
    "a < 2.5": [T, T, T, F],
    "a == 2.0": [F, F, T, F],
    "a != 2.5": [T, T, T, T],
    "a > 1.99999999999999999999": [F, F, T, T],
  }));

Deno.test("constants of any size compare", () =>
  assertValues({
    "1e300 > 1e299": T,
    "1e999 == nil": F,
    "1e300 in [1e300]": T,
    "0.1 < 1e-300": F,
    "1 == 1.0": T,
  }));

Deno.test("a 32-bit float equals the number that it is shown as", () =>
  assertColumns({ f: singles(0.1, 0.2, 16777216) }, {
    "f == 0.1": [T, F, F],
    "f <= 0.1": [T, F, F],
    "f in [0.2]": [F, T, F],
    "f == 16777217": [F, F, F],
  }));

Deno.test("decimals of any two scales compare as bigints do", () => {
  const digits = fc.oneof(fc.bigInt(-99n, 99n), fc.bigInt(1n - 10n ** 30n, 10n ** 30n - 1n));
  const relations = { "==": [0], "!=": [-1, 1], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };
  const property = fc.asyncProperty(digits, fc.nat(30), fc.nat(7), async (value, scale, finer) => {
    const near = [-1n, 0n, 1n].map((step) => value * 10n ** BigInt(finer) + step);
    const columns = {
      a: decimals(38, scale)(value, value, value),
      b: decimals(38, scale + finer)(...near),
    };
    for (const [relation, signs] of Object.entries(relations)) {
      const expected = [-1, 0, 1].map((sign) => signs.includes(sign));
      await assertColumns(columns, {
        [`b ${relation} a`]: expected,
        [`b ${relation} ${formatDecimal(value, scale)}`]: expected,
        [`${formatDecimal(near[0], scale + finer)} ${relation} a`]: Array(3).fill(expected[0]),
      });
    }
  });
  return fc.assert(property, { seed: 4, numRuns: 40 });
});

Deno.test("a filter names the fields that it reads", async () => {
  const columns = { a: ints(1, 2, 3, 4, 5), b: ints(5, 4, 3, 2, 1), c: ints(0, 0, 0, 0, 0) };
  const { rows, reads } = await filter("b < 5 and (a != 3 and a + b == 6) and a < 5", columns);
  assert.deepEqual([rows, reads], [[1, 3], ["b", "a"]]);
  assert.deepEqual((await filter("nil", columns)).rows, []);
});
