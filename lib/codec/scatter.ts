/** Writes one column into a block of records: the reverse of `gather.ts`. */

import { type Limbs, tailOf } from "../column/column.ts";
import { exactAt } from "../column/exact.ts";
import { typeOf } from "../column/field.ts";
import { SIGN_BIT, TWO_TO_32 } from "./gather.ts";
import type { Slot } from "./layout.ts";

/** The values must fit the slot's type. Packed fields are ORed in, so their bytes start as zero. */
export function scatter(column: Limbs, slot: Slot, block: DataView, stride: number): void {
  const { storage, bits, nullable } = typeOf(slot.field);
  const { values } = column, at = slot.byteOffset;
  switch (storage) {
    case "u1":
    case "u4":
      return scatterPacked(
        values,
        block,
        at,
        stride,
        slot.bitPosition,
        nullable ? 1 << bits - 1 : 0,
      );
    case "u8":
      return scatter8(values, block, at, stride);
    case "u16":
      return scatter16(values, block, at, stride);
    case "u32":
    case "i32":
      return scatter32(values, block, at, stride, storage === "i32" ? SIGN_BIT : -1);
    case "f32":
      return scatterF32(values, block, at, stride);
    case "f64":
      return scatterF64(values, block, at, stride);
    case "u64":
    case "i64":
      return scatter64(column, block, at, stride, storage === "i64");
    case "i128":
      return scatter128(column, block, at, stride);
  }
}

function scatterPacked(
  values: Float64Array,
  block: DataView,
  at: number,
  stride: number,
  shift: number,
  nullBit: number,
): void {
  for (let row = 0; row < values.length; row++, at += stride) {
    const value = values[row];
    block.setUint8(at, block.getUint8(at) | (value === value ? value : nullBit) << shift);
  }
}

function scatter8(values: Float64Array, block: DataView, at: number, stride: number): void {
  for (let row = 0; row < values.length; row++, at += stride) {
    const value = values[row];
    block.setUint8(at, value === value ? value : -1);
  }
}

function scatter16(values: Float64Array, block: DataView, at: number, stride: number): void {
  for (let row = 0; row < values.length; row++, at += stride) {
    const value = values[row];
    block.setUint16(at, value === value ? value : -1, true);
  }
}

function scatter32(
  values: Float64Array,
  block: DataView,
  at: number,
  stride: number,
  sentinel: number,
): void {
  for (let row = 0; row < values.length; row++, at += stride) {
    const value = values[row];
    block.setInt32(at, value === value ? value : sentinel, true);
  }
}

// NaN has many bit patterns. Writing one of them keeps equal tables equal as bytes.
const NAN_32 = 0x7fc00000;
const NAN_64_HIGH = 0x7ff80000;

function scatterF32(values: Float64Array, block: DataView, at: number, stride: number): void {
  for (let row = 0; row < values.length; row++, at += stride) {
    const value = values[row];
    if (value === value) block.setFloat32(at, value, true);
    else block.setInt32(at, NAN_32, true);
  }
}

function scatterF64(values: Float64Array, block: DataView, at: number, stride: number): void {
  for (let row = 0; row < values.length; row++, at += stride) {
    const value = values[row];
    if (value === value) block.setFloat64(at, value, true);
    else setHalves(block, at, 0, NAN_64_HIGH);
  }
}

function scatter64(
  column: Limbs,
  block: DataView,
  at: number,
  stride: number,
  signed: boolean,
): void {
  const { values } = column, tail = tailOf(column, 0);
  for (let row = 0; row < values.length; row++, at += stride) {
    const value = values[row];
    if (value === value) setSum(block, at, value, tail[row]);
    else setHalves(block, at, signed ? 0 : -1, signed ? SIGN_BIT : -1);
  }
}

function scatter128(column: Limbs, block: DataView, at: number, stride: number): void {
  const { values } = column;
  for (let row = 0; row < values.length; row++, at += stride) {
    const value = values[row];
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) {
      const sign = value < 0 ? -1 : 0;
      setSum(block, at, value, 0);
      setHalves(block, at + 8, sign, sign);
    } else {
      const exact = value === value ? exactAt(column, row) : -(1n << 127n);
      block.setBigUint64(at, exact, true);
      block.setBigInt64(at + 8, exact >> 64n, true);
    }
  }
}

/** Writes the 64-bit integer `value + tail`. */
function setSum(block: DataView, at: number, value: number, tail: number): void {
  const high = Math.floor(value / TWO_TO_32), low = value - high * TWO_TO_32 + tail;
  setHalves(block, at, low, high + Math.floor(low / TWO_TO_32));
}

function setHalves(block: DataView, at: number, low: number, high: number): void {
  block.setInt32(at, low, true);
  block.setInt32(at + 4, high, true);
}
