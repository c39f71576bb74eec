/** Columns as the fixed-width values and the bitmaps that both formats store. */

import { viewOf } from "../../column/byte-view.ts";
import { grown } from "../../column/buffers.ts";
import { type Column, tailOf } from "../../column/column.ts";
import { fitsPrecision, MAX_PRECISION } from "../../column/decimal.ts";
import { exactAt } from "../../column/exact.ts";
import { outOfLine } from "../../column/out-of-line.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import { TWO_TO_32 } from "./read-numbers.ts";

/** Bytes that are added at the end, in memory that is used again after `clear`. */
export class ByteBuilder {
  #bytes: Uint8Array = new Uint8Array(0);
  length = 0;

  /** Adds `count` bytes, whose contents are left for the caller to write. */
  extend(count: number): Uint8Array {
    this.#bytes = grown(this.#bytes, this.length + count);
    return this.#bytes.subarray(this.length, this.length += count);
  }

  append(bytes: Uint8Array): void {
    this.extend(bytes.length).set(bytes);
  }

  appendInt32(value: number): void {
    viewOf(this.extend(4)).setInt32(0, value, true);
  }

  contents(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }

  clear(): void {
    this.length = 0;
  }
}

/** Integers are written the same way whether they are signed or not. */
export type FixedFormat = "i8" | "i16" | "i32" | "i64" | "i128" | "i128be" | "f32" | "f64";

type Loop = (column: Column, view: DataView) => void;

const LOOPS: Readonly<Record<FixedFormat, Loop>> = {
  i8({ values }, view) {
    for (let i = 0; i < values.length; i++) view.setInt8(i, values[i]);
  },
  i16({ values }, view) {
    for (let i = 0; i < values.length; i++) view.setInt16(i * 2, values[i], true);
  },
  i32({ values }, view) {
    for (let i = 0; i < values.length; i++) view.setInt32(i * 4, values[i], true);
  },
  i64(column, view) {
    const { values } = column, tail = tailOf(column, 0);
    for (let i = 0; i < values.length; i++) {
      const high = Math.floor(values[i] / TWO_TO_32);
      const low = values[i] - high * TWO_TO_32 + tail[i];
      view.setInt32(i * 8, low, true);
      view.setInt32(i * 8 + 4, high + Math.floor(low / TWO_TO_32), true);
    }
  },
  i128: (column, view) => write128(column, view, true),
  i128be: (column, view) => write128(column, view, false),
  f32({ values }, view) {
    for (let i = 0; i < values.length; i++) view.setFloat32(i * 4, values[i], true);
  },
  f64({ values }, view) {
    for (let i = 0; i < values.length; i++) view.setFloat64(i * 8, values[i], true);
  },
};

/** A null takes its place like any value, as zero or NaN. */
export function writeFixed(out: ByteBuilder, column: Column, format: FixedFormat): void {
  const width = parseInt(format.slice(1)) / 8;
  LOOPS[format](column, viewOf(out.extend(column.values.length * width)));
}

function write128(column: Column, view: DataView, little: boolean): void {
  const { values, field } = column, flip = little ? 0 : 12;
  for (let i = 0, at = 0; i < values.length; i++, at += 16) {
    const value = values[i];
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      const digits = exactAt(column, i);
      if (Math.abs(value) > 9e37 && !fitsPrecision(digits, MAX_PRECISION)) {
        throw pulseError(
          "PULSE_FORMAT_LIMIT",
          `${digits} in column ${quote(field.name)} has more than ${MAX_PRECISION} digits`,
          { column: field.name },
          "Export to CSV or JSON, which keep any number of digits.",
        );
      }
      view.setBigUint64(little ? at : at + 8, digits, little);
      view.setBigInt64(little ? at + 8 : at, digits >> 64n, little);
    } else {
      const sign = value < 0 ? -1 : 0;
      view.setInt32(at + flip, value, little);
      view.setInt32(at + (4 ^ flip), Math.floor(value / TWO_TO_32), little);
      view.setInt32(at + (8 ^ flip), sign);
      view.setInt32(at + (12 ^ flip), sign);
    }
  }
}

export const countNulls = outOfLine((values: Float64Array): number => {
  let nulls = 0;
  for (let i = 0; i < values.length; i++) if (values[i] !== values[i]) nulls++;
  return nulls;
});

/** A bit for each value, from the low bit up: set where the value is at least `least`. */
function writeBits(out: ByteBuilder, values: Float64Array, least: number): void {
  const bits = out.extend((values.length + 7) >> 3).fill(0);
  for (let i = 0; i < values.length; i++) bits[i >> 3] |= +(values[i] >= least) << (i & 7);
}

export function writeBooleans(out: ByteBuilder, values: Float64Array): void {
  writeBits(out, values, 1);
}

export function writePresence(out: ByteBuilder, values: Float64Array): void {
  writeBits(out, values, -Infinity);
}
