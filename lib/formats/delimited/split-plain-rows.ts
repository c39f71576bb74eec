import { MAX_TEXT_BYTES } from "../../codec/layout.ts";
import * as ascii from "./ascii.ts";

// V8 folds a module's own constants into its loops, but loads imported ones every time.
const { CR, LF, QUOTE, SPACE } = ascii;

/** A block while it is being filled. */
export interface Filling {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly bounds: Int32Array;
  readonly lines: Uint32Array;
  rows: number;
  /** The line of the next row. */
  line: number;
}

const ONES = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;
const ABOVE_LINE_ENDS = (CR + 1) * ONES;

/**
 * Splits rows from `at` for as long as they are ordinary: one line, `width` cells, no padding and
 * no doubled quotes. It takes those that start before `stop` and end before `end`, and returns
 * where the first other row starts.
 */
export function splitPlainRows(
  block: Filling,
  at: number,
  stop: number,
  end: number,
  delimiter: number,
  width: number,
): number {
  const { bytes, view, bounds, lines } = block, delimiters = Math.imul(delimiter, ONES);
  let { rows, line } = block;
  rowLoop: while (at < stop && rows < lines.length) {
    let i = at, cell = rows * 2 * width, byte = 0;
    const lastCell = cell + 2 * width;
    do {
      let word = view.getInt32(i, true);
      if ((word & 0xff) === QUOTE) {
        const start = ++i;
        while ((byte = bytes[i]) !== QUOTE && byte > CR) i++;
        if (byte !== QUOTE) break rowLoop;
        bounds[cell] = start;
        bounds[cell + 1] = i === start ? i - 1 : i;
        byte = bytes[++i];
      } else {
        if ((word & 0xff) === SPACE) break rowLoop;
        const start = bounds[cell] = i;
        // Four bytes at a time: a high bit marks each delimiter and each control character.
        for (;; word = view.getInt32(i += 4, true)) {
          const other = word ^ delimiters;
          const found = ((other - ONES | 0) & ~other | (word - ABOVE_LINE_ENDS | 0) & ~word) &
            HIGH_BITS;
          if (found === 0) continue;
          i += 31 - Math.clz32(found & (0 - found | 0)) >> 3;
          break;
        }
        if (i > start && bytes[i - 1] === SPACE) break rowLoop;
        bounds[cell + 1] = i;
        byte = bytes[i];
      }
      i++;
      cell += 2;
    } while (byte === delimiter && cell < lastCell);
    const blank = i - at <= width;
    if (cell < lastCell || blank || i - at > MAX_TEXT_BYTES || i >= end) break;
    if (byte === CR) i += bytes[i] === LF ? 1 : 0;
    else if (byte !== LF) break;
    lines[rows++] = line++;
    at = i;
  }
  block.rows = rows;
  block.line = line;
  return at;
}
