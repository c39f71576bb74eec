import { floatScratch, type Scratch } from "../../column/buffers.ts";
import { type Column, columnOf, type Limbs } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";

/** Gives the buffer for a limb. */
export type Room = (limb: number, length: number) => Float64Array;

const freshRoom: Room = (_, length) => new Float64Array(length);

/** Buffers for one column, which the next batch overwrites. */
export function reusedRoom(): Room {
  const buffers: Scratch<Float64Array>[] = [];
  return (limb, length) => (buffers[limb] ??= floatScratch()).take(length);
}

/** A column of `field` with the given rows of `source`, and a null wherever a row is -1. */
export function takeOrNull(
  field: Field,
  source: Limbs,
  rows: Int32Array,
  room: Room = freshRoom,
): Column {
  return columnOf(
    field,
    gatherOr(NaN, source.values, rows, room(0, rows.length)),
    source.tails.map((tail, index) => gatherOr(0, tail, rows, room(index + 1, rows.length))),
  );
}

function gatherOr(
  absent: number,
  source: Float64Array,
  rows: Int32Array,
  target: Float64Array,
): Float64Array {
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    target[i] = row < 0 ? absent : source[row];
  }
  return target;
}
