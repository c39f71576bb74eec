import { Scratch } from "../../column/buffers.ts";
import type { Limbs } from "../../column/column.ts";
import type { BodyBuffer } from "./body-buffer.ts";
import type { ArrowArray } from "./record-batches.ts";

/** A byte for each row, which is 0 for a null. Left out if no row is null. */
export type Presence = Uint8Array | undefined;

export function byteScratch(): Scratch<Uint8Array> {
  return new Scratch<Uint8Array>(Uint8Array);
}

/** Reads bits into a byte each. The result is valid until the next call. */
export function bitReader(): (buffer: BodyBuffer, start: number, count: number) => Uint8Array {
  const packed = byteScratch(), unpacked = byteScratch();
  return (buffer, start, count) => {
    const bits = buffer.piece(Math.floor(start / 8), Math.ceil((start + count) / 8), packed);
    const out = unpacked.take(count);
    for (let i = 0, bit = start % 8; i < count; i++, bit++) {
      out[i] = bits[bit >> 3] >> (bit & 7) & 1;
    }
    return out;
  };
}

/** Tells which rows of an array have a value, given those in which its parents have one. */
export function presenceReader(): (
  array: ArrowArray,
  start: number,
  count: number,
  parents: Presence,
) => Presence {
  const readBits = bitReader();
  return (array, start, count, parents) => {
    if (start + count > array.length) throw new Error("a nested column is too short");
    if (array.validity === undefined) return parents;
    const present = readBits(array.validity, start, count);
    if (parents) { for (let i = 0; i < count; i++) present[i] &= parents[i]; }
    return present;
  };
}

/** The slot of a null may hold anything. */
export function blankNulls(limbs: Limbs, present: Presence): Limbs {
  if (present === undefined) return limbs;
  const blank = (limb: Float64Array, value: number): void => {
    for (let i = 0; i < present.length; i++) if (present[i] === 0) limb[i] = value;
  };
  blank(limbs.values, NaN);
  for (const tail of limbs.tails) blank(tail, 0);
  return limbs;
}
