import assert from "node:assert/strict";
import { batchOf } from "../../lib/column/batch.ts";
import { columnOf } from "../../lib/column/column.ts";
import { textField } from "../../lib/column/field.ts";
import { valueReader } from "../../lib/column/json-value.ts";
import { bindFormula } from "../../lib/operators/expression.ts";
import { assertFails } from "../support/errors.ts";
import { assertColumns, assertValues, assertWarns, ints, run, scopeOf, texts } from "./support.ts";

const [T, F, N] = [true, false, null];
const words = {
  s: texts("apple", "Banana", "", null, "apple"),
  t: texts("pear", "Banana", "a", "x", "app"),
  n: ints(1, 2, 1, 1, null),
};

Deno.test("text compares by code point", async () => {
  await assertColumns(words, {
    "s == 'apple'": [T, F, F, N, T],
    "'' != s": [T, T, F, N, T],
    "s < 'a'": [F, T, T, N, F],
    "s >= 'apple'": [T, F, F, N, T],
    "s == t": [F, T, F, N, F],
    "s < t": [T, F, T, N, F],
    "lower(s) == t": [F, F, F, N, F],
    "upper(s) <= upper(t)": [T, T, T, N, F],
    "s in ['', 'apple']": [T, F, T, N, T],
    "lower(s) in ['banana', 'kiwi']": [F, T, F, N, F],
    "s in [t, '']": [F, T, T, N, F],
    "s in 'A'..'Z'": [F, T, F, N, F],
    "min(s, t)": ["apple", "Banana", "", N, "app"],
  });
  await assertColumns({ a: texts("\uffff"), b: texts("😀") }, { "a < '😀'": [T], "a < b": [T] });
});

Deno.test("text operators", () =>
  assertColumns(words, {
    "s contains 'an'": [F, T, F, N, F],
    "s not contains 'an'": [T, F, T, N, T],
    "s startsWith t": [F, T, F, N, T],
    "s endsWith 'le'": [T, F, F, N, T],
    "s matches '^[a-z]+$'": [T, F, F, N, T],
    "s matches '(?i)b\\w'": [F, T, F, N, F],
    "s not matches 'p{2}'": [F, T, T, N, F],
    "s + '-' + t": ["apple-pear", "Banana-Banana", "-a", N, "apple-app"],
    "s ?? t": ["apple", "Banana", "", "x", "apple"],
    "s ?? 'none'": ["apple", "Banana", "", "none", "apple"],
    "n == 1 ? upper(t) : 'other'": ["PEAR", "other", "A", "X", "other"],
    "n == 1 ? 'one' : n == 2 ? 'two' : nil": ["one", "two", "one", "one", N],
    "(n == 1 ? 'one' : 'more') == 'more'": [F, T, F, F, T],
    "substr(t, n, 2)": ["pe", "an", "a", "x", N],
    "len(s)": [5, 6, 0, N, 5],
  }));

Deno.test("text functions", () =>
  assertValues({
    "len('é😀')": 2,
    "len([1, 2, 3])": 3,
    "lower('ÄB')": "äb",
    "upper('äb')": "ÄB",
    "trim(' \\ta b\\n')": "a b",
    "trim('-+a-b+', '+-')": "a-b",
    "trim('--', '-')": "",
    "substr('hello', 2)": "ello",
    "substr('hello', 2, 3)": "ell",
    "substr('hello', -3, 2)": "ll",
    "substr('hello', 0, 2)": "h",
    "substr('hello', 4, -2)": "el",
    "substr('hello', -7, 3)": "h",
    "substr('hello', 9, 2)": "",
    "substr('a😀b', 2, 1)": "😀",
    "replace('a.b.c', '.', '$&')": "a$&b$&c",
    "replace('abc', '', 'x')": "abc",
    "upper(nil)": null,
    "true ? 'a' : 'b'": "a",
  }));

Deno.test("a label that the field lacks warns with the nearest", async () => {
  const code = "PULSE_FILTER_LABEL_UNKNOWN";
  const { message, details } = await assertWarns("s == 'banana'", words, [F, F, F, N, F], code);
  assert.match(message, /field "s" has no label "banana"; did you mean "Banana"\?/);
  assert.equal(details.suggestion, "Banana");
  await assertWarns("'aple' != s", words, [T, T, T, N, T], code);
  await assertWarns("s in ['', 'aple']", words, [F, F, T, N, F], code);
});

Deno.test("an input's dictionary may grow, and ids hold across passes", async () => {
  const field = textField("s"), warnings = [];
  const scope = scopeOf({ fields: [field] }, (warning) => warnings.push(warning));
  const formula = await bindFormula("s == 'late' ? 'yes' : upper(s)", "out", scope);
  const feed = (kernel, ...labels) => {
    const ids = Float64Array.from(labels, (label) => field.dictionary.internText(label));
    const column = kernel(batchOf([columnOf(field, ids)], ids.length), 0);
    return labels.map((_, row) => [column.values[row], valueReader(column)(row)]);
  };
  const kernel = formula.kernel(scope.warn);
  assert.deepEqual(feed(kernel, "a", "b"), [[0, "A"], [1, "B"]]);
  assert.deepEqual(feed(kernel, "late", "a"), [[2, "yes"], [0, "A"]]);
  assert.deepEqual(feed(formula.kernel(scope.warn), "b", "late"), [[1, "B"], [2, "yes"]]);
  assert.deepEqual(warnings, []);
});

Deno.test("many combinations and many labels", async () => {
  const rows = Array.from({ length: 3000 }, (_, row) => row);
  const columns = {
    a: texts(...rows.map((row) => `a${row % 1100}`)),
    b: texts(...rows.map((row) => `a${row % 7}`)),
  };
  await assertColumns(columns, {
    "a + b": rows.map((row) => `a${row % 1100}a${row % 7}`),
    "a == b": rows.map((row) => row % 1100 === row % 7),
  });
});

Deno.test("a pattern that would backtrack for ever ends", () =>
  assertColumns({ s: texts(`${"a".repeat(5000)}!`) }, { "s matches '^(a+)+$'": [F] }));

Deno.test("a text cannot grow past the size of a cell", async () => {
  const columns = { s: texts("a", "a".repeat(40_000)), e: texts("", "é".repeat(20_000)) };
  for (const source of ["s + s", "e + e", "replace(s, 'a', s)"]) {
    await assertFails(() => run(source, columns), "SERVICE_RESOURCE", /65,535 bytes/);
  }
  await assertColumns(columns, { "len(s) < 9 ? s + s : ''": ["aa", ""] });
  const bomb = `'aaaaaaaaaa'${" | replace('a', 'aaaaaaaaaa')".repeat(30)}`;
  await assertFails(() => run(bomb), "SERVICE_RESOURCE");
});
