import type { PulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import { addressOf, type Area, columnNumber, MAX_COLUMNS, parseArea } from "./address.ts";
import { damaged } from "./errors.ts";
import { SheetRow } from "./row.ts";
import { TextCollector } from "./strings.ts";
import type { Sheet, Workbook } from "./workbook.ts";
import { type Attributes, readXml, type XmlHandler } from "./xml.ts";

export interface SheetVisitor {
  /** Takes a row that is not blank. Returns false if it needs no more of the sheet. */
  row(row: SheetRow): boolean;
  /** Merged ranges come after all the rows. */
  merged?(area: Area, name: string): void;
  pause(fractionRead: number): void | Promise<void>;
}

/** Streams the cells of a worksheet that lie in `area`. */
export async function readSheet(
  workbook: Workbook,
  sheet: Sheet,
  area: Area,
  visitor: SheetVisitor,
): Promise<void> {
  if (sheet.part === undefined) return;
  await readXml(workbook.archive, sheet.part, new SheetHandler(workbook, sheet, area, visitor));
}

class SheetHandler implements XmlHandler {
  done = false;
  readonly #row: SheetRow;
  readonly #value: TextCollector;
  #inData = false;
  #column = 0;
  #cell: Attributes | undefined;
  #hasFormula = false;
  #hasValue = false;

  constructor(
    readonly workbook: Workbook,
    readonly sheet: Sheet,
    readonly area: Area,
    readonly visitor: SheetVisitor,
  ) {
    this.#row = new SheetRow(workbook);
    this.#value = new TextCollector(workbook.archive.path);
  }

  open(name: string, attributes: Attributes): void {
    if (this.#cell !== undefined) {
      this.#value.open(name);
      if (name === "f") this.#hasFormula = true;
      else this.#hasValue = true;
    } else if (!this.#inData) {
      this.#inData = name === "sheetData";
      const area = name === "mergeCell" && parseArea(attributes.ref ?? "");
      if (area) this.visitor.merged?.(area, attributes.ref!);
    } else if (name === "c") {
      this.#openCell(attributes);
    } else if (name === "row") {
      const number = attributes.r === undefined ? this.#row.number + 1 : Number(attributes.r);
      if (!(Number.isInteger(number) && number > this.#row.number)) {
        throw this.#damaged(`the row after row ${this.#row.number} is out of order`);
      }
      this.#row.start(number);
      this.#column = 0;
    }
  }

  text(text: string): void {
    this.#value.text(text);
  }

  close(name: string): void {
    if (this.#cell !== undefined) {
      if (name === "c") this.#closeCell(this.#cell);
      else this.#value.close(name);
    } else if (name === "row" && this.#inData) {
      if (!this.#row.isBlank) this.done = !this.visitor.row(this.#row);
    } else if (name === "sheetData") {
      this.#inData = false;
    }
  }

  pause(fractionRead: number): void | Promise<void> {
    return this.visitor.pause(fractionRead);
  }

  #openCell(attributes: Attributes): void {
    const column = attributes.r === undefined ? this.#column + 1 : columnNumber(attributes.r);
    if (column <= this.#column || column > MAX_COLUMNS) {
      throw this.#damaged(`a cell of row ${this.#row.number} is out of order`);
    }
    this.#column = column;
    this.#cell = attributes;
    this.#hasFormula = this.#hasValue = false;
  }

  #closeCell({ t: type = "n", s: style = "0" }: Attributes): void {
    this.#cell = undefined;
    const value = this.#value.take(), row = this.#row, column = this.#column, { area } = this;
    if (row.number < area.top || row.number > area.bottom) return;
    if (column < area.left || column > area.right) return;
    if (value !== "" || (type === "inlineStr" && this.#hasValue)) {
      if (row.add(column, type, Number(style), value)) return;
      const address = addressOf(row.number, column);
      throw this.#damaged(`cell ${address} has the type ${quote(type)} and holds ${quote(value)}`);
    }
    // A formula that gives "" is how people leave a cell blank.
    if (this.#hasFormula && !(type === "str" && this.#hasValue)) {
      row.add(column, "e", 0, "a formula with no saved result");
    }
  }

  #damaged(cause: string): PulseError {
    return damaged(this.workbook.archive.path, `in sheet ${quote(this.sheet.name)}, ${cause}`);
  }
}
