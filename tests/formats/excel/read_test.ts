import assert from "node:assert/strict";
import { excelCells } from "../../../lib/formats/excel/read.ts";
import { assertFails } from "../../support/errors.ts";
import { fileOf, pushedBy } from "../cells.ts";
import { rowsXml, workbookOf } from "./workbooks.ts";

const read = (bytes, options = {}) => pushedBy(excelCells(fileOf(bytes), options), options);
const readGrid = (rows, options = {}) => read(workbookOf({ S: rowsXml(rows) }, options), options);

async function readColumn(cells, options = {}) {
  const table = await readGrid([["x", "n"], ...cells.map((cell) => [cell, 1])], options);
  return { ...table, cells: table.rows.map(([cell]) => cell) };
}

Deno.test("shared, inline and rich strings are plain text", async () => {
  const strings = [
    "<r><rPr><b/></rPr><t>bo</t></r>\n <r><t>ld </t></r>",
    "<t>東京</t><rPh><t>トウキョウ</t></rPh>",
    "<t>a_x000D_&#10;_x005F_x0041_ &amp;<![CDATA[<]]></t>",
  ];
  const { cells } = await readColumn([
    ...strings.map((_, id) => `<c t="s"><v>${id}</v></c>`),
    '<c t="inlineStr"><v>1.0</v><is><t>1.</t></is></c>',
    "",
  ], { strings });
  assert.deepEqual(cells, ["bold ", "東京", "a\r\n_x0041_ &<", "1.", ""]);
});

Deno.test("numbers are the doubles that they stand for, and integers keep their digits", async () => {
  const values = ["1.1000000000000001", "3.0", "1E-3", "9007199254740993", "1.5E+20"];
  const { cells } = await readColumn(values.map((value) => `<c><v>${value}</v></c>`));
  assert.deepEqual(cells, ["#1.1", "#3", "#0.001", "#9007199254740993", "#1.5e+20"]);
});

Deno.test("formulas give their saved results, and errors are null with a warning", async () => {
  const { cells, warnings } = await readColumn([
    "<c><f>1-1</f><v>0</v></c>",
    '<c t="b"><f>1=2</f><v>0</v></c>',
    '<c t="str"><f>"a"</f><v>a</v></c>',
    '<c t="str"><f>""</f><v></v></c>',
    '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>',
    "<c><f>A1</f><v/></c>",
  ]);
  assert.deepEqual(cells, ["#0", "!false", "a", null, null, null]);
  assert.match(warnings[0].message, /2 cells with an error.* A6 \(#DIV\/0!\)/);
});

Deno.test("a cell's format tells dates, times and durations from numbers", async () => {
  const cases = [
    [14, 45295, "@2024-01-04"],
    [22, 45295.479166666664, "@2024-01-04T11:30:00"],
    [22, 45295.9999999999, "@2024-01-05"],
    ["[$-409]d\\-mmm;@", 1, "@1900-01-01"],
    ["mmm", 59, "@1900-02-28"],
    [14, 60, null],
    [14, 61, "@1900-03-01"],
    [14, 0, null],
    [14, -1, "@1899-12-29"],
    [14, 1e9, null],
    ['yyyy-mm-dd hh:mm:ss.000 "UTC"', 25569 + 1.5 / 86400, "@1970-01-01T00:00:01.5Z"],
    ["h:mm AM/PM", 0.75, "18:00:00"],
    [20, 0, "00:00:00"],
    ["[h]:mm", 1.5, "#129600"],
    ['0.0 "days"', 2, "#2"],
    ["[Red]#,##0\\ \\m;_(* 0_)", 2, "#2"],
    ["General", 2, "#2"],
    ["0.00E+00", 2, "#2"],
  ];
  const { cells } = await readColumn(
    cases.map(([, value], i) => `<c s="${i + 1}"><v>${value}</v></c>`),
    { formats: cases.map(([format]) => format) },
  );
  assert.deepEqual(cells, cases.map(([, , expected]) => expected));
});

Deno.test("1904 dates and ISO cells are read", async () => {
  const dates = ['<c s="1"><v>0</v></c>', '<c s="1"><v>43833</v></c>'];
  const iso = ["2024-01-04T00:00:00", "2024-01-04T10:10:10", "10:10:10"]
    .map((text) => `<c t="d"><v>${text}</v></c>`);
  for (const flag of ["1", "true"]) {
    const options = { formats: [14], properties: `date1904="${flag}"` };
    assert.deepEqual(
      (await readColumn([...dates, ...iso], options)).cells,
      ["@1904-01-01", "@2024-01-04", "@2024-01-04", "@2024-01-04T10:10:10", "10:10:10"],
    );
  }
});

Deno.test("the header is found below titles and notes, with a warning", async () => {
  const body = [["a", 1, true], ["b", 2, false]], header = ["k", "n", "ok"];
  const tops = [[["Sales"]], [[null, "Sales"], []], [["Sales"], ["Made by", "finance"]]];
  for (const top of tops) {
    const { names, rows, warnings } = await readGrid([...top, header, ...body]);
    assert.deepEqual([names, rows.length], [header, 2]);
    assert.match(warnings[0].message, new RegExp(`row ${top.length + 1} of sheet "S".*"Sales"`));
  }
  const years = await readGrid([["Sales"], ["k", 2023, 2024], ["a", 1, 2]]);
  assert.deepEqual(years.names, ["k", "2023", "2024"]);
});

Deno.test("a header with gaps stays the header", async () => {
  const tables = [
    [[null, "b", null, "d"], [1, "x", 2, "y"]],
    [[null, "name", "score"], ["r1", "x", "NA"], ["r2", "y", 3]],
    [[null, "total"], ["x", "y"], ["z", "w"]],
    [["name"], ["x", "a note"], ["y"], ["z"]],
  ];
  for (const rows of tables) {
    const { lines, warnings } = await readGrid(rows);
    assert.deepEqual([lines[0], warnings], [2, []]);
  }
});

Deno.test("blank margins and rows are skipped, and a late column is kept", async () => {
  const rows = [[], [null, " a ", "b"], ["", ""], ...Array(70).fill([null, 1, 2]), [null, 3, 4, 5]];
  const table = await readGrid(rows);
  assert.deepEqual([table.names, table.lines[0]], [["a", "b", ""], 4]);
  assert.deepEqual(table.rows.slice(-2), [["#1", "#2", null], ["#3", "#4", "#5"]]);
});

Deno.test("a range, skipped rows and no header place the table", async () => {
  const rows = [["title"], ["a", "b", "c"], [1, 2, 3], [4, 5, 6], ["sum", 7, 9]];
  const cases = [
    [{ range: "b2:$C$4" }, ["b", "c"], ["#2", "#3", "#5", "#6"]],
    [{ range: "C4:C", noHeader: true }, ["column_1"], ["#6", "#9"]],
    [{ range: "2:3" }, ["a", "b", "c"], ["#1", "#2", "#3"]],
    [{ skipRows: 4, noHeader: true }, ["column_1", "column_2", "column_3"], ["sum", "#7", "#9"]],
  ];
  for (const [options, names, cells] of cases) {
    const table = await readGrid(rows, options);
    assert.deepEqual([table.names, table.rows.flat(), table.warnings], [names, cells, []]);
  }
  await assertFails(() => readGrid(rows, { range: "S!A1" }), "PROCESSING_CONFIG", /not a range/);
  await assertFails(() => readGrid(rows, { range: "F1:G9" }), "PULSE_FORMAT_TABLE_UNKNOWN");
});

Deno.test("merged cells among the rows, and a header of numbers, are reported", async () => {
  const after = '<mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="A2:A3"/></mergeCells>';
  const { warnings } = await readGrid([[1, 2], ["x", 3], [null, 4]], { after });
  assert.match(warnings[0].message, /--no-header/);
  assert.match(warnings[1].message, /1 merged range, first A2:A3/);
});

Deno.test("a row of totals, and text with two readings among numbers, are reported", async () => {
  const rows = [["k", "n", "code"], ["a", "1.200", "1.200"], ["b", 3, "x"], ["Total", 1203], []];
  const { warnings } = await readGrid(rows);
  assert.equal(warnings.length, 2);
  assert.match(warnings[0].message, /"1.200" among numbers, in B2/);
  assert.match(warnings[1].message, /last row starts with "Total"/);
  assert.deepEqual((await readGrid(rows, { decimal: ",", range: "1:3" })).warnings, []);
});

Deno.test("the sheet is the first visible one with data, or the one asked for", async () => {
  const sheet = (name) => rowsXml([[name], [1]]);
  const bytes = workbookOf(
    { Cover: "", Lists: sheet("lists"), Süd: sheet("south"), " 2": sheet("two") },
    { hidden: ["Lists"] },
  );
  const { names, warnings } = await read(bytes);
  assert.deepEqual([names, warnings[0].details.other_sheets], [["south"], ["Lists", " 2"]]);
  for (const [sheet, name] of [["süd", "south"], ["3", "south"], ["2", "two"], [2, "lists"]]) {
    const table = await read(bytes, { sheet });
    assert.deepEqual([table.names, table.warnings], [[name], []]);
  }
  const code = "PULSE_FORMAT_TABLE_UNKNOWN";
  await assertFails(() => read(bytes, { sheet: "Nord" }), code, /"Süd" \(3\)/);
  await assertFails(() => read(bytes, { sheet: "Cover" }), code, /is empty/);
});

Deno.test("reading stops when the sink has enough", async () => {
  const { rows } = await readGrid([["n"], ...Array(20_000).fill([1]), ["<c><oops></c>"]], {
    most: 3,
  });
  assert.equal(rows.length, 3);
});
