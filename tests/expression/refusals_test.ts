import assert from "node:assert/strict";
import * as fc from "fast-check";
import { PulseError } from "../../lib/errors/pulse-error.ts";
import { EXPRESSION_FUNCTIONS } from "../../lib/expression/mod.ts";
import { bindCondition, bindFormula } from "../../lib/operators/expression.ts";
import { assertFails } from "../support/errors.ts";
import {
  assertColumns,
  bools,
  dates,
  decimals,
  floats,
  ints,
  longs,
  run,
  scopeOf,
  tableFrom,
  texts,
  times,
} from "./support.ts";

const columns = {
  price: floats(1.5, 0, null, Infinity),
  n: ints(1, 0, null, -2147483647),
  big: longs(1n, 0n, null, 2n ** 63n - 1n),
  cost: decimals(38, 2)(1n, 0n, null, 10n ** 38n - 1n),
  name: texts("a", "", null, "2024-01-01"),
  ok: bools(1, 0, null, 1),
  d: dates("2024-01-01", "1970-01-01", null, "9999-12-31"),
  t: times("2024-01-01T10:00", "1970-01-01T00:00", null, "9999-12-31T23:59:59.999"),
};
const scope = scopeOf(tableFrom(columns));

/** Binding sees no rows, so whatever it refuses is refused before any is read. */
function assertRefused(source, ...patterns) {
  return assertFails(() => bindFormula(source, "out", scope), "SERVICE_VALIDATION", ...patterns);
}

Deno.test("a mistake is named with its place", async () => {
  const mistakes = [
    ["", 1, /expected a value, but the expression ends/],
    ["n >", 4, /expected a value/],
    ["(n + 1", 7, /expected "\)"/],
    ["n + 1)", 6, /expected an operator, but found "\)"/],
    ["ok ? 1", 7, /expected ":"/],
    ["min(1 2)", 7, /expected "," or "\)"/],
    ["n not 1", 7, /expected in, contains/],
    ["ok | ok", 6, /a function call must follow/],
    ["ok & ok", 4, /"&" has no meaning/],
    ["'😀' + “a”", 7, /"“" has no meaning/],
    ["name == 'a", 9, /no closing quote/],
    ["`name", 1, /no closing backtick/],
    ["2nd", 1, /"2nd" is not a number/],
    ["1 + prise", 5, /unknown field "prise"; did you mean "price"\?/],
    ["sqr(n)", 1, /unknown function "sqr"; did you mean "sqrt"\?/],
    ["contains(name, 'a')", 1, /is an operator/],
    ["round()", 1, /takes 1 or 2 arguments, but got 0/],
    ["max(n)", 1, /at least 2 arguments/],
    ["sum([])", 1, /at least 2 arguments/],
    ["round(price, n)", 1, /constant integer/],
    ["name * 2", 6, /"\*" needs a number, but got text \(field "name"\)/],
    ["name + 1", 6, /cannot mix text \(field "name"\) with a number/],
    ["n == '1'", 3, /cannot mix an integer/],
    ["n in ['a']", 3, /cannot mix/],
    ["ok ? 1 : 'a'", 4, /cannot mix/],
    ["n and ok", 3, /"and" needs true or false/],
    ["upper(n)", 1, /upper\(\) needs text/],
    ["d > 2024-01-01", 3, /needs a date or a timestamp, but got a number/],
    ["d > '2024-02-30'", 3, /"2024-02-30" is not a date/],
    ["d == name", 3, /needs a date or a timestamp, but got text/],
    ["d + 0.5", 3, /whole number of days/],
    ["d - t", 3, /whole number of days, but got a timestamp/],
    ["t - t", 3, /needs a number, but got a timestamp/],
    ["date_diff('dya', d, d)", 1, /unknown unit "dya"; did you mean "day"/],
    ["n in 5", 3, /needs a list or a range/],
    ["[1] + 1", 1, /a list is not a value/],
    ["1..2", 2, /a range is not a value/],
    ["name matches '(a'", 6, /the pattern "\(a" is not valid/],
    ["name matches '(?=a)'", 6, /is not valid/],
    ["name matches name", 6, /constant text/],
  ];
  for (const [source, position, pattern] of mistakes) {
    const { details } = await assertRefused(source, pattern, /^having: at position \d+, /);
    assert.deepEqual([details.path, details.position], ["having", position], source);
  }
});

Deno.test("habits from SQL get the spelling that works", async () => {
  const hints = { "n is null": /== nil/, "n between 1 and 2": /1\.\.5/, "unit price": /backticks/ };
  for (const [source, hint] of Object.entries(hints)) {
    assert.match((await assertRefused(source)).fixup.hint, hint);
  }
});

Deno.test("a filter must be a condition", () =>
  assertFails(() => bindCondition("n + 1", scope), "SERVICE_VALIDATION", /needs true or false/));

Deno.test("names reach nothing of JavaScript", async () => {
  for (const name of ["constructor", "__proto__", "globalThis", "Deno.exit", "name.length"]) {
    await assertRefused(name, /unknown field/);
    await assertRefused(`${name}('1')`, /unknown function/);
  }
  await assertColumns({ n: ints(1) }, { "'${Deno.exit(1)}'": ["${Deno.exit(1)}"] });
});

Deno.test("an expression that is too deep or too long is refused", async () => {
  const repeat = (text, count, between) => Array(count).fill(text).join(between);
  for (const opener of ["(", "-", "not ", "abs(", "[", "2 ** ", "ok ? 1 : "]) {
    await assertRefused(`${opener.repeat(9000)}n`, /nested more than 200 deep/);
  }
  await assertRefused(repeat("n", 9000, "+"), /too deep/);
  await assertRefused(`n${" ".repeat(100_000)}`, /too long/);
  await assertRefused("1".repeat(5000), /number is longer/);
  await assertRefused(`sum(${repeat("n+n", 4000, ",")})`, /more than 5,000 steps/);
  await assertRefused(`n in [${repeat("n", 30_000, ",")}]`, /more than 5,000 steps/);
  await assertRefused(`${"(0 < ".repeat(60)}n${" < 1)".repeat(60)}`, /more than 5,000 steps/);
  await assertRefused(`name matches '${"a".repeat(2001)}'`, /pattern is longer/);
  await assertRefused(`name matches '${"[a-z]{1000}".repeat(20)}'`, /too large/);
});

Deno.test("an expression at the limits runs", () =>
  assertColumns({ n: ints(1), p: decimals(9, 1)(10n) }, {
    [Array(501).fill("n").join("+")]: [501],
    [`p${" + n ** 1 - 1".repeat(249)}`]: [1],
    [`${"abs(".repeat(200)}n${")".repeat(200)}`]: [1],
    [`${"n > 1 ? string(n) : ".repeat(198)}'last'`]: ["last"],
    [`n in [${Array.from({ length: 15_000 }, (_, item) => item)}]`]: [true],
  }));

async function assertEndsWell(source) {
  try {
    assert.equal((await run(source, columns)).values.length, 4);
  } catch (error) {
    assert.ok(error instanceof PulseError, `${source}\n${error.stack}`);
    assert.ok(error.details.position >= 1, source);
  }
}

const LEAVES = [
  ...Object.keys(columns),
  ...["0", "2", "-1", "0.5", "1e300", "1e-50", "1e999", "9007199254740993", "9".repeat(38)],
  ...["nil", "true", "'a'", "''", "'2024-01-01'", "'2024-01-01T10:00Z'", "'day'"],
];
const INFIXES = "+ - * / % ** == != < >= and or ?? contains startsWith matches".split(" ");

Deno.test("mutated expressions end in a result or a coded error", () => {
  const seeds = fc.constantFrom(
    "sqrt(abs(price ?? 0)) + (n > 5 ? 2 ** 3 : -1)",
    "not (name in ['a', \"b\\n\"]) && `d` >= '2024-01-01' || 1 < n <= 0x10",
    "name | replace('a', 'b') | substr(1, 2) matches '^[a-c]+$'",
    "date_diff('day', d, t) % 7 in 1..3 and round(cost * 1.5e2, -1) != big",
  );
  const piece = fc.oneof(
    fc.constantFrom(..."()[],.'\"`\\?:|!-e_ ", "", ...LEAVES, ...INFIXES),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(80), fc.nat(4), piece), { minLength: 1, maxLength: 3 });
  const mutate = (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut);
  return fc.assert(
    fc.asyncProperty(seeds, edits, (seed, edits) => assertEndsWell(edits.reduce(mutate, seed))),
    { seed: 1, numRuns: 3000 },
  );
});

Deno.test("operands of any kinds end in a result or a coded error", () => {
  const names = EXPRESSION_FUNCTIONS.map(({ name }) => name);
  const { any } = fc.letrec((tie) => {
    const any = tie("any"), some = fc.array(any, { minLength: 1, maxLength: 3 });
    return {
      any: fc.oneof(
        { maxDepth: 2, withCrossShrink: true },
        { weight: 3, arbitrary: fc.constantFrom(...LEAVES) },
        fc.tuple(any, fc.constantFrom(...INFIXES), any).map((parts) => `(${parts.join(" ")})`),
        fc.tuple(fc.constantFrom(...names), some).map(([name, args]) => `${name}(${args})`),
        fc.tuple(any, some).map(([subject, items]) => `(${subject} in [${items}])`),
        fc.tuple(any, any).map(([a, b]) => `(ok ? ${a} : ${b})`),
      ),
    };
  });
  return fc.assert(fc.asyncProperty(any, assertEndsWell), { seed: 2, numRuns: 4000 });
});
