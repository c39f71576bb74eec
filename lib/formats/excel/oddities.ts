import { diagnostic, type Warn } from "../../errors/diagnostic.ts";
import { counted, quote } from "../../errors/wording.ts";
import { NUMBER, TEXT } from "../cell-sink.ts";
import { COMMA, POINT } from "../delimited/ascii.ts";
import { totalsKept } from "../delimited/dialect-warnings.ts";
import { addressOf, MAX_COLUMNS } from "./address.ts";
import { FAILED, type SheetRow } from "./row.ts";
import { StringList } from "./strings.ts";

const TOTAL =
  /^\s*((grand |sub)?total[es]?|totaal|sum|summ[ae]|gesamt\w*|合[計计]|итого)\s*:?\s*$/i;
const TWO_READINGS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** How often something occurred, and where it first did. */
class Tally {
  count = 0;
  first = "";
}

/** What a careful reader should know about the rows of a sheet. */
export class Oddities {
  readonly #failed = new Tally();
  readonly #merged = new Tally();
  readonly #hasNumbers = new Uint8Array(MAX_COLUMNS + 1);
  /** By column, the first text such as `1.200`. */
  readonly #twoReadings = new Map<number, { cell: string; value: string }>();
  /** The first cell of the last row, and of the row before. */
  #label = new StringList();
  #labelBefore = new StringList();

  noteRow(row: SheetRow): void {
    const { columns, kinds, texts } = row;
    for (let i = 0; i < row.count; i++) {
      if (kinds[i] === NUMBER) this.#hasNumbers[columns[i]] = 1;
      else if (kinds[i] === TEXT) this.#noteText(row, i);
      else if (kinds[i] === FAILED && this.#failed.count++ === 0) {
        this.#failed.first = `${addressOf(row.number, columns[i])} (${texts.text(i)})`;
      }
    }
    [this.#label, this.#labelBefore] = [this.#labelBefore, this.#label];
    this.#label.count = 0;
    this.#label.addFrom(texts, 0);
  }

  noteMerged(name: string): void {
    if (this.#merged.count++ === 0) this.#merged.first = name;
  }

  report(where: string, knowsDecimalMark: boolean, warn: Warn): void {
    const failed = this.#failed, merged = this.#merged;
    if (failed.count > 0) {
      const message = `${where} has ${counted(failed.count, "cell")} with an error ` +
        `in place of a value, read as null; the first is ${failed.first}`;
      warn(diagnostic("PULSE_FORMAT_CELL_ERROR", message, { ...failed }));
    }
    if (merged.count > 0) {
      const message = `${where} has ${counted(merged.count, "merged range")}, ` +
        `first ${merged.first}; only the first cell of each has its value`;
      warn(diagnostic("PULSE_FORMAT_MERGED_CELLS", message, { ...merged }));
    }
    for (const [column, found] of this.#twoReadings) {
      if (knowsDecimalMark || !this.#hasNumbers[column]) continue;
      const message =
        `${where} has the text ${quote(found.value)} among numbers, in ${found.cell}; ` +
        "a point is taken to start decimals and a comma to group thousands, but --decimal sets the mark";
      warn(diagnostic("PULSE_IMPORT_NUMBER_AMBIGUOUS", message, found));
    }
    const [label, before] = [this.#label, this.#labelBefore].map((list) => list.text(0));
    if (before !== "" && TOTAL.test(label) && !TOTAL.test(before)) warn(totalsKept(label));
  }

  #noteText({ number, columns, texts }: SheetRow, index: number): void {
    const end = texts.offsets[index + 1], mark = texts.bytes[end - 4];
    if (end - texts.offsets[index] > 8 || (mark !== POINT && mark !== COMMA)) return;
    const column = columns[index], value = this.#twoReadings.has(column) ? "" : texts.text(index);
    if (!TWO_READINGS.test(value)) return;
    this.#twoReadings.set(column, { cell: addressOf(number, column), value });
  }
}
