import { fixed, type Frame, inReach, type Kernel, kernel } from "../../wasm/arena.ts";
import { MAX_TEXT_BYTES } from "../../codec/layout.ts";
import { all, type Code } from "../../wasm/code.ts";
import { block, type Jump, loop, provided, step, whilst } from "../../wasm/flow.ts";
import { int, lanes, long, type Term } from "../../wasm/terms.ts";
import { CR, LF, QUOTE, SPACE } from "./ascii.ts";
import type { Dialect } from "./dialect.ts";

/** A block while it is being filled. */
export interface Filling {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** Column after column, each with `pitch` integers. */
  readonly bounds: Int32Array;
  readonly pitch: number;
  readonly lines: Uint32Array;
  rows: number;
  /** The line of the next row. */
  line: number;
}

/** Set in the end of a cell whose doubled quotes are still to be undone. */
const ESCAPED = 1 << 30;
/** The rows and the line of the block, on the way into the kernel and out of it. */
const counts = fixed(Uint32Array, 2);
const kernels = new Map<string, Kernel>();

/**
 * Splits rows from `at` for as long as they are ordinary: with the table's count of cells, and no
 * stray quotes or control characters. It takes those that start before `stop` and end before `end`,
 * where there must be a line feed, and returns where the first other row starts.
 */
export function splitPlainRows(
  filling: Filling,
  at: number,
  stop: number,
  end: number,
  { delimiter, width, spareCells }: Pick<Dialect, "delimiter" | "width" | "spareCells">,
): number {
  const { bytes, bounds, pitch, lines } = filling, key = `${delimiter} ${spareCells > 0}`;
  if (!inReach(bytes) || !inReach(bounds) || !inReach(lines)) return at;
  if (!kernels.has(key)) {
    kernels.set(key, kernel(9, (frame) => writeSplitter(frame, delimiter, spareCells > 0)));
  }
  const text = bytes.byteOffset;
  counts[0] = filling.rows;
  counts[1] = filling.line;
  const next = kernels.get(key)!(
    text,
    text + at,
    text + stop,
    text + end,
    bounds.byteOffset,
    4 * pitch,
    4 * pitch * width,
    lines.byteOffset,
    lines.length,
  );
  filling.rows = counts[0];
  filling.line = counts[1];
  return next - text;
}

/** The kernel finds the bytes that matter 64 at a time, and then hops from one mark to the next. */
function writeSplitter({ parameters, locals }: Frame, delimiter: number, spare: boolean): Code[] {
  const [text, rowStart, stop, end, bounds, pitch, boundsBytes, lines, mostRows] = parameters;
  const [row, line, breaks, window, at, byte, start, close, cell, lastCell] = locals("i32");
  const [filled, escapes, flag] = locals("i32"), [marks] = locals("i64");
  const [chunk, delimiters, quotes, returns] = locals("v128");
  const is = (address: Term, wanted: number, offset = 0): Code =>
    int.equal(int.load8(address, offset), wanted);

  const marksAt = (offset: number): Code => {
    const control = lanes.equalBytes(lanes.leastBytes(chunk, returns), chunk);
    const found = lanes.or(
      lanes.equalBytes(chunk, delimiters),
      lanes.equalBytes(chunk, quotes),
      control,
    );
    const bits = long.shiftLeft(long.fromInt(lanes.highBits(found)), offset);
    return all(chunk.set(lanes.load(window, offset)), bits);
  };
  const nextMark = all(
    whilst(
      long.isZero(marks),
      step(window, 64),
      marks.set(long.or(...[0, 16, 32, 48].map(marksAt))),
    ),
    at.set(int.add(window, int.fromLong(long.trailingZeros(marks)))),
    marks.set(long.and(marks, long.sub(marks, 1))),
    byte.set(int.load8(at)),
  );

  const endsInSpace = is(int.sub(close, 1), SPACE);
  const bareCell = [
    loop((again) => [nextMark, again(int.equal(byte, QUOTE))]),
    close.set(at.get),
    delimiter === SPACE ? [] : provided(endsInSpace, [
      whilst(int.and(endsInSpace, int.above(close, start)), step(close, -1)),
    ]),
  ];

  const quotedCell = (giveUp: Jump): Code[] => [
    nextMark,
    flag.set(int.of(0)),
    loop((again) => [
      nextMark,
      provided(int.unequal(byte, QUOTE), [
        again(int.above(byte, CR)),
        giveUp(int.notBelow(at, end)),
        step(
          breaks,
          int.or(int.equal(byte, LF), int.and(int.equal(byte, CR), int.isZero(is(at, LF, 1)))),
        ),
        again(),
      ]),
      provided(is(at, QUOTE, 1), [nextMark, flag.set(int.of(ESCAPED)), again()]),
    ]),
    close.set(at.get),
    nextMark,
    giveUp(int.unequal(at, int.add(close, 1))),
    step(start),
    // The empty string ends before it starts.
    close.set(int.add(int.sub(close, int.equal(close, start)), flag)),
    escapes.set(int.or(escapes, flag)),
  ];

  const firstCell = cell.set(int.add(bounds, int.shiftLeft(row, 3)));
  const cells = (giveUp: Jump): Code =>
    loop((again) => [
      start.set(int.add(at, 1)),
      delimiter === SPACE ? [] : whilst(is(start, SPACE), step(start)),
      provided(is(start, QUOTE), quotedCell(giveUp), bareCell),
      int.store(cell, int.sub(start, text)),
      int.store(cell, int.sub(close, text), 4),
      filled.set(int.or(filled, int.xor(start, close))),
      step(cell, pitch),
      provided(int.below(cell, lastCell), [again(int.equal(byte, delimiter)), giveUp()]),
    ]);

  const lineEnd = (giveUp: Jump): Code[] => [
    !spare ? [] : provided(int.equal(byte, delimiter), [
      close.set(at.get),
      nextMark,
      giveUp(int.unequal(at, int.add(close, 1))),
    ]),
    giveUp(int.notBelow(int.add(at, 1), end)),
    provided(int.unequal(byte, LF), [
      giveUp(int.unequal(byte, CR)),
      provided(is(at, LF, 1), [nextMark]),
    ]),
  ];

  // This changes the text, so it waits until the row is sure to be taken.
  const undoEscapes = [
    firstCell,
    loop((again) => [
      provided(int.notBelow(int.load(cell, 4), ESCAPED), [
        start.set(int.add(text, int.load(cell))),
        flag.set(int.add(text, int.sub(int.load(cell, 4), ESCAPED))),
        close.set(start.get),
        loop((again) => [
          byte.set(int.load8(start)),
          int.store8(close, byte),
          step(close),
          provided(int.equal(byte, QUOTE), [step(start)]),
          step(start),
          again(int.below(start, flag)),
        ]),
        int.store(cell, int.sub(close, text), 4),
      ]),
      step(cell, pitch),
      again(int.below(cell, lastCell)),
    ]),
  ];

  return [
    delimiters.set(lanes.ofByte(delimiter)),
    quotes.set(lanes.ofByte(QUOTE)),
    returns.set(lanes.ofByte(CR)),
    row.set(int.load(counts.byteOffset)),
    line.set(int.load(counts.byteOffset, 4)),
    window.set(int.sub(rowStart, 64)),
    at.set(int.sub(rowStart, 1)),
    block((giveUp) => [
      whilst(
        int.and(int.below(rowStart, stop), int.below(row, mostRows)),
        ...[filled, escapes, breaks].map((count) => count.set(int.of(0))),
        firstCell,
        lastCell.set(int.add(cell, boundsBytes)),
        cells(giveUp),
        ...lineEnd(giveUp),
        giveUp(int.or(int.isZero(filled), int.above(int.sub(at, rowStart), MAX_TEXT_BYTES))),
        provided(escapes, undoEscapes),
        int.store(int.add(lines, int.shiftLeft(row, 2)), line),
        step(row),
        step(line, int.add(breaks, 1)),
        rowStart.set(int.add(at, 1)),
      ),
    ]),
    int.store(counts.byteOffset, row),
    int.store(counts.byteOffset, line, 4),
    rowStart.get,
  ];
}
