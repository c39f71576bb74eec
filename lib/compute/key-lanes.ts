/** Turns key columns into as few doubles a row as hold them without loss. */

import { floatScratch } from "../column/buffers.ts";
import { type Limbs, tailCount, tailOf } from "../column/column.ts";
import { type Field, typeOf } from "../column/field.ts";

/** One double of each row's key. */
export type Lane = (columns: readonly Limbs[]) => Float64Array;

interface Digit {
  readonly column: number;
  /** The count of values that the column can have, with null. */
  readonly radix: number;
}

function radixOf(field: Field): number {
  const { storage, bits } = typeOf(field);
  if (field.dictionary && !field.dictionary.growing) return field.dictionary.size + 1;
  return storage === "f32" || bits > 32 ? Infinity : 2 ** bits + 1;
}

export function lanesOf(fields: readonly Field[]): Lane[] {
  // The widest column becomes the highest digit, so that its small values give small keys.
  const digits = fields.map((field, column) => ({ column, radix: radixOf(field) }))
    .sort((a, b) => a.radix === b.radix ? 0 : a.radix - b.radix);
  const packs: Digit[][] = [];
  let span = Infinity;
  for (const digit of digits) {
    span *= digit.radix;
    if (span > Number.MAX_SAFE_INTEGER) {
      packs.push([]);
      span = digit.radix;
    }
    packs.at(-1)!.push(digit);
  }
  return packs.flatMap((pack): Lane[] => {
    if (pack.length > 1) return [packedLane(pack)];
    const { column } = pack[0];
    const tails = Array.from(
      { length: tailCount(fields[column]) },
      (_, tail): Lane => (columns) => tailOf(columns[column], tail),
    );
    return [(columns) => columns[column].values, ...tails];
  });
}

function packedLane(digits: readonly Digit[]): Lane {
  const scratch = floatScratch();
  return (columns) => {
    const lane = scratch.take(columns[0].values.length).fill(0);
    let weight = 1;
    for (const { column, radix } of digits) {
      addDigit(lane, columns[column].values, weight);
      weight *= radix;
    }
    return lane;
  };
}

/** Null is digit 0. A negative value is read as unsigned. */
function addDigit(lane: Float64Array, values: Float64Array, weight: number): void {
  for (let row = 0; row < lane.length; row++) {
    const value = values[row];
    if (value >= 0) lane[row] += (value + 1) * weight;
    else if (value < 0) lane[row] += (value + 2 ** 32 + 1) * weight;
  }
}
