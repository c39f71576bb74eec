import * as fc from "fast-check";
import { excelCells } from "../../../lib/formats/excel/read.ts";
import { assertFails } from "../../support/errors.ts";
import { assertNoCrash, fileOf, mutated, pushedBy } from "../cells.ts";
import { partsOf, rowsXml, workbookOf, zipOf } from "./workbooks.ts";

const read = (bytes) => pushedBy(excelCells(fileOf(bytes), {}));
const parts = partsOf({
  S: rowsXml([["a", "b"], ['<c r="A2" t="s"><v>0</v></c>', '<c s="1"><f>1</f><v>45000.5</v></c>']]),
}, { strings: ["<t>x</t>"], formats: ["d/m/y"], after: '<mergeCell ref="A2:B2"/>' });

Deno.test("other kinds of file are named", async () => {
  const unsupported = [
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), /old binary \.xls .* \.xlsx/],
    ["<html><table>", /HTML/],
    [zipOf({ "content.xml": "<a/>" }), /OpenDocument/],
    [zipOf({ "_rels/.rels": parts["_rels/.rels"].replace("main.xml", "main.bin") }), /\.xlsb/],
  ];
  for (const [bytes, kind] of unsupported) {
    await assertFails(() => read(bytes), "PULSE_FORMAT_UNSUPPORTED", kind);
  }
  await assertFails(() => read("a,b\n1,2\n"), "DATA_PARSE", /not an \.xlsx/);
  await assertFails(() => read(""), "DATA_PARSE", /empty/);
  await assertFails(() => read(zipOf(parts).slice(0, -40)), "DATA_PARSE", /zip directory/);
});

Deno.test("a sheet that makes no sense is refused with its place", async () => {
  const cases = [
    ['<row r="3"/><row r="2"/>', /after row 3 is out of order/],
    ['<row><c r="B1"/><c r="A1"/></row>', /row 1 is out of order/],
    ['<row><c r="B1" t="s"><v>7</v></c></row>', /cell B1/],
    ["<row><c><v>1,5</v></c></row>", /cell A1 .* "1,5"/],
    ["<row><c><v>&big;</v></c></row>", /XML of Tabs\/0.xml is broken/],
  ];
  for (const [S, place] of cases) {
    await assertFails(() => read(workbookOf({ S })), "DATA_PARSE", place);
  }
});

Deno.test("a part that expands too far is refused, whatever its directory says", async () => {
  const bomb = partsOf({ S: " ".repeat(40 << 20) });
  await assertFails(() => read(zipOf(bomb)), "SERVICE_RESOURCE", /expands more than 200 times/);
  const sheet = { ...parts, "tabs/0.xml": parts["tabs/0.xml"] + " ".repeat(1 << 20) };
  await assertFails(() => read(zipOf(sheet, 900)), "DATA_PARSE", /cannot be read/);
  await assertFails(() => read(workbookOf({ S: "<a>".repeat(999) })), "SERVICE_RESOURCE", /nests/);
});

Deno.test("mutated XML gives a table or a coded error", async () => {
  const pieces = fc.constantFrom(...'<>/"&-9Zé', "", "<c>", "</c>", "<row/>", ' t="d"', "1e999");
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), pieces), { minLength: 1, maxLength: 2 });
  const part = fc.oneof(fc.constant("tabs/0.xml"), fc.constantFrom(...Object.keys(parts)));
  await fc.assert(
    fc.asyncProperty(
      part,
      edits,
      (part, edits) =>
        assertNoCrash(() => read(zipOf({ ...parts, [part]: mutated(parts[part], edits) }))),
    ),
    { seed: 35, numRuns: 120 },
  );
});

Deno.test("a mutated zip file gives a table or a coded error", async () => {
  const sample = [...zipOf(parts)], bytes = fc.array(fc.nat(255), { minLength: 1, maxLength: 2 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(), fc.nat(2), bytes), { maxLength: 2 }),
      (edits) => assertNoCrash(() => read(Uint8Array.from(mutated(sample, edits)))),
    ),
    { seed: 36, numRuns: 120 },
  );
});
