import { floatScratch, type Scratch } from "../../column/buffers.ts";
import { type Column, columnOf, gather, type Limbs } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";

/** Gives the buffer for a limb. */
export type Room = (limb: number, length: number) => Float64Array;

const freshRoom: Room = (_, length) => new Float64Array(length);

/** Buffers for one column, which the next batch overwrites. */
export function reusedRoom(): Room {
  const buffers: Scratch<Float64Array>[] = [];
  return (limb, length) => (buffers[limb] ??= floatScratch()).take(length);
}

/** A column of `field` with the given rows of `source`. */
export function take(field: Field, source: Limbs, rows: Int32Array, room: Room): Column {
  const limb = (from: Float64Array, index: number): Float64Array =>
    gather(from, rows, room(index, rows.length));
  return columnOf(field, limb(source.values, 0), source.tails.map((tail, i) => limb(tail, i + 1)));
}

/** Like `take`, with a null wherever a row is -1. */
export function takeOrNull(
  field: Field,
  source: Limbs,
  rows: Int32Array,
  room: Room = freshRoom,
): Column {
  const values = gatherOrNull(source.values, rows, room(0, rows.length));
  const tails = source.tails.map((tail, index) => {
    const taken = gatherOrNull(tail, rows, room(index + 1, rows.length));
    for (let i = 0; i < rows.length; i++) if (rows[i] < 0) taken[i] = 0;
    return taken;
  });
  return columnOf(field, values, tails);
}

function gatherOrNull(source: Float64Array, rows: Int32Array, target: Float64Array): Float64Array {
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (row < 0) target[i] = NaN;
    else target[i] = source[row];
  }
  return target;
}
