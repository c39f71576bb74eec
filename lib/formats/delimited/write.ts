import { type Batch, batchOf, type BatchStream } from "../../column/batch.ts";
import { grown } from "../../column/buffers.ts";
import { columnOf } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import { dictionaryOf } from "../../column/growing-dictionary.ts";
import { type Diagnostic, diagnostic, type Warn } from "../../errors/diagnostic.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { counted, quote } from "../../errors/wording.ts";
import type { ByteSink } from "../../storage/file-access.ts";
import { LF, QUOTE } from "./ascii.ts";
import { type CellWriter, LONGEST_VALUE, valueWriter } from "./cell-writers.ts";
import { DELIMITERS, parseDelimiter } from "./delimiter.ts";
import { TextSpeller } from "./spell-text.ts";

export interface DelimitedOptions {
  readonly delimiter?: string;
  readonly escapeFormulas?: boolean;
}

const FLUSH_BYTES = 1 << 18;
const EQUALS = 61, BYTE_ORDER_MARK_START = 0xef;

/** Writes UTF-8 with a header and line feeds. Null is an empty cell, and empty text is `""`. */
export async function writeDelimited(
  { fields, batches }: BatchStream,
  sink: ByteSink,
  options: DelimitedOptions,
  warn: Warn,
): Promise<void> {
  const delimiter = checkedDelimiter(options.delimiter ?? ","), escape = !!options.escapeFormulas;
  // Where no second cell shows the delimiter, no cell may look as if it had one.
  const anyDelimiter = [delimiter, ...DELIMITERS];
  const names = fields.map(({ name }): Field => (
    { name, type: "categorical_u8", dictionary: dictionaryOf([name]) }
  ));
  const header = new RowWriter(names, delimiter, (field) => {
    const misleads = /^(sep=|\ufeff)/i.test(field.name) ? [EQUALS, BYTE_ORDER_MARK_START] : [];
    return new TextSpeller(field.dictionary!, [...anyDelimiter, ...misleads], escape);
  });
  const special = fields.length === 1 ? anyDelimiter : [delimiter];
  const body = new RowWriter(
    fields,
    delimiter,
    ({ dictionary }) => dictionary && new TextSpeller(dictionary, special, escape),
  );
  await header.write(batchOf(names.map((name) => columnOf(name, new Float64Array(1))), 1), sink);
  for await (const batch of batches) await body.write(batch, sink);
  for (const warning of [...header.warnings(), ...body.warnings()]) warn(warning);
}

function checkedDelimiter(text: string): number {
  const delimiter = parseDelimiter(text);
  if (!/[a-z\d.:+-]/i.test(String.fromCharCode(delimiter))) return delimiter;
  const message = `${quote(text)} cannot be the delimiter, since numbers or dates contain it`;
  throw pulseError("PROCESSING_CONFIG", message, { option: "delimiter" });
}

class RowWriter {
  readonly #fields: readonly Field[];
  readonly #delimiter: number;
  readonly #spellers: (TextSpeller | undefined)[];
  /** A row of nulls would be skipped as blank, so it gets `""`, which only text tells from null. */
  readonly #markedColumn: number;
  #nullRows = 0;
  #buffer = new Uint8Array(0);
  #length = 0;

  constructor(
    fields: readonly Field[],
    delimiter: number,
    spellerOf: (field: Field) => TextSpeller | undefined,
  ) {
    this.#fields = fields;
    this.#delimiter = delimiter;
    this.#spellers = fields.map(spellerOf);
    this.#markedColumn = Math.max(0, this.#spellers.indexOf(undefined));
  }

  async write(batch: Batch, sink: ByteSink): Promise<void> {
    const columns = this.#fields.map(({ name }) => batch.column(name));
    let longestRow = columns.length + 2;
    const writers = columns.map((column, index) => {
      const speller = this.#spellers[index];
      longestRow += speller ? speller.prepare(column.values) : LONGEST_VALUE;
      return speller ? speller.writer() : valueWriter(column);
    });
    const values = columns.map((column) => column.values);
    this.#buffer = grown(this.#buffer, FLUSH_BYTES + longestRow);
    for (let row = 0; row < batch.length;) {
      row = this.#fill(values, writers, row, batch.length);
      await sink(this.#buffer.subarray(0, this.#length));
    }
  }

  #fill(columns: Float64Array[], writers: CellWriter[], row: number, rows: number): number {
    const out = this.#buffer, delimiter = this.#delimiter, width = columns.length;
    let at = 0;
    for (; row < rows && at < FLUSH_BYTES; row++) {
      const start = at;
      for (let column = 0; column < width; column++) {
        const value = columns[column][row];
        if (value === value) at = writers[column](out, at, value, row);
        out[at++] = delimiter;
      }
      if (at - start === width) {
        const mark = start + this.#markedColumn;
        out.fill(delimiter, at, at += 2).fill(QUOTE, mark, mark + 2);
        this.#nullRows++;
      }
      out[at - 1] = LF;
    }
    this.#length = at;
    return row;
  }

  *warnings(): Generator<Diagnostic> {
    for (const [index, { name }] of this.#fields.entries()) {
      const value = this.#spellers[index]?.formula;
      if (value === undefined) continue;
      const message = `column ${quote(name)} has text that a spreadsheet would run as a formula, ` +
        `such as ${quote(value)}; --escape-formulas puts ' before it`;
      yield diagnostic("PULSE_EXPORT_FORMULA_TEXT", message, { column: name, value });
    }
    if (this.#nullRows === 0 || this.#spellers[this.#markedColumn] === undefined) return;
    const { name } = this.#fields[this.#markedColumn];
    const message = `${counted(this.#nullRows, "row")} of nothing but nulls would be blank, ` +
      `so column ${quote(name)} has the empty string there`;
    const hint = "Export to Parquet, Arrow or JSON to keep those nulls.";
    yield diagnostic("PULSE_FORMAT_VALUE_CHANGED", message, { column: name }, hint);
  }
}
