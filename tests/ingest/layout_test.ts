import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { assertFails } from "../support/errors.ts";
import { assertWarns, importText } from "./support.ts";

const PLAIN = "town,n,share\nMálaga,3,0.5\nOslo,4,0.25\n";
const ROWS = [{ town: "Málaga", n: 3, share: 0.5 }, { town: "Oslo", n: 4, share: 0.25 }];
const utf16 = (text) => Buffer.from(text, "utf16le");

/** The same table as people save it; the warning that this earns; options. */
const SAVED = [
  [`\ufeff${PLAIN.replace("town", '"town"')}`],
  [PLAIN.replaceAll("\n", "\r\n")],
  [PLAIN.replaceAll("\n", "\r")],
  [PLAIN.trimEnd()],
  [`${PLAIN}\x1a`],
  [`\n\n${PLAIN.replaceAll("\n", "\n \n")}`],
  [PLAIN.replaceAll(",", " , ")],
  [PLAIN.replace(/[^,\n]+/g, ' "$&"')],
  [PLAIN.replaceAll(",", "\t")],
  [PLAIN.replaceAll(",", "|")],
  [PLAIN.replaceAll(",", ";").replaceAll(".", ",")],
  [`sep=:\r\n${PLAIN.replaceAll(",", ":")}`],
  [PLAIN.replaceAll(",", "~"), undefined, { delimiter: "~" }],
  [PLAIN.replaceAll("5\n", "5,\n")],
  [`${PLAIN},,\n,,\n`, /2 rows of nothing but delimiters.*line 4/],
  [`Stock report\n${PLAIN}`, /line 2, below 1 title row.*--skip-rows/],
  [`Stock report,,\nMade:,today,\n,,\n${PLAIN}`, /line 4, below 2 title rows/],
  [`# one, two\n# three\n${PLAIN}`, /line 3, below 2 title rows/],
  [`a,b,c\n"\n${PLAIN}`, undefined, { skipRows: 2 }],
  [utf16(`\ufeff${PLAIN}`)],
  [utf16(`\ufeff${PLAIN}`).swap16()],
  [utf16(PLAIN)],
  [Buffer.from(PLAIN, "latin1"), /not UTF-8 \(line 2\).*Windows-1252; --encoding/],
  [Buffer.from(PLAIN.replace("á", "\x87"), "latin1"), undefined, { encoding: "macintosh" }],
  [gzipSync(utf16(`\ufeff${PLAIN}`))],
  [Buffer.concat([gzipSync(PLAIN.slice(0, 9)), gzipSync(PLAIN.slice(9))])],
  ["", undefined, { input: new Blob([gzipSync(PLAIN)]).stream(), format: "csv" }],
];

Deno.test("a table is the same however it was saved", async () => {
  for (const [contents, warning, options] of SAVED) {
    const table = await importText(contents, options);
    assert.deepEqual([contents, table.rows], [contents, ROWS]);
    assertWarns(table, ...warning ? [warning] : []);
  }
});

Deno.test("every column gets a name of its own", async () => {
  assert.deepEqual((await importText("a,a,,a_2,a\n")).names, [
    "a",
    "a_3",
    "column_3",
    "a_2",
    "a_4",
  ]);
  assert.deepEqual((await importText(",x\n0,1\n")).names, ["column_1", "x"]);
  assert.deepEqual((await importText("__proto__,constructor\n1,2\n")).columns, [[1], [2]]);
  assert.deepEqual((await importText("1,2\n", { noHeader: true })).rows, [{
    column_1: 1,
    column_2: 2,
  }]);
  assertWarns(await importText("1,2\n3,4\n"), /--no-header/);
  assert.deepEqual((await importText("id,,\na,b,1\n")).names, ["id", "column_2", "column_3"]);
  assert.deepEqual((await importText("Sales,,\nid,2023,2024\n")).names, ["id", "2023", "2024"]);
});

Deno.test("semicolons win over commas that split as evenly", async () => {
  const table = await importText("1,5;2,5\n3,5;4,5\n", { noHeader: true });
  assert.deepEqual(table.columns, [[1.5, 3.5], [2.5, 4.5]]);
  assertWarns(table, /taken to be ";".*--delimiter/);
});

Deno.test("one column stays one column", async () => {
  assert.deepEqual((await importText("tags\na;b\nc;d\n")).columns, [["a;b", "c;d"]]);
  const people = await importText("name\nLee, A\nRoy, B\n", { format: "tsv" });
  assert.deepEqual(people.columns, [["Lee, A", "Roy, B"]]);
  const prices = await importText("eur\n9,25\n3\n1,5\n");
  assert.deepEqual(prices.columns, [[9.25, 3, 1.5]]);
  assertWarns(prices, /--delimiter/);
});

Deno.test("quotes keep delimiters, line ends and spaces", async () => {
  const table = await importText('a,b\n"x,\r\n""y"""," z "\n6" nail,"Al" Bo\n');
  assert.deepEqual(table.columns, [['x,\r\n"y"', '6" nail'], [" z ", '"Al" Bo']]);
  assertWarns(table, /after a closing quote.*line 4/);
});

Deno.test("a short row is padded, and a long or unclosed one is an error", async () => {
  const short = await importText("a,b\n1,2\n3\n");
  assert.deepEqual(short.columns, [[1, 3], [2, null]]);
  assertWarns(short, /1 row with too few cells.*line 3/);
  const fails = (text, ...patterns) =>
    assertFails(() => importText(text), "PULSE_IMPORT_ROW_ERROR", ...patterns);
  await fails('a,b\n"1\n\n",2\n3,4,5\n', /line 5, column 3: "5"/);
  await fails("a,b\n1,2\n3,4,\n", /line 3, column 3/);
  await fails("a,b\n1,2,3\n4,5,6\n", /line 2, column 3/);
  await fails('a,b\n1,"x\n2,y\n', /line 2, column 2 \("b"\).*never closed/);
  await fails('a,b\n1,"x\n2,"y"\n', /line 2.*never closed/);
  await fails('a,"b\n1,2\n', /line 1.*never closed/);
  const rest = await importText('a,b\n1,"x\n2,y\n', { onError: "skip" });
  assert.deepEqual(rest.rows, [{ a: 2, b: "y" }]);
});

Deno.test("a last row of totals is kept, with a warning", async () => {
  const table = await importText("a,b\nx,1\ny,2\nGrand total:,3\n\n");
  assert.deepEqual(table.columns[1], [1, 2, 3]);
  assertWarns(table, /"Grand total:"/);
  assertWarns(await importText("a,b\nTotal,1\ny,2\nTotal,3\n"));
});

Deno.test("a header alone is an empty cohort, and no header is an error", async () => {
  const { rows, names } = await importText("a,b");
  assert.deepEqual([rows, names], [[], ["a", "b"]]);
  for (const text of ["", "\n \n", "\ufeff"]) {
    await assertFails(() => importText(text), "PULSE_IMPORT_SCHEMA_AMBIGUOUS");
  }
});

Deno.test("a legacy encoding is found wherever its first letter is", async () => {
  const late = await importText(Buffer.from(`a\n${"x\n".repeat(9000)}\x80 \xc3\n\xa9\n`, "latin1"));
  assert.deepEqual(late.columns[0].slice(-2), ["€ Ã", "©"]);
  assert.deepEqual((await importText(Buffer.from("é\n1\n", "latin1"))).names, ["é"]);
});

Deno.test("damaged text and other kinds of file are named for what they are", async () => {
  const fails = (contents, ...rest) => assertFails(() => importText(contents), ...rest);
  const broken = Buffer.concat([Buffer.from(PLAIN), Buffer.from("\xff,5,1\n", "latin1")]);
  await fails(broken, "PULSE_IMPORT_ENCODING", /line 4/);
  await fails(utf16(`\ufeff${PLAIN}\ud800x`), "PULSE_IMPORT_ENCODING", /line 4/);
  await fails(gzipSync(PLAIN).subarray(0, 30), "DATA_PARSE", /^"in.csv" is cut off.*gzip/);
  await fails("PK\x03\x04\0\0", "PULSE_IMPORT_FORMAT_UNKNOWN", /workbook/);
  await fails(new Uint8Array(100), "PULSE_IMPORT_FORMAT_UNKNOWN", /binary/);
});

Deno.test("cells, rows, columns and expansion have limits", async () => {
  const longest = "x".repeat(65_535), wide = new Array(8).fill(longest);
  assert.deepEqual((await importText(`a,b,c,d,e,f,g,h\n${wide}\n`)).columns.flat(), wide);
  const code = "PULSE_IMPORT_ROW_ERROR";
  await assertFails(() => importText(`a,b\n1,${longest}y\n`), code, /line 2.*65,536 bytes/);
  const endless = `a,b\n1,2\n3,4\n5,${"x".repeat(17 << 20)}\n6,7\n8,9,10\n`;
  const rest = await importText(endless, { onError: "skip" });
  assert.deepEqual(rest.columns[0], [1, 3, 6]);
  assertWarns(rest, /line 4.*more than 16,777,216 bytes/, /line 6/);
  await assertFails(() => importText("a,".repeat(65_536)), "SERVICE_RESOURCE", /65,535 columns/);
  // It would unpack to 16 GiB.
  const bomb = Buffer.concat(new Array(4096).fill(gzipSync(Buffer.alloc(4 << 20, "a"))));
  await assertFails(() => importText(bomb), "SERVICE_RESOURCE", /"in.csv".*500 times/);
});

Deno.test("comments above the header may have delimiters, and a header may start with #", async () => {
  const commented = await importText("# Station 7\n# Oslo, Norway\nday,rain\n1,2\n3,4\n");
  assert.deepEqual(commented.rows, [{ day: 1, rain: 2 }, { day: 3, rain: 4 }]);
  assertWarns(commented, /line 3, below 2 title rows/);
  assert.deepEqual((await importText("#,name\n1,a\n2,b\n")).names, ["#", "name"]);
  assert.deepEqual((await importText("#code,name\nx,a\ny,b\n")).names, ["#code", "name"]);
});

Deno.test("JSON does not pass for delimited text", async () => {
  for (const json of ['{"a":1,"b":2}\n{"a":3,"b":4}\n', '[\n  {"a": 1}\n]']) {
    await assertFails(() => importText(json), "PULSE_IMPORT_FORMAT_UNKNOWN", /is JSON/);
  }
});
