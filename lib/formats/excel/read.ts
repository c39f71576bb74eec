import { pulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import type { CellSink, CellSource } from "../cell-sink.ts";
import { type Area, MAX_COLUMNS, parseArea, WHOLE_SHEET } from "./address.ts";
import { defaultSheet, namedSheet } from "./choose-sheet.ts";
import { findLayout, type Layout } from "./layout.ts";
import { Oddities } from "./oddities.ts";
import { FAILED, type SheetRow } from "./row.ts";
import { readSheet, type SheetVisitor } from "./sheet.ts";
import { openWorkbook, type Workbook } from "./workbook.ts";

export interface ExcelOptions {
  /** A name, or a number from 1. */
  readonly sheet?: string | number;
  /** Cells such as `A5:F15`, with the header. */
  readonly range?: string;
  /** Rows of the sheet, or of the range, to pass over. */
  readonly skipRows?: number;
  readonly noHeader?: boolean;
  /** The decimal mark of numbers in text cells. */
  readonly decimal?: string;
}

/** The table in one sheet of an `.xlsx` workbook. */
export function excelCells(file: ReadableFile, options: ExcelOptions): CellSource {
  const area = areaOf(options), { path } = file;
  const placed = options.range !== undefined || options.skipRows !== undefined;
  const rule = options.noHeader ? "none" : placed ? "first" : "find";
  let workbook: Workbook | undefined;
  return async (sink, warn) => {
    const pause = () => sink.pause(0);
    workbook ??= await openWorkbook(file, pause);
    const sheet = options.sheet === undefined
      ? await defaultSheet(workbook, pause, warn)
      : namedSheet(workbook, options.sheet);
    const where = `sheet ${quote(sheet.name)} of ${JSON.stringify(path)}`;
    const layout = await findLayout(workbook, sheet, area, rule, pause, warn);
    if (layout === undefined) {
      throw pulseError(
        "PULSE_FORMAT_TABLE_UNKNOWN",
        `${where} ${placed ? "has nothing in the cells asked for" : "is empty"}`,
        { path, sheet: sheet.name },
        "Check --sheet, --range and --skip-rows.",
      );
    }
    const data = { ...area, top: layout.firstDataRow }, table = new TableReader(sink, layout, data);
    await readSheet(workbook, sheet, data, table);
    table.oddities.report(where, options.decimal !== undefined, warn);
  };
}

function areaOf({ range, skipRows = 0 }: ExcelOptions): Area {
  const area = range === undefined ? WHOLE_SHEET : parseArea(String(range));
  if (area !== undefined) return { ...area, top: area.top + skipRows };
  const hint = "Write it as A5:F15, B:D or 5:15, and name the sheet with --sheet.";
  const message = `${quote(String(range))} is not a range of cells`;
  throw pulseError("PROCESSING_CONFIG", message, { range }, hint);
}

class TableReader implements SheetVisitor {
  /** The sink's column for each column of the sheet, or -1. */
  readonly #targets = new Int32Array(MAX_COLUMNS + 1).fill(-1);
  readonly oddities = new Oddities();

  constructor(readonly sink: CellSink, { names }: Layout, readonly data: Area) {
    for (const [column, name] of names) this.#targets[column] = sink.addColumn(name);
  }

  row(row: SheetRow): boolean {
    const { sink } = this, targets = this.#targets, { columns, kinds, count } = row;
    const { bytes, offsets } = row.texts;
    for (let i = 0; i < count; i++) {
      if (targets[columns[i]] < 0 && !row.isEmpty(i)) targets[columns[i]] = sink.addColumn("");
    }
    sink.startRow(row.number);
    for (let i = 0; i < count; i++) {
      const kind = kinds[i], target = targets[columns[i]];
      if (kind !== FAILED && target >= 0) {
        sink.cell(target, kind, bytes, offsets[i], offsets[i + 1]);
      }
    }
    this.oddities.noteRow(row);
    return sink.endRow();
  }

  merged({ top, left, bottom, right }: Area, name: string): void {
    const { data } = this;
    if (bottom < data.top || top > data.bottom || right < data.left || left > data.right) return;
    this.oddities.noteMerged(name);
  }

  pause(fractionRead: number): void | Promise<void> {
    return this.sink.pause(fractionRead);
  }
}
