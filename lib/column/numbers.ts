import { floatScratch } from "./buffers.ts";
import type { Column } from "./column.ts";
import { exactAt } from "./exact.ts";

const LARGEST_EXACT_POWER_OF_TEN = 22;

/**
 * The nearest double to each value, in the field's own unit. Only decimals differ from `values`;
 * they are written to `target`.
 */
export function numbersOf(column: Column, target?: Float64Array): Float64Array {
  const { values } = column, scale = column.field.scale ?? 0;
  if (scale === 0) return values;
  const numbers = target ?? new Float64Array(values.length);
  const divisor = Number(`1e${scale}`);
  // One division of two exact doubles rounds correctly; beyond that, the parser does.
  const largestExact = scale <= LARGEST_EXACT_POWER_OF_TEN ? Number.MAX_SAFE_INTEGER : 0;
  for (let row = 0; row < values.length; row++) {
    numbers[row] = Math.abs(values[row]) > largestExact
      ? Number(`${exactAt(column, row)}e-${scale}`)
      : values[row] / divisor;
  }
  return numbers;
}

/** `numbersOf` for one batch after another, into a reused buffer. */
export function numberReader(): (column: Column) => Float64Array {
  const scratch = floatScratch();
  return (column) =>
    column.field.scale ? numbersOf(column, scratch.take(column.values.length)) : column.values;
}
