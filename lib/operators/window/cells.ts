/** Single values of a partition. */

import type { Column, Limbs } from "../../column/column.ts";
import { MAX_PRECISION, powerOfTen } from "../../column/decimal.ts";
import { setExact } from "../../column/exact.ts";
import type { Field } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { Scope } from "../scope.ts";

const TOTAL_LIMIT = powerOfTen(MAX_PRECISION);

export function copyCell(source: Limbs, from: number, target: Limbs, to: number): void {
  target.values[to] = source.values[from];
  for (let i = 0; i < source.tails.length; i++) target.tails[i][to] = source.tails[i][from];
}

/** One value minus another. It keeps the low digits of long integers that are close together. */
export function difference({ values, tails }: Limbs, left: number, right: number): number {
  let gap = values[left] - values[right];
  for (let i = 0; i < tails.length; i++) gap += tails[i][left] - tails[i][right];
  return gap;
}

/** Whether two rows hold the same value, or both are null. */
export function sameCell({ values, tails }: Limbs, left: number, right: number): boolean {
  const a = values[left], b = values[right];
  if (a !== b) return a !== a && b !== b;
  for (let i = 0; i < tails.length; i++) if (tails[i][left] !== tails[i][right]) return false;
  return true;
}

/** What stands for 1 among the values of a numeric field. */
export function unitOf(field: Field): number {
  return Number(`1e${field.scale ?? 0}`);
}

/** Writes a sum or a difference to a column of a `totalField`. */
export function setTotal(output: Column, row: number, total: bigint, scope: Scope): void {
  if (total >= TOTAL_LIMIT || total <= -TOTAL_LIMIT) {
    const { name } = output.field;
    const message = `a value of ${quote(name)} needs more than ${MAX_PRECISION} digits`;
    throw scope.error(message, "PULSE_DECIMAL_OVERFLOW", { field: name });
  }
  setExact(output, row, total);
}
