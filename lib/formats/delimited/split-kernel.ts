/** The kernel of `splitPlainRows`. It gives the cells that `RowScanner` would, or gives up. */

import { MAX_TEXT_BYTES } from "../../codec/layout.ts";
import { fixed, type Frame, type Kernel, kernel } from "../../wasm/arena.ts";
import { all, type Code } from "../../wasm/code.ts";
import { block, type Jump, loop, provided, step, whilst } from "../../wasm/flow.ts";
import type { Variable } from "../../wasm/module.ts";
import { int, long, type Term } from "../../wasm/terms.ts";
import { CR, LF, QUOTE, SPACE } from "./ascii.ts";
import { marksOf } from "./marks.ts";

/** Set in the end of a cell whose doubled quotes are still to be undone. */
const ESCAPED = 1 << 30;

/** The rows and the line of the block, on the way into the kernel and out of it. */
export const counts: Uint32Array = fixed(Uint32Array, 2);

function is(address: Term, wanted: number, offset = 0): Code {
  return int.equal(int.load8(address, offset), wanted);
}

/** With `spare`, a row may have an empty cell after its last column. */
export function splitter(delimiter: number, spare: boolean): Kernel {
  return kernel(9, (frame) => {
    const [text, rowStart, stop, end, bounds, pitch, width, lines, mostRows] = frame.parameters;
    const [row, line, start, close, cell, lastCell, flag] = frame.locals("i32");
    // Of one row: its line ends in quotes, its flags, and the bytes of its cells of only spaces.
    const [breaks, flags, blanks] = frame.locals("i32");
    const { at, byte, next, startAt } = marksOf(frame, delimiter);
    const isPadding = (value: Term): Code => int.equal(value, delimiter === SPACE ? -1 : SPACE);
    const isInsideCell = int.or(int.equal(byte, QUOTE), isPadding(byte));
    const nextMustFollow = (giveUp: Jump): Code =>
      all(close.set(at.get), next, giveUp(int.unequal(at, int.add(close, 1))));

    const quotedCell = (giveUp: Jump): Code[] => [
      whilst(int.below(at, start), next),
      flag.set(int.of(0)),
      loop((again) => [
        next,
        provided(int.unequal(byte, QUOTE), [
          again(int.above(byte, CR)),
          giveUp(int.notBelow(at, end)),
          step(
            breaks,
            int.choose(int.equal(byte, CR), int.isZero(is(at, LF, 1)), int.equal(byte, LF)),
          ),
          again(),
        ]),
        provided(is(at, QUOTE, 1), [next, flag.set(int.of(ESCAPED)), again()]),
      ]),
      nextMustFollow(giveUp),
      step(start),
      // The empty string ends before it starts.
      close.set(int.add(int.sub(close, int.equal(close, start)), flag)),
      flags.set(int.or(flags, flag)),
    ];

    // `close` comes in as the start of the cell before its padding.
    const bareCell = [
      whilst(isInsideCell, next),
      provided(int.equal(start, at), [step(blanks, int.sub(at, close))]),
      close.set(at.get),
      whilst(
        int.and(isPadding(int.load8(int.sub(close, 1))), int.above(close, start)),
        step(close, -1),
      ),
    ];

    const cells = (giveUp: Jump): Code =>
      loop((again) => [
        start.set(int.add(at, 1)),
        next,
        close.set(at.get),
        provided(int.unequal(byte, delimiter), [provided(isInsideCell, [
          close.set(start.get),
          whilst(isPadding(int.load8(start)), step(start)),
          provided(is(start, QUOTE), quotedCell(giveUp), bareCell),
        ])]),
        long.stores[8](
          cell,
          long.or(
            long.fromInt(int.sub(start, text)),
            long.shiftLeft(long.fromInt(int.sub(close, text)), 32),
          ),
        ),
        step(cell, pitch),
        provided(int.below(cell, lastCell), [again(int.equal(byte, delimiter)), giveUp()]),
      ]);

    const lineEnd = (giveUp: Jump): Code[] => [
      spare ? provided(int.equal(byte, delimiter), [nextMustFollow(giveUp)]) : [],
      giveUp(int.notBelow(int.add(at, 1), end)),
      provided(int.unequal(byte, LF), [
        giveUp(int.unequal(byte, CR)),
        provided(is(at, LF, 1), [next]),
      ]),
    ];

    const firstCell = cell.set(int.add(bounds, int.shiftLeft(row, 3)));
    return [
      row.set(int.load(counts.byteOffset)),
      line.set(int.load(counts.byteOffset, 4)),
      startAt(rowStart),
      block((giveUp) => [
        whilst(
          int.and(int.below(rowStart, stop), int.below(row, mostRows)),
          ...[breaks, flags, blanks].map((count) => count.set(int.of(0))),
          firstCell,
          lastCell.set(int.add(cell, int.mul(pitch, width))),
          cells(giveUp),
          giveUp(int.below(int.sub(at, rowStart, blanks), width)),
          giveUp(int.above(int.sub(at, rowStart), MAX_TEXT_BYTES)),
          ...lineEnd(giveUp),
          // This changes the text, so it waits until the row is sure to be taken.
          provided(flags, [
            firstCell,
            whilst(int.below(cell, lastCell), unescape(frame, text, cell), step(cell, pitch)),
          ]),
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
  });
}

function unescape({ locals }: Frame, text: Variable, cell: Variable): Code {
  const [from, to, end, byte] = locals("i32");
  return provided(int.notBelow(int.load(cell, 4), ESCAPED), [
    from.set(int.add(text, int.load(cell))),
    to.set(from.get),
    end.set(int.add(text, int.sub(int.load(cell, 4), ESCAPED))),
    loop((again) => [
      byte.set(int.load8(from)),
      int.store8(to, byte),
      provided(int.equal(byte, QUOTE), [step(from)]),
      step(from),
      step(to),
      again(int.below(from, end)),
    ]),
    int.store(cell, int.sub(to, text), 4),
  ]);
}
