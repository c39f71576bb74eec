import { parseIsoTime } from "../../column/iso-time.ts";
import { BOOLEAN, type CellKind, MOMENT, NUMBER, TEXT } from "../cell-sink.ts";
import { unescapeText } from "./escapes.ts";
import { spellClock, spellSeconds, spellSerial } from "./serial.ts";
import { StringList } from "./strings.ts";
import type { Meaning } from "./styles.ts";
import type { Workbook } from "./workbook.ts";

/** A cell that shows something, but has no value. Its text says why. */
export const FAILED = -1;

const NUMERAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;
const WHOLE_NUMBER = /^-?[1-9]\d*$/;

/** The cells of a row that are not blank, spelt out from left to right. It is reused. */
export class SheetRow {
  number = 0;
  readonly columns: number[] = [];
  readonly kinds: (CellKind | typeof FAILED)[] = [];
  readonly texts = new StringList();
  readonly #workbook: Workbook;

  constructor(workbook: Workbook) {
    this.#workbook = workbook;
  }

  get count(): number {
    return this.texts.count;
  }

  /** Whether the cell shows nothing, although it holds text. */
  isEmpty(index: number): boolean {
    return this.texts.offsets[index] === this.texts.offsets[index + 1];
  }

  get isBlank(): boolean {
    return this.texts.offsets[this.count] === 0;
  }

  start(number: number): void {
    this.number = number;
    this.texts.count = 0;
  }

  /** Adds a cell from its XML type, style and value. Returns false if they make no sense. */
  add(column: number, type: string, style: number, value: string): boolean {
    const { strings, meanings } = this.#workbook;
    this.columns[this.count] = column;
    switch (type) {
      case "n":
        return this.#number(value, meanings[style] ?? "number");
      case "s": {
        const id = Number(value);
        if (!(Number.isInteger(id) && id >= 0 && id < strings.count)) return false;
        this.kinds[this.count] = TEXT;
        this.texts.addFrom(strings, id);
        return true;
      }
      case "str":
      case "inlineStr":
        return this.#put(TEXT, unescapeText(value));
      case "b":
        return /^([01]|true|false)$/i.test(value) &&
          this.#put(BOOLEAN, String(/^[1t]/i.test(value)));
      case "d":
        return this.#isoTime(value);
      default:
        return type === "e" && this.#put(FAILED, value);
    }
  }

  #put(kind: CellKind | typeof FAILED, text: string): true {
    this.kinds[this.count] = kind;
    this.texts.add(text);
    return true;
  }

  #number(text: string, meaning: Meaning): boolean {
    if (meaning === "number" && WHOLE_NUMBER.test(text)) return this.#put(NUMBER, text);
    // Excel has none of these, but programs that write workbooks let them through.
    if (/^-?(NaN|Inf(inity)?)$/i.test(text)) return this.#put(FAILED, text);
    if (!NUMERAL.test(text)) return false;
    const value = Number(text), { date1904 } = this.#workbook;
    if (meaning === "number") {
      const exact = Math.abs(value) <= Number.MAX_SAFE_INTEGER;
      return this.#put(NUMBER, exact ? String(value) : value.toExponential());
    }
    if (meaning === "duration") return this.#put(NUMBER, spellSeconds(value));
    // The 1900 system has no day 0, so a time on it is a time of day, and a bare date is no date.
    const onDayZero = value >= 0 && value < 1;
    if (onDayZero && (meaning === "time" || (!date1904 && value > 0))) {
      return this.#put(TEXT, spellClock(value));
    }
    const moment = onDayZero && !date1904
      ? undefined
      : spellSerial(value, date1904, meaning === "utc");
    return moment ? this.#put(MOMENT, moment) : this.#put(FAILED, `day ${value}, which is no date`);
  }

  #isoTime(text: string): true {
    if (parseIsoTime(text) === undefined) return this.#put(TEXT, text.replace(/^T/, ""));
    return this.#put(MOMENT, text.replace(/T00:00(:00(\.0+)?)?$/, ""));
  }
}
