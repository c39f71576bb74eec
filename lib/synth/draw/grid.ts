import type { Limbs } from "../../column/column.ts";
import { setExact } from "../../column/exact.ts";
import type { Grid } from "../plan.ts";

const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function isSafe(value: bigint): boolean {
  return -LARGEST_SAFE <= value && value <= LARGEST_SAFE;
}

/** Whether doubles cannot compute every point exactly. */
export function isWide({ origin, unit, steps, pins }: Grid): boolean {
  return Boolean(pins?.size) || ![origin, unit, unit * steps, origin + unit * steps].every(isSafe);
}

/** Replaces steps by their points. A wide grid needs the tails of its type. */
export function placeOnGrid(column: Limbs, grid: Grid): void {
  const { values } = column;
  if (isWide(grid)) {
    for (let i = 0; i < values.length; i++) {
      setExact(column, i, grid.pins?.get(values[i]) ?? pointAt(BigInt(values[i]), grid));
    }
    return;
  }
  const origin = Number(grid.origin), unit = Number(grid.unit);
  for (let i = 0; i < values.length; i++) values[i] = origin + values[i] * unit;
}

function pointAt(step: bigint, { origin, unit, steps }: Grid): bigint {
  return origin + (step < steps ? step : steps) * unit;
}

/** Replaces shares by points, for a grid with more of them than one share can tell apart. */
export function placeOnFineGrid(column: Limbs, finer: readonly Float64Array[], grid: Grid): void {
  const shares = [column.values, ...finer], bits = BigInt(52 * shares.length);
  for (let i = 0; i < column.values.length; i++) {
    let share = 0n;
    for (const part of shares) share = share << 52n | BigInt(Math.floor(part[i] * 2 ** 52));
    setExact(column, i, grid.origin + (share * (grid.steps + 1n) >> bits) * grid.unit);
  }
}
