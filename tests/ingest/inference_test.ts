import assert from "node:assert/strict";
import * as fc from "fast-check";
import { assertFails } from "../support/errors.ts";
import { assertWarns, importColumn, importText } from "./support.ts";

const SEMICOLON = { delimiter: ";" }, TAB = { delimiter: "\t" };
const TEXT = "categorical_u8";

/** Cells with | between them, the type, the values (unless they stay as spelt), options, a warning. */
const CASES = [
  ["0|1|1", "u8", [0, 1, 1]],
  ["255|256", "u16", [255, 256]],
  ["15|", "nullable_u4", [15, null]],
  ["255|NA", "nullable_u16", [255, null]],
  ["4294967295|null", "nullable_u64", [4294967295, null]],
  ["7|-3|70000", "i32", [7, -3, 70000]],
  ["-2147483648|#N/A", "nullable_i64", [-2147483648, null]],
  ["1|18446744073709551615", "u64", [1, "18446744073709551615"]],
  ["1|18446744073709551615|", "nullable_decimal128", ["1", "18446744073709551615", null]],
  ["1|-9223372036854775808", "i64", [1, "-9223372036854775808"]],
  [`1|-${"9".repeat(38)}`, "decimal128", ["1", `-${"9".repeat(38)}`]],
  [`${"1".repeat(39)}|${"2".repeat(39)}`, TEXT],
  ["1|.097|760.|1e-3|+5|-Inf", "f64", [1, 0.097, 760, 0.001, 5, "-Infinity"]],
  ["1|2.5|NaN|-0", "nullable_f64", [1, 2.5, null, -0]],
  ["\u22125|3", "i32", [-5, 3]],
  ["1|9007199254740993|0.5", "f64", [1, 9007199254740992, 0.5], {}, /beyond 2\^53 are rounded/],
  ["1e999|2e999", TEXT],
  ["TRUE|false|True", "packed_bool", [true, false, true]],
  ["true|N/A", "nullable_bool", [true, null]],
  ["yes|no", TEXT],
  ["94110|94111|02134", TEXT],
  ["0x2F|22_11_3", TEXT],
  ["|", "nullable_f64", [null, null]],
  ["NA|NA", "nullable_f64", [null, null], {}, /"NA", read as null; --null/],
  ["1.50|2.0|3|x", TEXT, undefined, {}, /1 other value, the first being "x" on line 5/],
  ["2024-01-04|2024-01-05|2024-02-30", TEXT, undefined, {}, /among its dates.*"2024-02-30"/],
  ["a|b|c|1", TEXT],

  ["1,234.50|7", "f64", [1234.5, 7]],
  ["1,234|2,000", "u16", [1234, 2000]],
  ["1 234|1\u00a0234\u00a0567|1'000", "u32", [1234, 1234567, 1000]],
  ["3,14,5|7,8|1,2,3", TEXT],
  ["7|9,25", "f64", [7, 9.25], {}, /decimal comma/],
  ["2.450,75|9,25", "f64", [2450.75, 9.25], SEMICOLON],
  ["1,234|2,500", "f64", [1.234, 2.5], SEMICOLON],
  ["1.234|1.234.567", "u32", [1234, 1234567], SEMICOLON],
  ["7|1.234|2.5", "f64", [7, 1.234, 2.5], SEMICOLON],
  ["7|1.234", TEXT, undefined, SEMICOLON, /"1.234" \(line 3\).*--decimal/],
  ["7|1.234", "u16", [7, 1234], { ...SEMICOLON, decimal: "," }],
  ["1.234", "f64", [1.234], TAB],
  ["1,234", TEXT, undefined, TAB, /--decimal/],
  ["1.5|2.5", TEXT, undefined, { decimal: "," }, /do not follow --decimal ,/],
  ["$1,200.50|-$3|($4)|$-5", "f64", [1200.5, -3, -4, -5], {}, /amounts in \$/],
  ["12 €|9,50 €", "f64", [12, 9.5], SEMICOLON, /amounts in €/],
  ["$1|€2|£3|¥4", TEXT],
  ["12%|0.7%|-3 %", "f64", [0.12, 0.007, -0.03], {}, /percentages/],

  ["1931-02-28|2024/1/4|04.01.2024", "date", ["1931-02-28", "2024-01-04", "2024-01-04"]],
  ["4 Jan 2024|Jan 4, 2024|04-JAN-2024", "date", ["2024-01-04", "2024-01-04", "2024-01-04"]],
  ["Thursday, January 4th, 2024|9 Sept. 2024", "date", ["2024-01-04", "2024-09-09"]],
  ["03/04/2022|25/04/2022|1/2/2022", "date", ["2022-04-03", "2022-04-25", "2022-02-01"]],
  ["03/04/2022|04/25/2022", "date", ["2022-03-04", "2022-04-25"]],
  ["01/01/2022|01/01/2023", "date", ["2022-01-01", "2023-01-01"]],
  ["01/01/2022|03/04/2022", TEXT, undefined, {}, /"03\/04\/2022" \(line 3\); --date-format/],
  ["03/04/2022", "date", ["2022-03-04"], { dateFormat: "%m/%d/%Y" }],
  ["04/25/2022", TEXT, undefined, { dateFormat: "%d/%m/%Y" }, /do not follow --date-format/],
  ["1/2/24|4-Jan-24", TEXT, undefined, {}, /two-digit year; --date-format/],
  ["1/2/24|3/4/69", "date", ["2024-02-01", "1969-04-03"], { dateFormat: "%-d/%-m/%y" }],
  ["20240104|20240105", "date", ["2024-01-04", "2024-01-05"], { dateFormat: "%Y%m%d" }],
  ["2024.060 3pm", "timestamp", ["2024-02-29T15:00:00"], { dateFormat: "%Y.%j %I%p" }],
  ["2001-01-01|2001-01-02|2001/01/01 06:55", "timestamp", [
    "2001-01-01T00:00:00",
    "2001-01-02T00:00:00",
    "2001-01-01T06:55:00",
  ]],
  ["1/13/2024 12:05 AM|1/13/2024 12:05:09 pm", "timestamp", [
    "2024-01-13T00:05:00",
    "2024-01-13T12:05:09",
  ]],
  ["2024-01-01T00:30:00+02:00|9999-12-31 23:59:59.999999 UTC", "timestamp", [
    "2023-12-31T22:30:00Z",
    "9999-12-31T23:59:59.999999Z",
  ]],
  [
    "2024-01-01T10:00Z|2024-01-01T11:00",
    "timestamp",
    [
      "2024-01-01T10:00:00Z",
      "2024-01-01T11:00:00Z",
    ],
    {},
    /with and without a zone/,
  ],
  ["2024-01-01T00:00:00.123456789", "timestamp", ["2024-01-01T00:00:00.123456"], {}, /microsecond/],
  ["10:30|2024.1.2|2024-01", TEXT],

  ["1|-999|2", "nullable_u4", [1, null, 2], { nulls: ["-999"] }],
  ["a|-|NA", `nullable_${TEXT}`, ["a", null, "NA"], { nulls: ["-"] }],
  ["1|2|NA", TEXT, undefined, { nulls: [] }, /"NA" on line 4/],
  ["EU|NA", TEXT, undefined, {}, /"NA", read as text; --null/],
  ['a|""|', `nullable_${TEXT}`, ["a", "", null]],
  ['"1"|""|" 2 "|  3', "nullable_u4", [1, null, 2, 3]],
];

Deno.test("a column gets the type and the values that its cells spell", async () => {
  for (const [line, type, values = line.split("|"), options, warning] of CASES) {
    const column = await importColumn(line.split("|"), options);
    assert.deepEqual([line, column.type, column.values], [line, type, values]);
    assertWarns(column, ...warning ? [warning] : []);
  }
});

Deno.test("a marker is null in text only if a typed column has that spelling", async () => {
  const table = await importText("n,s\n1,NA\nNA,NULL\n3,x\n");
  assert.deepEqual(table.columns, [[1, null, 3], [null, "NULL", "x"]]);
  assertWarns(table, /"NA", read as null/, /"NULL", read as text/);
});

Deno.test("other columns settle an open decimal mark", async () => {
  assert.deepEqual((await importText("a;b\n1.234;0.5\n")).columns, [[1.234], [0.5]]);
  const german = await importText("a;b\n1.234;0,5\n");
  assert.deepEqual(german.columns, [[1234], [0.5]]);
  assertWarns(german, /points between thousands; --decimal/);
});

Deno.test("a late stray brings back the spellings of the rows before it", async () => {
  const table = await importText(`v\n${"2.40\n".repeat(20_000)}2.4.1\n`, { workers: 3 });
  assert.deepEqual([...new Set(table.columns[0])], ["2.40", "2.4.1"]);
  assertWarns(table, /"2.4.1" on line 20,002/);
});

Deno.test("text gets the narrowest dictionary, less one id for null", async () => {
  const labels = (count) => Array.from({ length: count }, (_, n) => `l${n}`);
  assert.equal((await importColumn(labels(256))).type, "categorical_u8");
  assert.equal((await importColumn([...labels(256), ""])).type, "nullable_categorical_u16");
});

Deno.test("numbers are rounded as the language's own parser rounds them", async () => {
  const digits = (least, most) =>
    fc.string({
      unit: fc.constantFrom(..."0123456789"),
      minLength: least,
      maxLength: most,
      size: "max",
    });
  const spelling = fc.oneof(
    fc.double({ noNaN: true }).map((value) => value.toExponential()),
    fc.tuple(fc.integer(), digits(0, 22)).map(([whole, rest]) => `${whole}.${rest}`),
    fc.tuple(fc.nat(9), digits(14, 19)).map(([whole, rest]) => `${whole}.${rest}`),
    fc.tuple(digits(1, 25), fc.integer({ min: -330, max: 280 })).map(([d, e]) => `.${d}e${e}`),
    // Halfway between two doubles.
    fc.bigInt(2n ** 52n, 2n ** 53n).map((whole) => `${whole}.5`),
  );
  const cells = await fc.sample(spelling, { seed: 1, numRuns: 10_000 });
  const { columns: [values] } = await importText(`v\n${cells.join("\n")}`);
  cells.forEach((cell, row) => assert.equal(Number(values[row]), Number(cell), cell));
});

Deno.test("integers of every length keep their digits", async () => {
  const integer = fc.integer({ min: 1, max: 63 })
    .chain((bits) => fc.bigInt(1n - 2n ** BigInt(bits), 2n ** BigInt(bits) - 1n));
  const cells = (await fc.sample(integer, { seed: 1, numRuns: 5000 })).map(String);
  const { columns: [values] } = await importText(`v\n${cells.join("\n")}`, { batchRows: 100 });
  assert.deepEqual(values.map(String), cells);
  for (const odd of ["007", "-07", "1:", "1/", "-", "12345678x", "x23456789", "é1", "1-1"]) {
    const late = await importText(`v\n${"10\n".repeat(20)}${odd}\n`, { batchRows: 2 });
    assert.equal(late.columns[0][20], odd);
  }
});

Deno.test("options that make no sense are refused before reading", async () => {
  const fails = (options, ...rest) => assertFails(() => importText("a\n1\n", options), ...rest);
  await fails({ dateFormat: "%d/%Q/%Y" }, "PROCESSING_CONFIG", /"%Q"/);
  await fails({ dateFormat: "DD/MM/YYYY" }, "PROCESSING_CONFIG", /needs a year/);
  await fails({ decimal: "comma" }, "PROCESSING_CONFIG", /decimal/);
  await fails({ delimiter: "||" }, "PROCESSING_CONFIG", /one ASCII character/);
  await fails({ encoding: "klingon" }, "PULSE_IMPORT_ENCODING", /"klingon"/);
  await fails({ format: "cvs" }, "PULSE_IMPORT_FORMAT_UNKNOWN", /did you mean "csv"/);
});
