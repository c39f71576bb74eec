import assert from "node:assert/strict";
import * as fc from "fast-check";
import { jsonCells } from "../../../lib/formats/json/read.ts";
import { assertFails } from "../../support/errors.ts";
import { assertNoCrash, fileOf, mutated, pushedBy } from "../cells.ts";

const read = (text, options = {}) => pushedBy(jsonCells(fileOf(text), options.window), options);

Deno.test("columns are the union of all keys, in any order", async () => {
  const { names, rows } = await read('{"a":1,"b":"x"}\n{"b":"y","a":2}\n{"c":true}\n{}');
  assert.deepEqual(names, ["a", "b", "c"]);
  assert.deepEqual(rows, [["#1", "x", null], ["#2", "y", null], [null, null, "!true"], [
    null,
    null,
    null,
  ]]);
});

Deno.test("numbers keep their digits, and Python's NaN and Infinity are read", async () => {
  const spellings = ["9007199254740993", "-0.10000000000000000001e+5", "-Infinity", "Infinity"];
  const { rows } = await read([...spellings, "NaN"].map((n) => `{"n":${n}}`).join("\n"));
  assert.deepEqual(rows.flat(), [...spellings.map((n) => `#${n}`), null]);
});

Deno.test("objects flatten, and lists become compact JSON", async () => {
  const { names, rows } = await read(
    '[{"at":null,"none":{},"__proto__":{"x":{"y":1}}},\n' +
      '{"at":{"city":"Oslo"},"tags":[ 1.50, {"k" : "a b\\u00e9\\n"} ]}]',
  );
  assert.deepEqual(names, ["none", "__proto__.x.y", "at.city", "tags"]);
  assert.deepEqual(rows, [[null, "#1", null, null], [
    null,
    null,
    "Oslo",
    '[1.50,{"k":"a bé\\n"}]',
  ]]);
});

Deno.test("a key that holds an object here and a value there keeps both", async () => {
  const { names, rows } = await read('{"a":1}{"a":{"b":2},"a.b":3}');
  assert.deepEqual(names, ["a", "a.b", "a.b"]);
  assert.deepEqual(rows, [["#1", null, null], [null, "#2", "#3"]]);
});

Deno.test("escapes are undone in keys and values, and half a character is reported", async () => {
  const { names, rows, warnings } = await read(
    '{"é":"\\ud83d\\ude00\\t\\"\\\\\\/\\u20ac"}\n{"\\u00e9":"a\\ud83d"}',
  );
  assert.deepEqual([names, rows], [["é"], [['😀\t"\\/€'], ["a\ufffd"]]]);
  assert.match(warnings[0].message, /half a character, first at line 2/);
});

Deno.test("marks, line ends, blank lines and indentation change nothing", async () => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const text = `\ufeff{"a":1} ${end}${end}\ufeff{${end}  "a": 2${end}}${end}`;
    const { rows, lines } = await read(text);
    assert.deepEqual([rows, lines], [[["#1"], ["#2"]], [1, 3]]);
  }
  assert.deepEqual((await read('\ufeff [{"a":1}]')).rows, [["#1"]]);
});

Deno.test("a syntax error names its line, its column and what was found", async () => {
  const cases = [
    ['[{"é":1},\r\n {"é":2,}]', /line 2, column 9: expected a key in double quotes, found "}]"/],
    ['[{"a":1}', /line 1, column 9: expected a comma or \], found the end of the file/],
    ['[{"a":1},]', /column 10: expected a value/],
    ['[{"a":1}] x', /column 11: expected the end of the file/],
    ['[{"a":"x\n"}]', /column 9: expected a closing quote, found the end of the line/],
    ['[{"a":"C:\\dir"}]', /column 10: this escape is unknown/],
    ['[{"zip":02134}]', /cannot start with 0/],
    ['[{"a":1,"a":2}]', /the key "a" is repeated/],
    [`[{"a":${"[".repeat(1e5)}`, /nested more than 64 levels/],
    [`[${'{"a":'.repeat(1e5)}`, /nested more than 64 levels/],
    ['{\n "a": 1,\n "b": x\n}', /line 3, column 7/],
  ];
  for (const [text, message] of cases) {
    await assertFails(() => read(text, { skip: true }), "DATA_PARSE", message);
  }
});

Deno.test("a damaged line fails the import, or is skipped whole", async () => {
  const text = '{"a":1}\n{"a":2,"lost":\n{"a":3}\noops\n{"a":4},\n[5]\n{"a":6}\n{"a":7';
  await assertFails(() => read(text), "PULSE_IMPORT_ROW_ERROR", /line 2, column 15/);
  for (const window of [undefined, 20]) {
    const { names, rows, lines, rejected } = await read(text, { skip: true, window });
    assert.deepEqual([names, rows.flat(), lines], [["a"], ["#1", "#3", "#6"], [1, 3, 7]]);
    assert.deepEqual(rejected, [2, 4, 5, 6, 8]);
  }
});

Deno.test("an item that is not an object is a row error", async () => {
  const text = '[{"a":1},\n[2],\n{"a":3}]';
  await assertFails(() => read(text), "PULSE_IMPORT_ROW_ERROR", /line 2 that is not an object/);
  assert.deepEqual((await read(text, { skip: true })).rows, [["#1"], ["#3"]]);
});

Deno.test("rows wrapped in one object do not pass for a table of one row", async () => {
  const wrapped = (count) => JSON.stringify({ ok: true, data: Array(count).fill({ a: 1 }) });
  assert.match((await read(wrapped(2))).warnings[0].message, /single object.*"data"/);
  assert.deepEqual((await read(`${wrapped(2)}\n${wrapped(2)}`)).warnings, []);
  await assertFails(() => read(wrapped(1e4)), "PULSE_FORMAT_OTHER_TABLES", /"data"/);
});

Deno.test("reading stops when the sink has enough", async () => {
  assert.equal((await read('[{"a":1},{"a":2},oops', { most: 2 })).rows.length, 2);
});

Deno.test("endless records and endless keys are refused", async () => {
  const long = new Uint8Array(65 << 20).fill(0x61);
  long.set(new TextEncoder().encode('{"a":"'));
  await assertFails(() => read(long), "SERVICE_RESOURCE", /line 1 .* longer than 67,108,864/);
  const keys = Array.from({ length: 140_000 }, (_, i) => `"k${i}":1`);
  await assertFails(() => read(`{${keys}}`), "SERVICE_RESOURCE", /different keys/);
});

const text = fc.string({ unit: "binary", maxLength: 5 });
const cell = fc.oneof(text, fc.double({ noNaN: true, noDefaultInfinity: true }), fc.boolean());
const records = fc.array(
  fc.dictionary(fc.constantFrom("a", "é", "", "a\n"), fc.oneof(cell, fc.array(cell))),
);

Deno.test("any window size reads what JSON.stringify wrote", async () => {
  const spell = (value) =>
    value === undefined
      ? null
      : typeof value === "object"
      ? JSON.stringify(value)
      : { string: "", number: "#", boolean: "!" }[typeof value] + value;
  const layouts = fc.tuple(fc.boolean(), fc.nat(2), fc.constantFrom("\n", "\r\n", "\r"));
  await fc.assert(
    fc.asyncProperty(
      records,
      layouts,
      fc.integer({ min: 3, max: 60 }),
      async (list, how, window) => {
        const [asList, indent, end] = how, print = (value) => JSON.stringify(value, null, indent);
        const json = (asList ? print(list) : list.map(print).join("\n")).replaceAll("\n", end);
        const { names, rows, lines } = await read(json, { window });
        assert.deepEqual(names, [...new Set(list.flatMap(Object.keys))]);
        assert.deepEqual(rows, list.map((record) => names.map((name) => spell(record[name]))));
        assert.deepEqual(lines, (await read(json)).lines);
      },
    ),
    { seed: 31, numRuns: 400 },
  );
});

Deno.test("mutated JSON is read only if JSON.parse reads it, and never crashes", async () => {
  const sample = '[{"a":-1.5e3,"b":{"c":"x\\u00e9\\n"},"d":[1,{"e":null}]},\n{"a":true,"f":""}]';
  const pieces = fc.constantFrom(...'{}[]",:\\\n\r\0 -.e0u', "", "null", "\ufeff");
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), pieces), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(edits, fc.integer({ min: 3, max: 90 }), async (edits, window) => {
      const json = mutated(sample, edits);
      await assertNoCrash(async () => {
        const { rows } = await read(json, { window });
        const list = json.replace(/^\ufeff/, "");
        if (/^\s*\[/.test(list)) assert.equal(rows.length, JSON.parse(list).length);
      });
      const lines = mutated(sample.slice(1, -1).replace(",\n", "\n"), edits);
      await assertNoCrash(() => read(lines, { window, skip: true }));
    }),
    { seed: 32, numRuns: 1500 },
  );
});
