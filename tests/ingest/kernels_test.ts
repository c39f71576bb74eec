/** The WebAssembly kernels against the general paths, which take any array out of their reach. */

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { viewOf } from "../../lib/column/byte-view.ts";
import { GrowingDictionary } from "../../lib/column/growing-dictionary.ts";
import { textOf } from "../../lib/formats/delimited/cells.ts";
import { RangeReader } from "../../lib/formats/delimited/range-reader.ts";
import { splitPlainRows } from "../../lib/formats/delimited/split-plain-rows.ts";
import { narrowValues, scanValues } from "../../lib/wasm/doubles.ts";
import { internCells } from "../../lib/ingest/kernels/label-kernel.ts";
import { readingOf } from "../../lib/ingest/readings/styles.ts";
import { MemoryFile } from "../../lib/storage/memory-file.ts";
import { Arena, inReach } from "../../lib/wasm/arena.ts";
import { importText } from "./support.ts";

const encoder = new TextEncoder();
const joined = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { maxLength, size: "max" }).map((some) => some.join(""));

/** Takes all the room that kernels can reach. */
function fullArena() {
  const arena = new Arena();
  for (let size = 2 ** 25; size >= 64; size /= 2) while (inReach(arena.take(Uint8Array, size)));
  return arena;
}

/** Null is an empty cell. */
function cellsOf(texts, arena) {
  const encoded = texts.map((text) => encoder.encode(text ?? ""));
  const bytes = arena.take(Uint8Array, encoded.reduce((sum, { length }) => sum + length, 32));
  const bounds = arena.take(Int32Array, 2 * texts.length);
  let at = 1;
  encoded.forEach((cell, row) => {
    bytes.set(cell, at);
    bounds.set([at, texts[row] === "" ? at - 1 : at += cell.length], 2 * row);
  });
  return { bytes, view: viewOf(bytes), bounds, first: 0, stride: 2 };
}

function split(text, dialect, arena) {
  const bytes = encoder.encode(text), problems = [], rows = [], end = bytes.length;
  const reject = (problem) => problems.push(problem), file = new MemoryFile("t", bytes);
  const reader = new RangeReader(file, { ...dialect, end }, [0, end], 8, reject, arena);
  for (const block of reader.blocks()) {
    for (let row = 0; row < block.rows; row++) {
      const cells = block.columns.map(({ bytes, bounds, first, stride }) => {
        const [start, end] = bounds.subarray(first + row * stride);
        return start === end ? null : textOf(bytes, start, end);
      });
      rows.push([block.lines[row], ...cells]);
    }
  }
  return { rows, problems, lines: reader.lines, oddities: reader.oddities };
}

Deno.test("the kernel splits rows as the scanner does", () => {
  const bare = joined(["a", "é", " ", "0123456789"], 6);
  const quoted = joined(["a", " ", '""', "|", "\n", "\r\n", "\r", "\t", "0123456789"], 6);
  const cell = fc.oneof(
    { weight: 12, arbitrary: bare },
    { weight: 6, arbitrary: quoted.map((text) => `"${text}"`) },
    { weight: 2, arbitrary: quoted.map((text) => `  "${text}"`) },
    { weight: 1, arbitrary: joined(["a", " ", '"', "|", "\t", "\n", "\0"], 4) },
  );
  const table = fc.integer({ min: 1, max: 4 }).chain((width) => {
    const cells = fc.array(cell, { minLength: width, maxLength: width });
    const row = fc.tuple(cells, fc.constantFrom("\n", "\n", "\r\n", "\r", "|\n"));
    return fc.tuple(fc.constant(width), fc.array(row, { maxLength: 25, size: "max" }));
  });
  const delimiters = fc.constantFrom(",", "\t", " ");
  const outOfReach = { take: (make, length) => new make(length), release() {} };
  const property = fc.property(table, delimiters, fc.nat(1), ([width, rows], mark, spareCells) => {
    using arena = new Arena();
    const text = rows.map(([cells, end]) => cells.join("|") + end).join("").replaceAll("|", mark);
    const dialect = { delimiter: mark.charCodeAt(0), width, spareCells };
    assert.deepEqual(split(text, dialect, arena), split(text, dialect, outOfReach));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

Deno.test("quotes, padding and nulls do not stop the kernel", () => {
  using arena = new Arena();
  const text = '1,"a, ""b"""\r\n, c \n"","d\ne"\n', { bytes } = cellsOf([`${text}?\n`], arena);
  const bounds = arena.take(Int32Array, 16), lines = arena.take(Uint32Array, 4);
  const filling = { bytes, bounds, pitch: 8, lines, rows: 0, line: 0 }, end = text.length + 2;
  const next = splitPlainRows(filling, 1, end, end, { delimiter: 44, width: 2, spareCells: 0 });
  assert.deepEqual([next, filling.rows, filling.line], [1 + text.length, 3, 4]);
});

/** Checks each value that the kernel gives, and returns the cells that it left. */
function leftByKernel(style, texts) {
  using arena = new Arena();
  const cells = cellsOf(texts, arena), values = arena.take(Float64Array, texts.length);
  const reading = readingOf(style), left = new Set(reading.readPlain(cells, values, 0));
  texts.forEach((text, row) => {
    if (left.has(row)) return;
    const [start, end] = cells.bounds.subarray(2 * row);
    assert.equal(Number.isNaN(values[row]), text === null, text);
    if (text !== null) assert.equal(values[row], reading.read(cells.bytes, start, end), text);
  });
  assert.ok(!reading.excessDigits);
  return texts.filter((_, row) => left.has(row));
}

/** Cells of which half have a character changed, added or dropped. */
function mutated(cell, characters) {
  const edit = fc.tuple(cell, fc.nat(), fc.nat(1), fc.constantFrom("", ...characters))
    .map(([text, at, cut, put]) => [...text].toSpliced(at % (text.length + 1), cut, put).join(""));
  return fc.array(fc.option(fc.oneof(cell, edit)), { minLength: 200, maxLength: 200 });
}

const numberStyle = (mark, scale) => ({ family: "number", mark, unit: "", scale, declared: false });

Deno.test("the kernels read numbers as the general reading does", () => {
  const digits = joined([..."0123456789", "0", "9"], 18);
  const number = fc.oneof(
    fc.bigInt({ min: -(2n ** 54n), max: 2n ** 54n }).map(String),
    fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([a, b]) => String(a / b)),
    fc.tuple(fc.constantFrom("", "-"), digits, digits).map(([sign, a, b]) => `${sign}${a}.${b}`),
    digits,
  );
  const property = fc.property(mutated(number, "0-+.,e /:þ"), (texts) => {
    for (const mark of ["", ".", ","]) {
      for (const scale of [0, undefined]) leftByKernel(numberStyle(mark, scale), texts);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
  const integers = ["0", "-7", "123456789012345", null];
  assert.deepEqual(leftByKernel(numberStyle("", 0), [...integers, "-0", "07"]), ["-0", "07"]);
  const floats = [...integers, "760.", "-0.25", "0.30000000000000004", "0.00012345678901234567"];
  assert.deepEqual(leftByKernel(numberStyle(".", undefined), floats), []);
});

Deno.test("the kernel reads timestamps as the general reading does", () => {
  const [min, max] = [new Date("1890-01-01"), new Date("2110-01-01")];
  const stamp = fc.tuple(
    fc.date({ min, max, noInvalidDate: true }),
    fc.constantFrom("", "", ".5", ".123456", ".1234560"),
    fc.constantFrom("", "", "Z", "+01", "-09:30", "+0100"),
  ).map(([date, fraction, zone]) => date.toISOString().slice(0, 19) + fraction + zone);
  const style = (clock) => ({ family: "time", order: "", clock });
  const property = fc.property(mutated(stamp, "012369-:. TZ/"), (texts) => {
    for (const clock of ["local", "utc", "mixed"]) leftByKernel(style(clock), texts);
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
  const usual = ["2024-02-29 23:59:59", "1969-12-31T00:00:00.25Z", "2000-01-01T10:00:00-05:00"];
  const none = ["2023-02-29 00:00:00", "1900-02-29 00:00:00", "2024-04-31 00:00:00"];
  assert.deepEqual(leftByKernel(style("mixed"), [...usual, ...none]), none);
});

Deno.test("the kernel gives labels their first-seen ids, and finds every known one", async () => {
  using arena = new Arena();
  const label = fc.option(joined(["a", "b", "\0", "é", "01234567"], 12));
  const texts = await fc.sample(label, { seed: 4, numRuns: 30_000 }), known = new Map();
  const expected = texts.map((text) =>
    text === null ? NaN : known.get(text) ?? known.set(text, known.size).size - 1
  );
  const labels = new GrowingDictionary(arena), cells = cellsOf(texts, arena);
  const ids = arena.take(Float64Array, texts.length);
  internCells(labels, cells, ids);
  assert.deepEqual([...ids], expected);
  labels.internAll = () => assert.fail("the kernel missed a known label");
  internCells(labels, cells, ids.fill(0));
  assert.deepEqual([...ids], expected);
  assert.deepEqual([...labels.movedOut().texts()], [...known.keys()]);
});

Deno.test("the kernels find the extent of values of any count, and narrow them", () => {
  const arrays = [[Uint8Array, 0, 255], [Uint16Array, 0, 65_535], [
    Int32Array,
    -(2 ** 31),
    2 ** 31 - 1,
  ]];
  for (const [make, least, sentinel] of arrays) {
    for (const length of [1, 2, 3, 5, 4096, 4097, 9001]) {
      const values = Float64Array.from(
        { length },
        (_, i) => i % 7 === 2 ? NaN : i === length - 1 ? sentinel - 1 : least + i % 200,
      );
      const present = values.filter((value) => value === value), narrow = new make(length);
      const extent = { min: Math.min(...present), max: Math.max(...present), nulls: length > 2 };
      assert.deepEqual(scanValues(values), extent);
      narrowValues(values, make.BYTES_PER_ELEMENT, sentinel, new Uint8Array(narrow.buffer));
      assert.deepEqual(narrow, make.from(values, (value) => value === value ? value : sentinel));
    }
  }
});

Deno.test("an import gives the same bytes when kernels have no room", async () => {
  const pools = [
    ["0", "1", "14"],
    ["3", "254", "255"],
    ["1", "65535", "4294967294"],
    ["-1", "-2147483647", "2147483647"],
    ["5", "-2147483649", "9007199254740993"],
    ["5", "9223372036854775808", "18446744073709551614"],
    ["-5", "123456789012345678901234567890"],
    ["7", "-3", "2.5", "-0.0", "Inf"],
    ["true", "false"],
    ["1969-12-31", "2024-02-29"],
    ["2024-01-04 10:30:00", "1969-12-31 23:59:59.5", "9999-12-31 23:59:59.999999"],
    ["a", '""', '"b, ""c"" and more"'],
  ];
  const column = fc.constantFrom(...pools.flatMap((pool) => [pool, [...pool, "", "NA"]]))
    .chain((pool) => fc.array(fc.constantFrom(...pool), { minLength: 12, maxLength: 12 }));
  const tables = await fc.sample(fc.array(column, { minLength: 2, maxLength: 8 }), {
    seed: 5,
    numRuns: 80,
  });
  const texts = tables.map((columns) =>
    [
      columns.map((_, i) => `c${i}`),
      ...columns[0].map((_, row) => columns.map((cells) => cells[row])),
    ]
      .join("\n")
  );
  const importAll = () => Array.fromAsync(texts, (text) => importText(text, { batchRows: 2 }));
  const fast = await importAll();
  using _ = fullArena();
  assert.deepEqual(fast, await importAll());
});
