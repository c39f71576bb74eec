import type { Batch } from "../../column/batch.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { diagnostic, type Warn } from "../../errors/diagnostic.ts";
import { type PulseError, pulseError } from "../../errors/pulse-error.ts";
import { counted, grouped, quote } from "../../errors/wording.ts";
import type { ByteSink } from "../../storage/file-access.ts";
import type { CountedStream } from "../counted-stream.ts";
import { addressOf, MAX_COLUMNS, MAX_ROWS } from "./address.ts";
import { cellReader, columnWidth, numberFormat } from "./cell-values.ts";
import { SheetWriter, type Style } from "./sheet-writer.ts";

const MAX_CELL_CHARACTERS = 32_767;
const CELLS_BETWEEN_DRAINS = 2048;
const HEADER_STYLE: Style = { numFmt: "@", font: { name: "Calibri", size: 11, bold: true } };
const TEXT_STYLE: Style = { numFmt: "@" };

/** One worksheet, with the names in its first row. `rowCount`, if known, lets it refuse at once. */
export async function writeExcel(
  { fields, batches, rowCount = 0 }: CountedStream,
  sink: ByteSink,
  warn: Warn,
): Promise<void> {
  if (fields.length > MAX_COLUMNS) throw tooMany(MAX_COLUMNS, "fields");
  checkRows(rowCount);
  const sheet = new SheetWriter(sink, "Sheet1", fields.map(columnWidth));
  try {
    const table = new TableWriter(sheet, fields);
    for await (const batch of batches) await table.write(batch);
    await sheet.finish();
    table.report(warn);
  } catch (error) {
    await sheet.abandon(error);
    throw error;
  }
}

/** Excel refuses an `.xlsx` workbook under the extension of another kind. */
export function checkExtension(path: string): void {
  if (!/\.(xls[mb]?|ods)$/i.test(path)) return;
  const message = `workbooks are written as .xlsx, which ${JSON.stringify(path)} does not end in`;
  throw pulseError("PULSE_FORMAT_UNSUPPORTED", message, { path }, "End the name in .xlsx.");
}

function checkRows(count: number): void {
  if (count >= MAX_ROWS) throw tooMany(MAX_ROWS - 1, "rows");
}

function tooMany(most: number, what: string): PulseError {
  const message = `the table has more than ${grouped(most)} ${what}, ` +
    "which is all that a worksheet holds";
  return pulseError("PULSE_FORMAT_LIMIT", message, { limit: most });
}

/** A field on its way into a column of the sheet. */
class Target {
  /** Values that had to be written as text, and the address of the first. */
  asText = 0;
  firstAsText = "";
  readonly isText: boolean;
  readonly #style: Style;
  readonly #styleWithMillis: Style | undefined;

  constructor(readonly field: Field) {
    this.isText = field.dictionary !== undefined;
    this.#style = { numFmt: numberFormat(field, false) };
    if (kindOf(field) === "timestamp") {
      this.#styleWithMillis = { numFmt: numberFormat(field, true) };
    }
  }

  styleOf(stored: number): Style {
    return this.#styleWithMillis && Math.round(stored / 1000) % 1000 !== 0
      ? this.#styleWithMillis
      : this.#style;
  }
}

class TableWriter {
  readonly #targets: Target[];
  #rows = 0;
  #blankRows = 0;

  constructor(readonly sheet: SheetWriter, fields: readonly Field[]) {
    this.#targets = fields.map((field) => new Target(field));
    fields.forEach(({ name }, index) => this.#text(index, name, HEADER_STYLE));
    sheet.endRow();
  }

  async write(batch: Batch): Promise<void> {
    checkRows(this.#rows + batch.length);
    const { sheet } = this, targets = this.#targets;
    const columns = targets.map(({ field }) => batch.column(field.name));
    const readers = columns.map(cellReader);
    const rowsBetweenDrains = Math.ceil(CELLS_BETWEEN_DRAINS / targets.length);
    for (let row = 0; row < batch.length; row++) {
      this.#rows++;
      let blank = true;
      for (let index = 0; index < targets.length; index++) {
        const stored = columns[index].values[row];
        if (Number.isNaN(stored)) continue;
        const value = readers[index](row);
        if (typeof value === "string") this.#textValue(index, value);
        else sheet.cell(index, value, targets[index].styleOf(stored));
        blank &&= value === "";
      }
      sheet.endRow();
      if (blank) this.#blankRows++;
      if (this.#rows % rowsBetweenDrains === 0) await sheet.drain();
    }
  }

  report(warn: Warn): void {
    for (const { field: { name }, asText, firstAsText } of this.#targets) {
      if (asText === 0) continue;
      warn(diagnostic(
        "PULSE_FORMAT_VALUE_CHANGED",
        `${quote(name)} has ${counted(asText, "value")} that a worksheet cannot hold exactly, ` +
          `written as text; the first is in ${firstAsText}`,
        { field: name, count: asText, first: firstAsText },
        "Formulas such as SUM leave text out. To keep the type, export to Parquet.",
      ));
    }
    if (this.#blankRows === 0) return;
    warn(diagnostic(
      "PULSE_FORMAT_VALUE_CHANGED",
      `the table has ${counted(this.#blankRows, "row")} with no values, ` +
        "left blank in the worksheet; importing it skips blank rows",
      { count: this.#blankRows },
      "To keep such rows, add a field that is never null, or export to Parquet.",
    ));
  }

  #textValue(index: number, text: string): void {
    const target = this.#targets[index];
    if (!target.isText && target.asText++ === 0) target.firstAsText = this.#address(index);
    this.#text(index, text, TEXT_STYLE);
  }

  #text(index: number, text: string, style: Style): void {
    if (text.length <= MAX_CELL_CHARACTERS) return this.sheet.cell(index, text, style);
    const field = this.#targets[index].field.name;
    const message = `cell ${this.#address(index)}, in ${quote(field)}, would have ` +
      `${grouped(text.length)} characters, but a cell holds ${grouped(MAX_CELL_CHARACTERS)}`;
    throw pulseError("PULSE_FORMAT_LIMIT", message, { field, limit: MAX_CELL_CHARACTERS });
  }

  #address(index: number): string {
    return addressOf(this.#rows + 1, index + 1);
  }
}
