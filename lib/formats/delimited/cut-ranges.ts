import type { ReadableFile } from "../../storage/file-system.ts";
import type { Dialect } from "./dialect.ts";
import { readHead } from "./head.ts";
import { skipLines } from "./lines.ts";

const LINES_TRIED = 20;
const BYTES_TRIED = 1 << 15;

/**
 * Where each of `count` ranges starts, and the last one ends. A cut is a guess, since a line may
 * start inside quotes; it is right if the reader of the range before it stops there.
 */
export function cutRanges(file: ReadableFile, dialect: Dialect, count: number): number[] {
  const { start, end } = dialect, cuts = [start];
  for (let range = 1; range < count; range++) {
    const near = start + Math.floor((end - start) * range / count);
    cuts.push(likelyRowStart(file, dialect, Math.max(near, cuts[range - 1])));
  }
  return [...cuts, end];
}

function likelyRowStart(file: ReadableFile, dialect: Dialect, near: number): number {
  const { end, delimiter, width, spareCells } = dialect, first = skipLines(file, near, end, 1);
  for (let at = first, tries = 0; tries < LINES_TRIED; tries++, at = skipLines(file, at, end, 1)) {
    const rows = readHead(file, at, Math.min(end, at + BYTES_TRIED), delimiter).slice(0, -1);
    const regular = rows.slice(0, 5).every(({ cells, unclosed, strayQuote }) =>
      cells.length === width + spareCells && !unclosed && !strayQuote &&
      !cells.some((cell) => cell.endsWith('"') && cell.indexOf('"') === cell.length - 1)
    );
    if (regular) return at;
  }
  return first;
}
