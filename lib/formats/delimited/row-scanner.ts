import { grown } from "../../column/buffers.ts";
import { CR, LF, QUOTE, SPACE, TAB } from "./ascii.ts";
import { textOf } from "./cells.ts";

/** What `scan` returns when the row goes on beyond the bytes at hand. */
export const INCOMPLETE = -1;

/** Splits one row of any shape. `split-plain-rows.ts` takes the ordinary ones faster. */
export class RowScanner {
  /** The start and end of each cell, as in `Cells`. */
  bounds = new Int32Array(64);
  count = 0;
  /** The lines that the row takes. */
  lines = 0;
  /** Whether the last cell opens a quote that nothing closes. The row then ends with its line. */
  unclosed = false;
  /** Whether a cell goes on after its closing quote, and so was taken with its quotes. */
  strayQuote = false;
  readonly #delimiter: number;
  readonly #escapedCells: number[] = [];
  #escapedCount = 0;

  constructor(delimiter: number) {
    this.#delimiter = delimiter;
  }

  /**
   * Returns where the next row starts. Doubled quotes are undone in place. `bytes[end]` must be a
   * line feed, and `final` says that no more bytes will come.
   */
  scan(bytes: Uint8Array, at: number, end: number, final: boolean): number {
    this.count = this.#escapedCount = 0;
    this.lines = 1;
    this.unclosed = this.strayQuote = false;
    for (;; at++) {
      while (this.#isPadding(bytes[at])) at++;
      at = bytes[at] === QUOTE ? this.#quoted(bytes, at, end, final) : this.#bare(bytes, at, at);
      if (at === INCOMPLETE) return INCOMPLETE;
      if (bytes[at] !== this.#delimiter) break;
    }
    if (!final && at + (bytes[at] === CR ? 1 : 0) >= end) return INCOMPLETE;
    for (let i = 0; i < this.#escapedCount; i++) this.#unescape(bytes, this.#escapedCells[i]);
    return Math.min(end, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));
  }

  /** The cells up to the last one that is not empty. */
  get filledCount(): number {
    let count = this.count;
    while (count > 0 && this.bounds[2 * count - 1] === this.bounds[2 * count - 2]) count--;
    return count;
  }

  text(bytes: Uint8Array, cell: number): string {
    return textOf(bytes, this.bounds[2 * cell], this.bounds[2 * cell + 1]);
  }

  #isPadding(byte: number): boolean {
    return (byte === SPACE || byte === TAB) && byte !== this.#delimiter;
  }

  #endsCell(byte: number): boolean {
    return byte === this.#delimiter || byte === LF || byte === CR;
  }

  #push(start: number, end: number): void {
    if (2 * this.count === this.bounds.length) this.bounds = grown(this.bounds, 4 * this.count);
    this.bounds[2 * this.count] = start;
    this.bounds[2 * this.count++ + 1] = end;
  }

  #bare(bytes: Uint8Array, start: number, at: number): number {
    while (!this.#endsCell(bytes[at])) at++;
    let end = at;
    while (end > start && this.#isPadding(bytes[end - 1])) end--;
    this.#push(start, end);
    return at;
  }

  #quoted(bytes: Uint8Array, open: number, end: number, final: boolean): number {
    let close = open + 1, breaks = 0, escaped = false;
    for (; close < end; close++) {
      const byte = bytes[close];
      if (byte > QUOTE) continue;
      if (byte === QUOTE) {
        if (bytes[close + 1] !== QUOTE) break;
        escaped = true;
        close++;
      } else if (byte === LF || (byte === CR && bytes[close + 1] !== LF)) breaks++;
    }
    if (close >= end) return final ? this.#giveUp(bytes, open) : INCOMPLETE;
    let after = close + 1;
    while (this.#isPadding(bytes[after])) after++;
    if (!this.#endsCell(bytes[after])) {
      // Across lines, this is an unclosed quote that has run into the next quoted cell.
      if (breaks > 0) return this.#giveUp(bytes, open);
      this.strayQuote = true;
      return this.#bare(bytes, open, after);
    }
    if (escaped) this.#escapedCells[this.#escapedCount++] = this.count;
    this.lines += breaks;
    this.#push(open + 1, close === open + 1 ? open : close);
    return after;
  }

  #giveUp(bytes: Uint8Array, open: number): number {
    let at = open;
    while (bytes[at] !== LF && bytes[at] !== CR) at++;
    this.unclosed = true;
    this.#push(open, at);
    return at;
  }

  #unescape(bytes: Uint8Array, cell: number): void {
    const end = this.bounds[2 * cell + 1];
    let to = this.bounds[2 * cell];
    for (let from = to; from < end; from++) {
      if ((bytes[to++] = bytes[from]) === QUOTE) from++;
    }
    this.bounds[2 * cell + 1] = to;
  }
}
