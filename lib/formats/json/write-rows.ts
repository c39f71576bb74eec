import type { BatchStream } from "../../column/batch.ts";
import { grown } from "../../column/buffers.ts";
import { viewOf } from "../../column/byte-view.ts";
import type { Column } from "../../column/column.ts";
import type { ByteSink } from "../../storage/file-access.ts";
import type { CellWriter } from "../delimited/cell-writers.ts";

/** For the values of one batch that are not null. */
export interface ColumnWriter {
  readonly write: CellWriter;
  /** The most bytes that a value takes. */
  readonly longest: number;
}

/** The punctuation of a table, and the spelling of its values. */
export interface RowLayout {
  /** What comes before each value. */
  readonly prefixes: readonly string[];
  readonly rowEnd: string;
  readonly beforeFirstRow: string;
  readonly beforeOtherRows: string;
  readonly nullValue: string;
  writerOf(column: Column): ColumnWriter;
}

const FLUSH_BYTES = 1 << 18;
/** For words that are written beyond the end of a row. */
const SPARE_BYTES = 8;

const encoder = new TextEncoder();

/** Returns the number of rows. */
export async function writeRows(
  { fields, batches }: BatchStream,
  sink: ByteSink,
  layout: RowLayout,
): Promise<number> {
  const writer = new RowWriter(layout);
  let rows = 0;
  for await (const batch of batches) {
    writer.start(fields.map(({ name }) => batch.column(name)));
    for (let row = 0; row < batch.length;) {
      row = writer.fill(row, batch.length);
      await sink(writer.filled);
    }
    rows += batch.length;
  }
  return rows;
}

/** Text that every row repeats, as its length and then its bytes, four to a word. */
function wordsOf(text: string): Int32Array {
  const bytes = encoder.encode(text), words = new Int32Array(1 + Math.ceil(bytes.length / 4));
  words[0] = bytes.length;
  new Uint8Array(words.buffer).set(bytes, 4);
  return words;
}

function putWords(out: DataView, at: number, words: Int32Array): number {
  for (let i = 1; i < words.length; i++) out.setInt32(at + 4 * i - 4, words[i], true);
  return at + words[0];
}

class RowWriter {
  readonly #layout: RowLayout;
  readonly #prefixes: Int32Array[];
  readonly #rowEnd: Int32Array;
  readonly #beforeOtherRows: Int32Array;
  readonly #null: Int32Array;
  readonly #punctuationBytes: number;
  #beforeRow: Int32Array;
  #columns: Float64Array[] = [];
  #writers: CellWriter[] = [];
  #buffer: Uint8Array = new Uint8Array(0);
  #length = 0;

  constructor(layout: RowLayout) {
    this.#layout = layout;
    this.#prefixes = layout.prefixes.map(wordsOf);
    this.#rowEnd = wordsOf(layout.rowEnd);
    this.#beforeRow = wordsOf(layout.beforeFirstRow);
    this.#beforeOtherRows = wordsOf(layout.beforeOtherRows);
    this.#null = wordsOf(layout.nullValue);
    this.#punctuationBytes = [
      this.#beforeRow,
      this.#beforeOtherRows,
      this.#rowEnd,
      ...this.#prefixes,
    ]
      .reduce((sum, [length]) => sum + length + this.#null[0], SPARE_BYTES);
  }

  get filled(): Uint8Array {
    return this.#buffer.subarray(0, this.#length);
  }

  start(columns: readonly Column[]): void {
    const writers = columns.map((column) => this.#layout.writerOf(column));
    const longestRow = writers.reduce((sum, { longest }) => sum + longest, this.#punctuationBytes);
    this.#buffer = grown(this.#buffer, FLUSH_BYTES + longestRow);
    this.#columns = columns.map(({ values }) => values);
    this.#writers = writers.map(({ write }) => write);
  }

  /** Returns the first row that it had no room for. */
  fill(row: number, rows: number): number {
    const out = viewOf(this.#buffer), prefixes = this.#prefixes;
    const columns = this.#columns, writers = this.#writers;
    let at = 0;
    for (; row < rows && at < FLUSH_BYTES; row++) {
      at = putWords(out, at, this.#beforeRow);
      this.#beforeRow = this.#beforeOtherRows;
      for (let column = 0; column < columns.length; column++) {
        const value = columns[column][row];
        at = putWords(out, at, prefixes[column]);
        at = value === value ? writers[column](out, at, row) : putWords(out, at, this.#null);
      }
      at = putWords(out, at, this.#rowEnd);
    }
    this.#length = at;
    return row;
  }
}
