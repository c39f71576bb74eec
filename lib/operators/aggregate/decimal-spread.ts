import { floatScratch } from "../../column/buffers.ts";
import { type Column, columnOf } from "../../column/column.ts";
import { divideHalfEven, powerOfTen } from "../../column/decimal.ts";
import { exactAt } from "../../column/exact.ts";
import type { Field } from "../../column/field.ts";
import type { Accumulator } from "../../compute/grouping.ts";
import { ExactSums, type ExactSumsState } from "../../compute/sums.ts";
import { meanScale } from "./exact-results.ts";
import { decimalMean } from "./sum.ts";

/** The square of a smaller integer is exact as a double. */
const LARGEST_PLAIN = 2 ** 26;

/** Gives `finish` each group's variance about its rounded mean, at twice `meanScale`. */
export function decimalVariances(
  source: Field,
  ddof: number,
  finish: (variances: (bigint | null)[]) => Column,
): Accumulator<Column, ExactSumsState[]> {
  const sums = new ExactSums(), squares = new ExactSums(), scratch = floatScratch();
  const widen = powerOfTen(meanScale(source) - source.scale!);
  const variance = (group: number): bigint | null => {
    if (sums.count(group) <= ddof) return null;
    const n = BigInt(sums.count(group)), mean = decimalMean(source, sums, group)!;
    const deviations = BigInt(squares.sum(group)) * widen * widen -
      2n * mean * BigInt(sums.sum(group)) * widen + n * mean * mean;
    return divideHalfEven(deviations, n - BigInt(ddof));
  };
  return {
    update(batch, ids, groups) {
      const column = batch.column(source.name), { values } = column;
      const plain = scratch.take(values.length);
      sums.update(column, ids, groups);
      for (let row = 0; row < values.length; row++) {
        plain[row] = Math.abs(values[row]) > LARGEST_PLAIN ? 0 : values[row] * values[row];
      }
      squares.update(columnOf(source, plain), ids, groups);
      for (let row = 0; row < values.length; row++) {
        if (Math.abs(values[row]) > LARGEST_PLAIN) {
          squares.carry(ids[row], exactAt(column, row) ** 2n);
        }
      }
    },
    state: () => [sums.state(), squares.state()],
    merge(state, ids, groups) {
      sums.merge(state[0], ids, groups);
      squares.merge(state[1], ids, groups);
    },
    finish: (length) => finish(Array.from({ length }, (_, group) => variance(group))),
  };
}

/** The integer nearest to the square root, by Newton's method. */
export function roundedRoot(square: bigint): bigint {
  if (square === 0n) return 0n;
  let root = BigInt(Math.ceil(Math.sqrt(Number(square)) * (1 + 1e-12)));
  while (root * root > square) root = (root + square / root) / 2n;
  return square - root * root > root ? root + 1n : root;
}
