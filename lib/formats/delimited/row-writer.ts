import type { Batch } from "../../column/batch.ts";
import { grown } from "../../column/buffers.ts";
import type { Field } from "../../column/field.ts";
import { type Diagnostic, diagnostic } from "../../errors/diagnostic.ts";
import { counted, quote } from "../../errors/wording.ts";
import type { ByteSink } from "../../storage/file-access.ts";
import { LF, QUOTE } from "./ascii.ts";
import { type CellWriter, LONGEST_VALUE, valueWriter } from "./cell-writers.ts";
import type { TextSpeller } from "./spell-text.ts";

const FLUSH_BYTES = 1 << 18;
/** For `""`, and for words that are written beyond the end of a cell. */
const SPARE_BYTES = 8;

/** Writes batches as lines of delimited cells. */
export class RowWriter {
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
    let longestRow = columns.length + SPARE_BYTES;
    const writers = columns.map((column, index) => {
      const text = this.#spellers[index]?.prepare(column.values);
      longestRow += text?.longest ?? LONGEST_VALUE;
      return text?.write ?? valueWriter(column);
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
    const view = new DataView(out.buffer);
    let at = 0;
    for (; row < rows && at < FLUSH_BYTES; row++) {
      const start = at;
      for (let column = 0; column < width; column++) {
        const value = columns[column][row];
        if (value === value) at = writers[column](view, at, row);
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
