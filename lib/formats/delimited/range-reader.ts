import { MAX_TEXT_BYTES } from "../../codec/layout.ts";
import { viewOf } from "../../column/byte-view.ts";
import { counted, grouped } from "../../errors/wording.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import type { Arena } from "../../wasm/arena.ts";
import { LF } from "./ascii.ts";
import { type CellBlock, PADDING, type RowProblem, textOf } from "./cells.ts";
import type { Dialect } from "./dialect.ts";
import { INCOMPLETE, RowScanner } from "./row-scanner.ts";
import { type Filling, splitPlainRows } from "./split-plain-rows.ts";

export const MAX_ROW_BYTES = 16 << 20;
/** Text that stays in the processor's cache with the cells found in it. */
const BLOCK_BYTES = (1 << 18) - PADDING;
const FEWEST_BYTES_PER_COLUMN = 512;
const MOST_BLOCK_CELLS = 1 << 21;
/** Keeps the cells of one row out of the same set of the cache. */
const COLUMN_STAGGER = 16;

/** Rows that were read, but perhaps not as their author meant. */
export type Oddity = "short" | "delimiters only" | "stray quote";
export type Oddities = Partial<Record<Oddity, { count: number; readonly line: number }>>;

/** Reads the rows that start in one range of a file. Lines are counted from 0 at its start. */
export class RangeReader {
  /** Where the next row starts. */
  position: number;
  readonly oddities: Oddities = {};
  readonly #file: ReadableFile;
  readonly #dialect: Dialect;
  readonly #stop: number;
  readonly #reject: (problem: RowProblem) => void;
  readonly #scanner: RowScanner;
  readonly #arena: Arena;
  #block: Filling;
  /** Inside a row that is too long to hold, and was rejected. */
  #discarding = false;

  constructor(
    file: ReadableFile,
    dialect: Dialect,
    [start, stop]: readonly [number, number],
    blockRows: number,
    reject: (problem: RowProblem) => void,
    arena: Arena,
  ) {
    const { width } = dialect;
    this.position = start;
    this.#file = file;
    this.#dialect = dialect;
    this.#stop = stop;
    this.#reject = reject;
    this.#arena = arena;
    this.#scanner = new RowScanner(dialect.delimiter);
    const size = Math.min(Math.max(BLOCK_BYTES, width * FEWEST_BYTES_PER_COLUMN), MAX_ROW_BYTES);
    const rows = Math.min(blockRows, Math.ceil(MOST_BLOCK_CELLS / width));
    const pitch = 2 * rows + (rows % 8 === 0 ? COLUMN_STAGGER : 0);
    this.#block = {
      ...textBuffer(Math.min(size, dialect.end - start), arena),
      bounds: arena.take(Int32Array, pitch * width),
      pitch,
      lines: arena.take(Uint32Array, rows),
      rows: 0,
      line: 0,
    };
  }

  get lines(): number {
    return this.#block.line;
  }

  /** A block is valid until the next one is asked for. It may have no rows. */
  *blocks(): Generator<CellBlock> {
    while (this.position < this.#stop || this.#discarding) {
      const { bytes } = this.#block, start = this.position;
      const left = this.#dialect.end - start, end = Math.min(left, bytes.length - PADDING);
      const stop = Math.min(end, this.#stop - start);
      this.#file.readAt(bytes.subarray(0, end), start);
      bytes[end] = LF;
      let at = this.#discarding ? this.#discard(end, end === left) : 0;
      do {
        at = this.#fill(at, stop, end, end === left);
        this.position = start + at;
        yield this.#filled();
        // Rather than end on a small block, read again from here.
      } while (this.#block.rows === this.#block.lines.length && end - at > at / 2 && at < stop);
      if (at === 0) this.#makeRoom(end);
    }
  }

  #filled(): CellBlock {
    const { bytes, view, bounds, pitch, lines, rows } = this.#block, { width } = this.#dialect;
    const columns = Array.from(
      { length: width },
      (_, column) => ({ bytes, view, bounds, first: column * pitch, stride: 2 }),
    );
    return { rows, columns, lines };
  }

  #fill(at: number, stop: number, end: number, final: boolean): number {
    const block = this.#block;
    block.rows = 0;
    for (;;) {
      at = splitPlainRows(block, at, stop, end, this.#dialect);
      if (at >= stop || block.rows === block.lines.length) return at;
      let next = this.#scanner.scan(block.bytes, at, end, final);
      if (next === INCOMPLETE && at === 0 && end === MAX_ROW_BYTES) next = this.#refuseRow(end);
      else if (next !== INCOMPLETE) this.#takeScanned();
      if (next === INCOMPLETE) return at;
      block.line += this.#scanner.lines;
      at = next;
    }
  }

  #takeScanned(): void {
    const scanner = this.#scanner, block = this.#block, { width, spareCells } = this.#dialect;
    const { count, filledCount, bounds } = scanner;
    if (scanner.unclosed) return this.#refuseCell(count - 1, "opens a quote that is never closed");
    if (filledCount === 0) return count > 1 ? this.#note("delimiters only") : undefined;
    if (filledCount > width || count > width + spareCells) {
      const cause = `is one too many: the row has ${counted(count, "cell")}, ` +
        `and the table ${counted(width, "column")}`;
      const advice = "Quote values that hold the delimiter, or set --delimiter or --skip-rows.";
      return this.#refuseCell(width, cause, advice);
    }
    for (let cell = 0, to = 2 * block.rows; cell < width; cell++, to += block.pitch) {
      const start = cell < count ? bounds[2 * cell] : 0,
        end = cell < count ? bounds[2 * cell + 1] : 0;
      if (end - start > MAX_TEXT_BYTES) return this.#refuseCell(cell, tooLong(end - start));
      block.bounds[to] = start;
      block.bounds[to + 1] = end;
    }
    if (count < width) this.#note("short");
    if (scanner.strayQuote) this.#note("stray quote");
    block.lines[block.rows++] = block.line;
  }

  #refuseCell(column: number, cause: string, advice?: string): void {
    const { bytes, line } = this.#block;
    this.#reject({ line, column, value: this.#scanner.text(bytes, column), cause, advice });
  }

  /** The row fills the largest buffer. Either a quote is open, or its line is that long. */
  #refuseRow(end: number): number {
    const { bytes, line } = this.#block, next = this.#scanner.scan(bytes, 0, end, true);
    if (next < end) {
      this.#takeScanned();
      return next;
    }
    const cause = `starts a row of more than ${grouped(MAX_ROW_BYTES)} bytes`;
    this.#reject({ line, column: 0, value: textOf(bytes, 0, 100), cause });
    this.#discarding = true;
    return end;
  }

  #discard(end: number, final: boolean): number {
    const next = this.#block.bytes.indexOf(LF) + 1;
    this.#discarding = next > end && !final;
    return Math.min(next, end);
  }

  #makeRoom(size: number): void {
    this.#arena.release(this.#block.bytes);
    this.#block = { ...this.#block, ...textBuffer(Math.min(size * 4, MAX_ROW_BYTES), this.#arena) };
  }

  #note(oddity: Oddity): void {
    (this.oddities[oddity] ??= { count: 0, line: this.#block.line }).count++;
  }
}

export function tooLong(bytes: number): string {
  return `has ${counted(bytes, "byte")}; the most is ${grouped(MAX_TEXT_BYTES)}`;
}

function textBuffer(size: number, arena: Arena): Pick<Filling, "bytes" | "view"> {
  const bytes = arena.take(Uint8Array, size + PADDING);
  return { bytes, view: viewOf(bytes) };
}
