/** The one place that knows exceljs. */

import { Writable } from "node:stream";
import type ExcelJS from "exceljs";
// The whole package would bring its readers, which are slow to load and not all licensed.
import WorkbookWriter from "exceljs/lib/stream/xlsx/workbook-writer.js";
import type { ByteSink } from "../../storage/file-access.ts";
import type { CellValue } from "./cell-values.ts";
import { escapeText } from "./escapes.ts";

const MOST_QUEUED_BYTES = 4 << 20;

/** exceljs looks a style up by identity, so cells must share theirs. */
export type Style = Partial<ExcelJS.Style>;

/** exceljs ignores backpressure. This is the queue between its rows and the compressor. */
interface SheetInternals {
  readonly stream: { readonly pipes: { readonly _writableState: { readonly length: number } }[] };
}

/** A workbook of one sheet, written row by row. */
export class SheetWriter {
  readonly #workbook: ExcelJS.stream.xlsx.WorkbookWriter;
  readonly #sheet: ExcelJS.Worksheet;
  readonly #output: Writable;
  #row: ExcelJS.Row;
  #failure: { error: unknown } | undefined;
  #writing: Promise<void> = Promise.resolve();

  constructor(sink: ByteSink, name: string, widths: readonly number[]) {
    const pass = async (bytes: Uint8Array): Promise<void> => {
      try {
        if (this.#failure === undefined) await sink(bytes);
      } catch (error) {
        this.#failure = { error };
      }
    };
    this.#output = new Writable({
      write: (bytes, _, done) => void (this.#writing = pass(bytes).then(() => done())),
    });
    this.#workbook = new WorkbookWriter({
      stream: this.#output,
      useStyles: true,
      useSharedStrings: false,
      zip: { zlib: { level: 3 } },
    });
    this.#workbook.creator = this.#workbook.lastModifiedBy = "Pulse";
    this.#sheet = this.#workbook.addWorksheet(name, { views: [{ state: "frozen", ySplit: 1 }] });
    this.#sheet.columns = widths.map((width) => ({ width }));
    this.#row = this.#sheet.getRow(1);
  }

  /** `index` counts from 0. Text is an inline string, which is never run or converted. */
  cell(index: number, value: CellValue, style: Style): void {
    const cell = this.#row.getCell(index + 1);
    cell.value = typeof value === "string" ? { richText: [{ text: escapeText(value) }] } : value;
    cell.style = style;
  }

  endRow(): void {
    const next = this.#row.number + 1;
    this.#row.commit();
    this.#row = this.#sheet.getRow(next);
  }

  /** Waits until the compressor and the sink have caught up. */
  async drain(): Promise<void> {
    const [queue] = (this.#sheet as unknown as SheetInternals).stream.pipes;
    while (queue._writableState.length > MOST_QUEUED_BYTES) {
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
    if (this.#failure) throw this.#failure.error;
  }

  async finish(): Promise<void> {
    await this.#workbook.commit();
    if (this.#failure) throw this.#failure.error;
  }

  /** After this, nothing more reaches the sink. */
  async abandon(error: unknown): Promise<void> {
    this.#failure ??= { error };
    await this.#writing;
    this.#output.destroy();
  }
}
