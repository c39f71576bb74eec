/**
 * Loops that copy one field out of a block of records. There is one per storage, so that each is
 * compiled for a single kind of load. `at` is the field's offset and `stride` the record size.
 */

import type { Limbs } from "../column/column.ts";
import { setExact } from "../column/exact.ts";

export const TWO_TO_32 = 2 ** 32;
export const SIGN_BIT = -(2 ** 31);

/** Returns the largest value, so that dictionary ids can be checked without another pass. */
type UnsignedGather = (view: DataView, at: number, stride: number, out: Float64Array) => number;

export const gatherU8: UnsignedGather = (view, at, stride, out) => {
  let largest = 0;
  for (let row = 0; row < out.length; row++, at += stride) {
    const value = view.getUint8(at);
    out[row] = value;
    if (value > largest) largest = value;
  }
  return largest;
};

export const gatherU16: UnsignedGather = (view, at, stride, out) => {
  let largest = 0;
  for (let row = 0; row < out.length; row++, at += stride) {
    const value = view.getUint16(at, true);
    out[row] = value;
    if (value > largest) largest = value;
  }
  return largest;
};

export const gatherU32: UnsignedGather = (view, at, stride, out) => {
  let largest = 0;
  for (let row = 0; row < out.length; row++, at += stride) {
    const value = view.getUint32(at, true);
    out[row] = value;
    if (value > largest) largest = value;
  }
  return largest;
};

export function gatherI32(view: DataView, at: number, stride: number, out: Float64Array): void {
  for (let row = 0; row < out.length; row++, at += stride) out[row] = view.getInt32(at, true);
}

export function gatherF32(view: DataView, at: number, stride: number, out: Float64Array): void {
  for (let row = 0; row < out.length; row++, at += stride) out[row] = view.getFloat32(at, true);
}

export function gatherF64(view: DataView, at: number, stride: number, out: Float64Array): void {
  for (let row = 0; row < out.length; row++, at += stride) out[row] = view.getFloat64(at, true);
}

/** `nullBit` follows the value's bits; it is 0 for a type without null. */
export function gatherPacked(
  view: DataView,
  at: number,
  stride: number,
  out: Float64Array,
  shift: number,
  valueMask: number,
  nullBit: number,
): void {
  for (let row = 0; row < out.length; row++, at += stride) {
    const bits = view.getUint8(at) >> shift;
    out[row] = (bits & nullBit) === 0 ? bits & valueMask : NaN;
  }
}

export function gather64(
  view: DataView,
  at: number,
  stride: number,
  { values, tails: [tail] }: Limbs,
  signed: boolean,
  nullable: boolean,
): void {
  const nullHigh = signed ? SIGN_BIT : -1, nullLow = signed ? 0 : TWO_TO_32 - 1;
  for (let row = 0; row < values.length; row++, at += stride) {
    const low = view.getUint32(at, true), high = view.getInt32(at + 4, true);
    if (nullable && high === nullHigh && low === nullLow) {
      values[row] = NaN;
      tail[row] = 0;
    } else {
      // The product is exact, so the sum rounds once and the tail is what it lost.
      const upper = (signed ? high : high >>> 0) * TWO_TO_32;
      const value = values[row] = upper + low;
      tail[row] = upper - value + low;
    }
  }
}

export function gather128(
  view: DataView,
  at: number,
  stride: number,
  out: Limbs,
  nullable: boolean,
): void {
  const { values, tails: [first, second] } = out;
  for (let row = 0; row < values.length; row++, at += stride) {
    const low = view.getUint32(at, true), high = view.getInt32(at + 4, true);
    const third = view.getInt32(at + 8, true), top = view.getInt32(at + 12, true);
    first[row] = second[row] = 0;
    if (top === third && third === high >> 20 && (third === 0 || third === -1)) {
      values[row] = high * TWO_TO_32 + low;
    } else if (nullable && top === SIGN_BIT && (third | high | low) === 0) {
      values[row] = NaN;
    } else {
      setExact(out, row, view.getBigInt64(at + 8, true) << 64n | view.getBigUint64(at, true));
    }
  }
}

/** Turns `sentinel` into null, and returns the largest value that remains. */
export function markNulls(values: Float64Array, sentinel: number): number {
  let largest = -1;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value === sentinel) values[row] = NaN;
    else if (value > largest) largest = value;
  }
  return largest;
}
