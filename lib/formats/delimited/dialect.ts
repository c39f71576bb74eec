/** Finds how a file of delimited text is laid out. */

import { MAX_FIELDS } from "../../codec/layout.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { counted, grouped, quote } from "../../errors/wording.ts";
import { readBytes } from "../../storage/file-access.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import { COMMA, SEMICOLON } from "./ascii.ts";
import { textOf } from "./cells.ts";
import { uniqueNames } from "./column-names.ts";
import { DELIMITERS, parseDelimiter } from "./delimiter.ts";
import { delimiterChosen, headerOfValues, titlesSkipped, totalsKept } from "./dialect-warnings.ts";
import { findHeader, looksLikeValue } from "./find-header.ts";
import { type HeadRow, readHead, usualWidth } from "./head.ts";
import { skipLines } from "./lines.ts";
import { MAX_ROW_BYTES } from "./range-reader.ts";
import { totalLabel } from "./totals.ts";

export interface Dialect {
  readonly delimiter: number;
  readonly width: number;
  /** Empty cells that the rows of this file have after their last column. */
  readonly spareCells: number;
  /** The bytes that hold the rows. */
  readonly start: number;
  readonly end: number;
  /** The line at `start`, from 1. */
  readonly firstLine: number;
}

export interface DialectOptions {
  readonly delimiter?: string;
  readonly skipRows?: number;
  readonly noHeader?: boolean;
}

/** The head of a file as one delimiter splits it. */
interface Split {
  readonly delimiter: number;
  readonly titles: readonly HeadRow[];
  /** From the header on. */
  readonly rows: readonly HeadRow[];
  /** The share of rows that agree with the header; 0 for a single column. */
  readonly score: number;
}

const PREAMBLE = /^(\ufeff*)(?:"?sep=([^"\r\n\0\u0080-\uffff])"?\2*(?:\r\n|\r|\n))?/i;
const END_OF_FILE_MARK = 26;
const DECIMAL_COMMA = /^-?\d+(\.\d{3})*(,\d+)?$/;

/** `file` is UTF-8, `source` is what messages call it, and `usual` is its format's delimiter. */
export function detectDialect(
  file: ReadableFile,
  source: string,
  usual: number,
  options: DialectOptions,
  warn: Warn,
): { dialect: Dialect; names: string[] } {
  const { size } = file, opening = readBytes(file, 0, Math.min(size, 1024));
  const [preamble, , declared] = PREAMBLE.exec(textOf(opening, 0, opening.length))!;
  const end = size > 0 && readBytes(file, size - 1, 1)[0] === END_OF_FILE_MARK ? size - 1 : size;
  const skipped = options.skipRows ?? 0;
  const start = skipLines(file, new TextEncoder().encode(preamble).length, end, skipped);
  const firstLine = 1 + skipped + (declared ? 1 : 0), given = options.delimiter ?? declared;
  const split = (delimiter: number): Split =>
    splitOn(delimiter, readHead(file, start, end, delimiter), options);
  const { delimiter, titles, rows } = given === undefined
    ? bestSplit(DELIMITERS.map(split), usual, warn)
    : split(parseDelimiter(given));
  const header = checkedHeader(rows[0], source, firstLine, end - start);
  if (titles.length > 0) warn(titlesSkipped(titles, `line ${firstLine + header.line}`));
  if (!options.noHeader && header.cells.every(looksLikeValue)) warn(headerOfValues(header));
  const total = totalLabel(file, header.end, end, delimiter);
  if (total !== undefined) warn(totalsKept(total));
  const body = options.noHeader ? rows : rows.slice(1);
  const width = options.noHeader
    ? Math.max(header.cells.length, usualWidth(rows))
    : header.cells.length;
  const trailing = body.length > 1 &&
    body.every(({ cells }) => cells.length === width + 1 && cells[width] === "");
  return {
    names: uniqueNames(options.noHeader ? new Array(width).fill("") : header.cells),
    dialect: {
      delimiter,
      width,
      spareCells: trailing ? 1 : 0,
      start: options.noHeader ? header.start : header.end,
      end,
      firstLine: firstLine + (options.noHeader ? header.line : header.endLine),
    },
  };
}

function splitOn(delimiter: number, head: readonly HeadRow[], options: DialectOptions): Split {
  const fixed = options.skipRows !== undefined || options.noHeader;
  const tableWidth = usualWidth(head.slice(head.length >> 1));
  const index = fixed ? 0 : findHeader(head, tableWidth), rows = head.slice(index);
  const width = rows[0]?.cells.length ?? 0;
  const weights = rows.map(({ cells, unclosed, strayQuote }): number =>
    unclosed || strayQuote ? 0.01 : cells.length === width ? 1 : cells.length > 1 ? 0.5 : 0.1
  );
  const score = width < 2 ? 0 : weights.reduce((sum, weight) => sum + weight) / head.length;
  return { delimiter, titles: head.slice(0, index), rows, score };
}

function bestSplit(splits: readonly Split[], usual: number, warn: Warn): Split {
  const on = (delimiter: number): Split => splits.find((split) => split.delimiter === delimiter)!;
  const [best, second] = splits.toSorted((a, b) => b.score - a.score);
  if (best.score > 0) {
    if (second.score === best.score) warn(delimiterChosen(best.delimiter, second.delimiter));
    return best;
  }
  // Where the comma is the decimal mark, a spreadsheet saves one column with no delimiter at all.
  const values = on(SEMICOLON).rows.slice(1).map(({ cells }) => cells.join(";"));
  const decimalCommas = usual === COMMA && values.every((value) => DECIMAL_COMMA.test(value)) &&
    values.filter((value) => value.includes(",")).length * 2 > values.length;
  if (!decimalCommas || on(COMMA).rows.every(({ cells }) => cells.length === 1)) return on(usual);
  warn(delimiterChosen(SEMICOLON, COMMA));
  return on(SEMICOLON);
}

function checkedHeader(
  header: HeadRow | undefined,
  source: string,
  firstLine: number,
  bytes: number,
): HeadRow {
  if (header === undefined && bytes <= MAX_ROW_BYTES) {
    throw pulseError("PULSE_IMPORT_SCHEMA_AMBIGUOUS", `${source} has no header and no rows`);
  }
  if (header === undefined || header.cells.length > MAX_FIELDS) {
    const limit = header ? counted(MAX_FIELDS, "column") : counted(MAX_ROW_BYTES, "byte");
    const hint = "Check that it is delimited text, and that its lines end.";
    throw pulseError("SERVICE_RESOURCE", `the header of ${source} has over ${limit}`, {}, hint);
  }
  if (!header.unclosed) return header;
  const line = firstLine + header.line, value = header.cells.at(-1)!;
  throw pulseError(
    "PULSE_IMPORT_ROW_ERROR",
    `${source}, line ${grouped(line)}: ${quote(value)} opens a quote that is never closed`,
    { line, column: header.cells.length, value },
    "Mend the header, or pass over it with --skip-rows.",
  );
}
