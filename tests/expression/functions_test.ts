import assert from "node:assert/strict";
import { EXPRESSION_FUNCTIONS } from "../../lib/expression/mod.ts";
import { assertFails } from "../support/errors.ts";
import {
  assertColumns,
  assertValues,
  assertWarns,
  bools,
  dates,
  decimals,
  floats,
  ints,
  longs,
  run,
  singles,
  texts,
  times,
} from "./support.ts";

const [T, F, N] = [true, false, null];

Deno.test("maths on floats", () =>
  assertColumns({ x: floats(2.5, -2.5, -0.25, 100, 0, null) }, {
    "abs(x)": [2.5, 2.5, 0.25, 100, 0, N],
    "ceil(x)": [3, -2, 0, 100, 0, N],
    "floor(x)": [2, -3, -1, 100, 0, N],
    "round(x)": [3, -3, 0, 100, 0, N],
    "round(x, 1)": [2.5, -2.5, -0.3, 100, 0, N],
    "round(x * 10, -1)": [30, -30, 0, 1000, 0, N],
    "round(sqrt(x), 4)": [1.5811, N, N, 10, 0, N],
    "round(log(x), 4)": [0.9163, N, N, 4.6052, N, N],
    "round(log10(x), 4)": [0.3979, N, N, 2, N, N],
    "round(exp(x / 100), 4)": [1.0253, 0.9753, 0.9975, 2.7183, 1, N],
    "pow(x, 3)": [15.625, -15.625, -0.015625, 1e6, 0, N],
  }));

Deno.test("rounding of exact numbers", async () => {
  await assertColumns({ d: decimals(38, 2)(250n, 350n, -125n, null, 10n ** 22n + 150n) }, {
    "round(d)": ["2", "4", "-1", N, "100000000000000000002"],
    "round(d, 1)": ["2.5", "3.5", "-1.2", N, "100000000000000000001.5"],
    "round(d, 3)": ["2.50", "3.50", "-1.25", N, "100000000000000000001.50"],
    "floor(d)": ["2", "3", "-2", N, "100000000000000000001"],
    "ceil(d)": ["3", "4", "-1", N, "100000000000000000002"],
    "int(d)": [2, 3, -1, N, "100000000000000000001"],
    "abs(d)": ["2.50", "3.50", "1.25", N, "100000000000000000001.50"],
  });
  await assertColumns({ n: longs(25n, -25n, -4n, 2n ** 53n + 3n) }, {
    "round(n, -1)": [30, -30, 0, "9007199254741000"],
    "floor(n)": [25, -25, -4, "9007199254740995"],
  });
  await assertValues({ "round(2.5)": 3, "round(1e300, 30)": 1e300, "abs(-1e300)": 1e300 });
});

Deno.test("functions of several values", () =>
  assertColumns({ a: ints(1, 9, null), b: floats(4, 2, 1), c: ints(10, 4, 2) }, {
    "min(a, b, c)": [1, 2, N],
    "max(a, b, c)": [10, 9, N],
    "max(b, a)": [4, 9, N],
    "max([a, 5])": [5, 9, N],
    "sum(a, b, c)": [15, 15, N],
    "[a, c] | sum()": [11, 13, N],
    "sum([c])": [10, 4, 2],
    "mean(a, b, c)": [5, 5, N],
    "median(a, b, c)": [4, 4, N],
    "median(b, c)": [7, 3, 1.5],
    "coalesce(nil, a, c)": [1, 9, 2],
    "if(a > 1, b, nil)": [N, 2, N],
  }));

Deno.test("casts", async () => {
  await assertColumns({
    s: texts(" 12 ", "-2.675", "", "9007199254740993", null),
    x: floats(1.9, -2.675, 0, 1e18, null),
    f: singles(0.1, 2, 0, 1, null),
    b: bools(1, 0, 1, 0, null),
    w: texts("TRUE", "no", "1", "", null),
  }, {
    "int(s)": [12, -2, N, "9007199254740993", N],
    "int(x)": [1, -2, 0, "1000000000000000000", N],
    "int(b)": [1, 0, 1, 0, N],
    "float(s)": [12, -2.675, N, 2 ** 53, N],
    "decimal(s, 2)": ["12.00", "-2.68", N, "9007199254740993.00", N],
    "decimal(x, 2)": ["1.90", "-2.68", "0.00", "1000000000000000000.00", N],
    "string(x)": ["1.9", "-2.675", "0", "1000000000000000000", N],
    "string(f)": ["0.1", "2", "0", "1", N],
    "string(b)": ["true", "false", "true", "false", N],
    "string(int(s) - 1) + string(int(s))": [
      "1112",
      "-3-2",
      N,
      "90071992547409929007199254740993",
      N,
    ],
    "bool(x)": [T, T, F, T, N],
    "bool(w)": [T, F, T, N, N],
  });
  await assertValues({
    "decimal(1.005, 2)": "1.00",
    "decimal(7, 1)": "7.0",
    "string(decimal(1.5, 2))": "1.50",
    "string(1.50)": "1.5",
    "float('-inf')": "-Infinity",
    "int(-2.7)": -2,
  });
});

Deno.test("a cast that fails gives null and one warning, and one that overflows fails", async () => {
  const columns = { s: texts("1", "x", "0x10") }, code = "PULSE_EXPRESSION_CAST_FAILED";
  for (const cast of ["int", "float"]) {
    const { details } = await assertWarns(`${cast}(s)`, columns, [1, N, N], code);
    assert.equal(details.value, "x");
  }
  await assertWarns("bool(s)", columns, [T, N, N], code);
  await assertWarns("date(s)", columns, [N, N, N], code);
  await assertColumns(columns, { "s matches '^\\d+$' ? int(s) : 0": [1, 0, 0] });
  for (const source of ["int(float(1e19))", "int('1e19')", "int(1e999)", "date(3000000000)"]) {
    await assertFails(() => run(source), "PULSE_EXPRESSION_OVERFLOW");
  }
  await assertFails(() => run("decimal(1e37, 2)"), "PULSE_DECIMAL_OVERFLOW");
});

const calendar = {
  d: dates("2024-02-29", "1969-12-31", "9999-12-31", null),
  t: times("2024-02-29T00:00:00", "1969-12-31T23:59:58.5", "9999-12-30T12:34:56.001", null),
  s: texts("2024-03-01", "2024-03-01T23:30:00-02:00", "", null),
};

Deno.test("dates and timestamps compare with each other and with ISO text", () =>
  assertColumns(calendar, {
    "d == '2024-02-29'": [T, F, F, N],
    "'2000-01-01' < d": [T, F, T, N],
    "d >= '2024-02-29T00:00:01'": [F, F, T, N],
    "d == '2024-02-29 00:00'": [T, F, F, N],
    "d in ['1969-12-31', '2024-02-29T12:00']": [F, T, F, N],
    "d in '2024-01-01'..'2024-12-31'": [T, F, F, N],
    "t >= '2024-02-29'": [T, F, T, N],
    "t == '2024-02-29T02:00:00+02:00'": [T, F, F, N],
    "t < '9999-12-30T12:34:56.001001'": [T, T, T, N],
    "t == '9999-12-30T12:34:56.001001'": [F, F, F, N],
    "t == d": [T, F, F, N],
    "d < t": [F, T, F, N],
    "'2024-02-29' in [d]": [T, F, F, N],
  }));

Deno.test("a bare date that cuts a day of timestamps short warns", async () => {
  const columns = { t: times("2024-01-31T00:00", "2024-01-31T09:30") };
  const cut = ["t <= '2024-01-31'", "'2024-01-31' == t", "t in ['2024-01-31']"];
  for (const source of [...cut, "t in '2024-01-01'..'2024-01-31'"]) {
    await assertWarns(source, columns, [T, F], "PULSE_FILTER_DATE_AS_MIDNIGHT");
  }
  await assertColumns(columns, { "date(t) <= '2024-01-31'": [T, T], "t < '2024-02-01'": [T, T] });
});

Deno.test("date functions", () =>
  assertColumns(calendar, {
    "year(d)": [2024, 1969, 9999, N],
    "month(t)": [2, 12, 12, N],
    "day(t)": [29, 31, 30, N],
    "weekday(d)": [4, 3, 5, N],
    "hour(t)": [0, 23, 12, N],
    "hour(d)": [0, 0, 0, N],
    "minute(t)": [0, 59, 34, N],
    "second(t)": [0, 58, 56, N],
    "d + 1": ["2024-03-01", "1970-01-01", "+010000-01-01", N],
    "1 + d - 366": ["2023-03-01", "1968-12-31", "9998-12-31", N],
    "d - '1970-01-01'": [19782, -1, 2932896, N],
    "int(d)": [19782, -1, 2932896, N],
    "date(int(d))": ["2024-02-29", "1969-12-31", "9999-12-31", N],
    "date(t)": ["2024-02-29", "1969-12-31", "9999-12-30", N],
    "date(s)": ["2024-03-01", "2024-03-02", N, N],
    "timestamp(s)": ["2024-03-01T00:00:00", "2024-03-02T01:30:00", N, N],
    "timestamp(d)": ["2024-02-29T00:00:00", "1969-12-31T00:00:00", "9999-12-31T00:00:00", N],
    "string(t)": ["2024-02-29T00:00:00", "1969-12-31T23:59:58.5", "9999-12-30T12:34:56.001", N],
    "d ?? '2000-01-01'": ["2024-02-29", "1969-12-31", "9999-12-31", "2000-01-01"],
    "min(d, t)": ["2024-02-29T00:00:00", "1969-12-31T00:00:00", "9999-12-30T12:34:56.001", N],
    "date_diff(d, t)": [0, 0, 1, N],
    "date_diff('hour', t, d)": [0, -23, 12, N],
  }));

Deno.test("date_diff counts the boundaries that are crossed", () =>
  assertValues({
    "date_diff('2024-03-01', '2024-02-01')": 29,
    "date_diff('day', '2024-02-01', '2024-03-01')": 29,
    "date_diff('2024-02-01', '2024-03-01', 'days')": -29,
    "date_diff('year', '2023-12-31', '2024-01-01')": 1,
    "date_diff('quarter', '2023-12-31', '2024-04-01')": 2,
    "date_diff('month', '2024-01-31', '2024-02-01')": 1,
    "date_diff('week', '2024-01-14', '2024-01-01')": -1,
    "date_diff('minute', '2024-01-01T00:00:59', '2024-01-01T00:01:00')": 1,
    "date_diff('second', '2024-01-01', '2024-01-02')": 86400,
    "timestamp('2024-01-01T01:00+01:00')": "2024-01-01T00:00:00Z",
  }));

Deno.test("the manual lists every function as it is defined", async () => {
  const manual = await Deno.readTextFile(new URL("../../docs/expressions.md", import.meta.url));
  const rows = manual.replaceAll("`", "").replace(/ +/g, " ");
  for (const { signature, description } of EXPRESSION_FUNCTIONS) {
    assert.ok(rows.includes(`| ${signature} | ${description} |`), signature);
  }
});
