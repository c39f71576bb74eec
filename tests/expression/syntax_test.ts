import { assertColumns, assertValues, ints } from "./support.ts";

Deno.test("literals", () =>
  assertValues({
    "1_000": 1000,
    "0x1F": 31,
    ".5": 0.5,
    "5.": 5,
    "1.5e3": 1500,
    "1E-2": 0.01,
    "1e300": 1e300,
    "-1e-300": -1e-300,
    "1e9999": "Infinity",
    "9007199254740993": "9007199254740993",
    "'a\"b'": 'a"b',
    '"a\\"b\\n\\t\\u00e9\\\\"': 'a"b\n\té\\',
    '"\\d"': "\\d",
    "''": "",
    "true": true,
    "FALSE": false,
    "nil": null,
    "NULL": null,
  }));

Deno.test("precedence and associativity", () =>
  assertValues({
    "1 + 2 * 3": 7,
    "(1 + 2) * 3": 9,
    "10 - 4 - 3": 3,
    "24 / 4 / 2": 3,
    "2 * 7 % 4": 2,
    "2 ** 3 ** 2": 512,
    "2 ^ 3": 8,
    "-2 ** 2": -4,
    "2 ** -1": 0.5,
    "- - 2": 2,
    "+2": 2,
    "nil ?? 2 + 1": 3,
    "5 ?? 2 + 1": 6,
    "nil ?? -1": -1,
    "true or false and false": true,
    "true || false && false": true,
    "not 1 > 2": true,
    "not false and false": false,
    "!false": true,
    "NOT true OR true": true,
    "1 + 1 = 2": true,
    "1 <> 2": true,
    "1 < 2 == true": true,
    "false ? 1 : true ? 2 : 3": 2,
    "true ? false ? 1 : 2 : 3": 2,
    "3 in 1..1 + 2": true,
    "' a ' | trim() | upper()": "A",
    "1 + 1.26 | round(1)": 2.3,
    "ABS(-1)": 1,
    "1 in [1, 2,]": true,
    "\n1\t+\u00a01 ": 2,
  }));

Deno.test("orderings chain", () =>
  assertColumns({ x: ints(1, 2, 5, null) }, {
    "1 < x <= 4": [false, true, false, null],
    "9 > x > 1 > 0": [false, true, true, null],
  }));

Deno.test("any field can be named", () =>
  assertColumns({
    "unit price": ints(1),
    "a`b": ints(2),
    "user.age": ints(3),
    "größe": ints(4),
    "matches": ints(5),
    "true": ints(6),
    "Null": ints(7),
    "year": ints(8),
    ["__proto__"]: ints(9),
  }, {
    "`unit price` + `a``b`": [3],
    "user.age * größe": [12],
    "größe in user.age..größe": [true],
    "matches + `true` + Null + year": [26],
    "true": [true],
    "__proto__": [9],
  }));
