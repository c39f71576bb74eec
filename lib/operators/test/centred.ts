import type { Column } from "../../column/column.ts";
import { exactAt } from "../../column/exact.ts";
import type { Field } from "../../column/field.ts";
import { numbersOf } from "../../column/numbers.ts";

interface Centred {
  /** Each value less the origin of its group. */
  readonly numbers: Float64Array;
  originOf(group: number): number;
}

/** What a field's stored values are divided by. Only a decimal's is not 1. */
export function divisorOf({ scale = 0 }: Field): number {
  return Number(`1e${scale}`);
}

/**
 * Values wider than a double are measured exactly from the one nearest to zero in their group, so
 * that the digits in which they differ survive. All others are measured from zero.
 */
export function centred(column: Column, groupOf?: Int32Array): Centred {
  if (column.tails.length === 0) return { numbers: numbersOf(column), originOf: () => 0 };
  const { values } = column, divisor = divisorOf(column.field), nearest: number[] = [];
  values.forEach((value, row) => {
    const group = groupOf?.[row] ?? 0;
    if (Math.abs(value) < Math.abs(nearest[group] ?? Infinity)) nearest[group] = value;
  });
  const origins = nearest.map(BigInt);
  return {
    numbers: values.map((value, row) =>
      Number.isNaN(value)
        ? NaN
        : Number(exactAt(column, row) - origins[groupOf?.[row] ?? 0]) / divisor
    ),
    originOf: (group) => nearest[group] / divisor,
  };
}
