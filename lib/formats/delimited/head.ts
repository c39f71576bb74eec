/** The first rows of a file, from which its dialect is detected. */

import { MAX_FIELDS } from "../../codec/layout.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import { LF } from "./ascii.ts";
import { MAX_ROW_BYTES } from "./range-reader.ts";
import { INCOMPLETE, RowScanner } from "./row-scanner.ts";

const FIRST_BYTES = 1 << 16;
const MOST_ROWS = 200;
const MOST_CELLS = 20_000;
const FEWEST_ROWS = 3;

/** A row that is not blank. */
export interface HeadRow {
  readonly cells: readonly string[];
  readonly start: number;
  readonly end: number;
  /** Lines between the start of the head and the start, and the end, of this row. */
  readonly line: number;
  readonly endLine: number;
  readonly afterBlank: boolean;
  readonly unclosed: boolean;
  readonly strayQuote: boolean;
}

/** None if the text is blank, or if its first row is longer than a row may be. */
export function readHead(
  file: ReadableFile,
  start: number,
  end: number,
  delimiter: number,
  mostRows: number = MOST_ROWS,
): HeadRow[] {
  for (let size = FIRST_BYTES;; size *= 16) {
    const length = Math.min(size, end - start), final = length === end - start;
    const bytes = new Uint8Array(length + 1).fill(LF, length);
    file.readAt(bytes.subarray(0, length), start);
    const rows = splitHead(bytes, start, final, new RowScanner(delimiter), mostRows);
    if (rows.length >= FEWEST_ROWS || final || size >= MAX_ROW_BYTES) return rows;
  }
}

function splitHead(
  bytes: Uint8Array,
  offset: number,
  final: boolean,
  scanner: RowScanner,
  mostRows: number,
): HeadRow[] {
  const rows: HeadRow[] = [], end = bytes.length - 1;
  let at = 0, line = 0, cellsSeen = 0;
  while (at < end && rows.length < (cellsSeen < MOST_CELLS ? mostRows : FEWEST_ROWS)) {
    const next = scanner.scan(bytes, at, end, final);
    if (next === INCOMPLETE) break;
    if (scanner.filledCount > 0) {
      const length = Math.min(scanner.count, MAX_FIELDS + 1);
      cellsSeen += length;
      rows.push({
        cells: Array.from({ length }, (_, cell) => scanner.text(bytes, cell)),
        start: offset + at,
        end: offset + next,
        line,
        endLine: line + scanner.lines,
        afterBlank: line > (rows.at(-1)?.endLine ?? 0),
        unclosed: scanner.unclosed,
        strayQuote: scanner.strayQuote,
      });
    }
    at = next;
    line += scanner.lines;
  }
  return rows;
}

/** The number of cells that most rows have. On a tie, the earlier row decides. */
export function usualWidth(rows: readonly HeadRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((best, entry) => entry[1] > best[1] ? entry : best, [0, 0])[0];
}
