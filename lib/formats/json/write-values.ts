import { viewOf } from "../../column/byte-view.ts";
import type { Column } from "../../column/column.ts";
import { kindOf } from "../../column/field.ts";
import { outOfLine } from "../../column/out-of-line.ts";
import { scanValues } from "../../wasm/doubles.ts";
import { type CellWriter, LONGEST_VALUE, valueWriter } from "../delimited/cell-writers.ts";
import { putAscii } from "../delimited/spell-values.ts";
import { BACKSLASH, QUOTE, SPACE } from "./syntax.ts";
import type { ColumnWriter } from "./write-rows.ts";

const LONGEST_ESCAPE = 6;
const ESCAPES = Array.from(
  { length: BACKSLASH + 1 },
  (_, byte) => JSON.stringify(String.fromCharCode(byte)).slice(1, -1),
);
const ONES = 0x01010101, HIGH_BITS = 0x80808080 | 0;
const SPACES = SPACE * ONES, QUOTES = QUOTE * ONES, BACKSLASHES = BACKSLASH * ONES;

/** Values as a result shows them: what a JSON number cannot hold exactly is a string. */
export function jsonWriter(column: Column): ColumnWriter {
  const kind = kindOf(column.field), { values } = column;
  if (kind === "text") return labelWriter(column);
  if (kind === "json") return labelWriter(column, putBytes);
  const bare = valueWriter(column), string = inQuotes(bare);
  if (kind === "boolean") return { write: bare, longest: LONGEST_VALUE };
  if (kind !== "integer" && kind !== "float") return string;
  const largest = kind === "float" ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER;
  const { min, max } = scanValues(values);
  if (kind === "integer" && -min <= largest && max <= largest) return { ...string, write: bare };
  const write: CellWriter = (out, at, row) => {
    // As in `JSON.stringify`, zero has no sign.
    if (values[row] === 0) return putAscii(out, at, "0");
    return Math.abs(values[row]) <= largest ? bare(out, at, row) : string.write(out, at, row);
  };
  return { ...string, write };
}

/** For any value but text. */
export function inQuotes(bare: CellWriter): ColumnWriter {
  const write: CellWriter = (out, at, row) => {
    out.setUint8(at, QUOTE);
    out.setUint8(at = bare(out, at + 1, row), QUOTE);
    return at + 1;
  };
  return { write, longest: LONGEST_VALUE + 2 };
}

/** Ask for each batch, since the dictionary may grow. */
export function labelWriter({ field, values }: Column, put = putString): ColumnWriter {
  const { bytes, offsets } = field.dictionary!.entries(), labels = viewOf(bytes);
  const write: CellWriter = (out, at, row) => {
    const id = values[row] | 0;
    return put(out, at, labels, offsets[id], offsets[id + 1]);
  };
  return { write, longest: LONGEST_ESCAPE * longestLabel(values, offsets) + 2 };
}

const longestLabel = outOfLine((ids: Float64Array, offsets: Uint32Array): number => {
  let longest = 0;
  for (let row = 0; row < ids.length; row++) {
    const id = ids[row] | 0, length = ids[row] === ids[row] ? offsets[id + 1] - offsets[id] : 0;
    if (length > longest) longest = length;
  }
  return longest;
});

function putBytes(out: DataView, at: number, text: DataView, start: number, end: number): number {
  while (start < end) out.setUint8(at++, text.getUint8(start++));
  return at;
}

function putString(out: DataView, at: number, text: DataView, start: number, end: number): number {
  out.setUint8(at++, QUOTE);
  for (; start + 4 <= end; start += 4, at += 4) {
    const word = text.getInt32(start, true);
    if (needsEscape(word)) break;
    out.setInt32(at, word, true);
  }
  for (; start < end; start++) {
    const byte = text.getUint8(start);
    if (byte >= SPACE && byte !== QUOTE && byte !== BACKSLASH) out.setUint8(at++, byte);
    else at = putAscii(out, at, ESCAPES[byte]);
  }
  out.setUint8(at, QUOTE);
  return at + 1;
}

/** Whether one of four bytes is a control character, a quote or a backslash. */
function needsEscape(word: number): boolean {
  const borrows = word - SPACES | (word ^ QUOTES) - ONES | (word ^ BACKSLASHES) - ONES;
  return (borrows & ~word & HIGH_BITS) !== 0;
}
