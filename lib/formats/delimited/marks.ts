/** Kernel code that finds the bytes that shape a row, 64 at a time, and hops from one to the next. */

import type { Frame } from "../../wasm/arena.ts";
import { all, type Code } from "../../wasm/code.ts";
import { loop, provided, step } from "../../wasm/flow.ts";
import type { Variable } from "../../wasm/module.ts";
import { int, lanes, long, type Term } from "../../wasm/terms.ts";
import { CR, QUOTE, SPACE } from "./ascii.ts";

const WINDOW_BYTES = 64, WINDOW_EDGES = 1n | 1n << 63n;

/** Marks are delimiters, quotes, control characters, and at least the spaces next to those. */
export interface Marks {
  /** The address of the last mark, and its byte. */
  readonly at: Variable;
  readonly byte: Variable;
  readonly next: Code;
  /** Leaves `at` just before `address`. */
  startAt(address: Term): Code;
}

export function marksOf({ locals }: Frame, delimiter: number): Marks {
  const [window, at, byte] = locals("i32"), [marks, beside] = locals("i64");
  const [delimiters, quotes, returns, spaces, ...chunks] = Iterator.from(locals("v128")).take(8);
  const bitsOf = (test: (chunk: Variable) => Code): Code =>
    long.or(
      ...chunks.map((chunk, i) =>
        long.shiftLeft(long.fromInt(lanes.highBits(test(chunk))), 16 * i)
      ),
    );
  const isSure = (chunk: Variable): Code =>
    lanes.or(
      lanes.equalBytes(chunk, delimiters),
      lanes.equalBytes(chunk, quotes),
      lanes.equalBytes(lanes.leastBytes(chunk, returns), chunk),
    );
  const refill = loop((again) => [
    step(window, WINDOW_BYTES),
    ...chunks.map((chunk, i) => chunk.set(lanes.load(window, 16 * i))),
    marks.set(bitsOf(isSure)),
    beside.set(long.or(long.shiftLeft(marks, 1), long.shiftRight(marks, 1), WINDOW_EDGES)),
    marks.set(long.or(marks, long.and(beside, bitsOf((chunk) => lanes.equalBytes(chunk, spaces))))),
    again(long.isZero(marks)),
  ]);
  return {
    at,
    byte,
    next: all(
      provided(long.isZero(marks), [refill]),
      at.set(int.add(window, int.fromLong(long.trailingZeros(marks)))),
      marks.set(long.and(marks, long.sub(marks, 1))),
      byte.set(int.load8(at)),
    ),
    startAt: (address) =>
      all(
        delimiters.set(lanes.ofByte(delimiter)),
        quotes.set(lanes.ofByte(QUOTE)),
        returns.set(lanes.ofByte(CR)),
        spaces.set(lanes.ofByte(SPACE)),
        window.set(int.sub(address, WINDOW_BYTES)),
        at.set(int.sub(address, 1)),
      ),
  };
}
