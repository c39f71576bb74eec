/** Kernels that give a value for each ordinary cell of a column, and list the rows of the others. */

import type { Cells } from "../../formats/delimited/cells.ts";
import { fixed, type Frame, inReach, type Kernel, kernel } from "../../wasm/arena.ts";
import { all, type Code } from "../../wasm/code.ts";
import { block, type Jump, loop, provided, step } from "../../wasm/flow.ts";
import type { Variable } from "../../wasm/module.ts";
import { int, long, real } from "../../wasm/terms.ts";

/** The most rows of one call. What a kernel notes about them stays in the nearest cache. */
export const RUN = 512;

const missed = fixed(Int32Array, RUN);

export interface CellFrame extends Frame {
  /** The addresses between which the cell lies. */
  readonly start: Variable;
  readonly end: Variable;
  /** Counts from 0 in each call. */
  readonly row: Variable;
  /** A loop over the cells, with `start`, `end` and `row` set. */
  eachCell(...body: Code[]): Code;
  /** The same for the cells that are not null. The body gives a value, or jumps to `miss`. */
  eachValue(body: (give: (value: Code) => Code, miss: Jump) => Code[]): Code;
}

/** The frame has `extras` parameters, which are the last arguments of `runCells`. */
export function cellKernel(extras: number, write: (frame: CellFrame) => Code[]): Kernel {
  return kernel(
    5 + extras,
    ({ parameters: [text, bounds, stride, rows, values, ...rest], locals }) => {
      const [start, end, row, cell, misses] = locals("i32"), [pair] = locals("i64");
      const eachCell = (...body: Code[]): Code =>
        all(
          row.set(int.of(0)),
          cell.set(bounds.get),
          loop((again) => [
            pair.set(long.loads[8](cell)),
            start.set(int.add(text, int.fromLong(pair))),
            end.set(int.add(text, int.fromLong(long.shiftRight(pair, 32)))),
            ...body,
            step(cell, stride),
            step(row),
            again(int.below(row, rows)),
          ]),
        );
      const eachValue: CellFrame["eachValue"] = (body) =>
        eachCell(block((next) => {
          const give = (value: Code): Code =>
            all(real.store(int.add(values, int.shiftLeft(row, 3)), value), next());
          return [
            provided(int.equal(start, end), [give(real.of(NaN))]),
            block((miss) => body(give, miss)),
            int.store(int.shiftLeft(misses, 2), row, missed.byteOffset),
            step(misses),
          ];
        }));
      return [
        ...write({ parameters: rest, locals, start, end, row, eachCell, eachValue }),
        misses.get,
      ];
    },
  );
}

export function cellsInReach({ bytes, bounds }: Cells, values: Float64Array): boolean {
  return inReach(bytes) && inReach(bounds) && inReach(values);
}

/**
 * Fills up to `RUN` of `values`, from the row `from`. Returns the rows that it left out, in order
 * and counted from `from`, in a buffer that the next call reuses.
 */
export function runCells(
  run: Kernel,
  { bytes, bounds, first, stride }: Cells,
  values: Float64Array,
  from: number,
  ...extras: number[]
): Int32Array {
  const count = run(
    bytes.byteOffset,
    bounds.byteOffset + 4 * (first + from * stride),
    4 * stride,
    Math.min(RUN, values.length - from),
    values.byteOffset + 8 * from,
    ...extras,
  );
  return missed.subarray(0, count);
}
