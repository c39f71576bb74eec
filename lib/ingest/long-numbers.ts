/** Finds the columns of JSON numbers that have more digits than a float keeps. */

import { MAX_PRECISION } from "../column/decimal.ts";
import type { Diagnostic } from "../errors/diagnostic.ts";
import { type CellKind, type CellSink, type CellSource, NUMBER } from "../formats/cell-sink.ts";
import { isDigit, MINUS, POINT, ZERO } from "../formats/json/syntax.ts";

/** Programs print floats with up to this many digits, so only more show an exact number. */
const FLOAT_DIGITS = 17;
const SHORTEST_UNSAFE_INTEGER = 16;

/** The digits of the numbers in one column. */
export class DigitCount {
  tooLongForFloat = false;
  #whole = 0;
  #places = 0;

  get fitsDecimal(): boolean {
    return this.#whole + this.#places <= MAX_PRECISION;
  }

  add(kind: CellKind, bytes: Uint8Array, start: number, end: number): void {
    const first = bytes[start] === MINUS ? start + 1 : start;
    let point = end, leading = -1, last = -1;
    for (let at = first; at < end; at++) {
      if (kind !== NUMBER || (bytes[at] !== POINT && !isDigit(bytes[at]))) {
        this.#whole = Infinity;
        return;
      }
      if (bytes[at] === POINT) point = at;
      else if (bytes[at] !== ZERO) leading = leading < 0 ? at : leading, last = at;
    }
    this.#whole = Math.max(this.#whole, point - first);
    this.#places = Math.max(this.#places, end - point - 1);
    const significant = last - leading + (leading < point && point < last ? 0 : 1);
    this.tooLongForFloat ||= significant > FLOAT_DIGITS ||
      (point === end && !isExactFloat(bytes.subarray(first, end)));
  }
}

function isExactFloat(digits: Uint8Array): boolean {
  if (digits.length < SHORTEST_UNSAFE_INTEGER) return true;
  if (digits.length > MAX_PRECISION) return false;
  const text = String.fromCharCode(...digits);
  return String(Number(text)) === text;
}

/** `cells`, counting into `counts` by column. `onlyLong` passes over the short cells. */
export function countingDigits(
  cells: CellSource,
  counts: DigitCount[],
  onlyLong: boolean,
): CellSource {
  return (sink, warn) => cells(new CountingSink(sink, counts, onlyLong), warn);
}

class CountingSink implements CellSink {
  constructor(readonly sink: CellSink, readonly counts: DigitCount[], readonly onlyLong: boolean) {}

  addColumn(name: string): number {
    const column = this.sink.addColumn(name);
    this.counts[column] = new DigitCount();
    return column;
  }

  dropColumn(column: number): void {
    this.sink.dropColumn(column);
  }

  startRow(line: number): void {
    this.sink.startRow(line);
  }

  cell(column: number, kind: CellKind, bytes: Uint8Array, start: number, end: number): void {
    if (!this.onlyLong || (end - start >= SHORTEST_UNSAFE_INTEGER && kind === NUMBER)) {
      const count = this.counts[column];
      if (!(this.onlyLong && count.tooLongForFloat)) count.add(kind, bytes, start, end);
    }
    this.sink.cell(column, kind, bytes, start, end);
  }

  endRow(): boolean {
    return this.sink.endRow();
  }

  stoppedAt(fractionRead: number): void {
    this.sink.stoppedAt?.(fractionRead);
  }

  rejectRow(line: number, problem: Diagnostic): void {
    this.sink.rejectRow(line, problem);
  }

  pause(fractionRead: number): void | Promise<void> {
    return this.sink.pause(fractionRead);
  }
}
