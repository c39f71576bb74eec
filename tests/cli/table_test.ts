import assert from "node:assert/strict";
import * as fc from "fast-check";
import { markdownHead, markdownRow } from "../../cli/output/markdown.ts";
import { ProgressBar } from "../../cli/output/progress.ts";
import { barsOf, sparkline } from "../../cli/output/text/bars.ts";
import { columnSpeller, figure } from "../../cli/output/text/numbers.ts";
import { screenFor } from "../../cli/output/text/screen.ts";
import { tableLines } from "../../cli/output/text/table.ts";

const SCREEN = { ...await screenFor("日"), columns: 80, colour: false };

/** A column is numeric if its first value is a number. */
function table(rows, { more = 0, keys = 0, ...screen } = {}) {
  const columns = Object.entries(rows[0])
    .map(([name, value]) => ({ name, numeric: typeof value === "number" }));
  return tableLines({ ...SCREEN, ...screen }, { columns, rows, more, keys });
}

function spelt(numbers) {
  return numbers.map(columnSpeller(numbers));
}

Deno.test("wide characters line up, controls are escaped, and null differs from its spelling", () => {
  const rows = [["日本語", 1.5], ["e\u0301", -20], ["\x1b[2J\na", null], ["null", 0], [null, 3], [
    " ",
    4,
  ]]
    .map(([name, n]) => ({ name, n }));
  assert.deepEqual(table(rows, { more: 1200 }), [
    "name              n",
    "────────────  ─────",
    "日本語          1.5",
    "e\u0301             -20.0",
    "\\u001b[2J\\na   null",
    '"null"          0.0',
    "null            3.0",
    '" "             4.0',
    "… 1,200 more rows (--max-rows 0 shows all)",
  ]);
});

Deno.test("text is cut before columns are left out, and numbers never are", () => {
  const rows = [{ note: "語".repeat(30), n: 1234567890123, last: "2024-01-01" }];
  assert.deepEqual(table(rows, { columns: 40 }).slice(2), [
    `${"語".repeat(12)}…  1234567890123`,
    "… 1 more column: last",
  ]);
});

Deno.test("no line is wider than the screen, or holds a control character", () => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom("語", "😀", "\x1b", "\r", "\x9b"), fc.constant("a")),
    maxLength: 50,
    size: "max",
  });
  const rows = fc.array(
    fc.record({ a: text, b: text, n: fc.double({ noNaN: true, noDefaultInfinity: true }) }),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(rows, fc.integer({ min: 30, max: 150 }), (rows, columns) => {
      for (const line of table(rows, { columns, keys: 2 })) {
        assert.ok(SCREEN.widthOf(line) <= columns && !/\p{Cc}/u.test(line), line);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("colour changes nothing but colour", () => {
  const rows = [{ key: "a", n: -1 }, { key: null, n: 3 }];
  const coloured = table(rows, { keys: 1, colour: true });
  assert.ok(coloured[0].includes("\x1b[1mkey"));
  const stripped = coloured.map((line) => line.replace(/\p{Cc}\[\d+m/gu, ""));
  assert.deepEqual(stripped, table(rows, { keys: 1 }));
});

Deno.test("one grouped measure gets bars from a common zero", () => {
  const rows = [{ key: "a", n: 4 }, { key: "b", n: 1 }, { key: "c", n: 0 }];
  assert.deepEqual(table(rows, { keys: 1, columns: 18 }).slice(2), [
    "a    4  ██████████",
    "b    1  ██▌",
    "c    0",
  ]);
  assert.equal(table(rows)[2], "a    4");
  assert.deepEqual(barsOf(SCREEN, [-2, 6, -0.5, 0.001, NaN, Infinity], 10), [
    "██│",
    "  │██████",
    " ▐│",
    "  │▏",
    "  │",
    "  │",
  ]);
  assert.equal(sparkline([700, 1, 0, 400]), "▇▁ ▄");
});

Deno.test("rounding keeps whole digits, small values and differences", () => {
  assert.deepEqual(spelt([0.1 + 0.2, 12]), ["0.3", "12.0"]);
  assert.deepEqual(spelt([123456789.126, 1 / 3]), ["123456789.126", "0.333"]);
  assert.deepEqual(spelt([1234567890123456.5]), ["1234567890123456.5"]);
  assert.deepEqual(spelt([5, 1e-9, 2.5e300]), ["5", "1e-9", "2.5e+300"]);
  assert.deepEqual(spelt([1000.0000001, 1000.0000002]), ["1000.0000001", "1000.0000002"]);
  assert.deepEqual(spelt([0.99999996, 0.5]), ["0.99999996", "0.50000000"]);
  assert.deepEqual([figure(0.9999996), figure(1234567.8), figure(2 / 3)], [
    "0.9999996",
    "1234568",
    "0.66667",
  ]);
  assert.match(table([{ n: 1 / 3 }]).at(-1), /^Rounded/);
  assert.equal(table([{ n: 0.25 }]).length, 3);
});

Deno.test("text stays text in Markdown", () => {
  const columns = [{ name: "a_b", numeric: false }, { name: "n", numeric: true }];
  assert.deepEqual(markdownHead(columns), ["| a_b | n |", "| --- | ---: |"]);
  const row = markdownRow(columns, { a_b: "_x_ | <b>[y]\n", n: null });
  assert.equal(row, String.raw`| \_x\_ \| \<b\>\[y\]\\n |  |`);
});

Deno.test("a progress bar waits, fits, and is erased", () => {
  let time = 0;
  const written = [];
  const bar = new ProgressBar({
    write: (text) => written.push(text),
    columns: () => 28,
    now: () => time,
  });
  const at = (now, done, total) => (time = now, bar.update({ stage: "read", done, total }));
  at(400, 1, 10);
  at(1000, 5, 10);
  at(1010, 6, 10);
  at(2000, 7, 0);
  bar.end();
  at(3000, 9, 10);
  assert.deepEqual(written, [
    "\rReading █████░░░░░  50%  1s\x1b[K\r",
    "\rReading ⠋  2s\x1b[K\r",
    "\r\x1b[K",
  ]);
});
