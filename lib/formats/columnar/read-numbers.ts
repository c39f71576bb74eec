import { viewOf } from "../../column/byte-view.ts";
import { floatScratch } from "../../column/buffers.ts";
import { type Limbs, NO_TAILS } from "../../column/column.ts";

export const TWO_TO_32 = 2 ** 32;

type Loop = (view: DataView, out: Float64Array) => void;

// A loop each, so that every one stays monomorphic.
const LOOPS = {
  i8(view, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getInt8(i);
  },
  u8(view, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getUint8(i);
  },
  i16(view, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getInt16(i * 2, true);
  },
  u16(view, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getUint16(i * 2, true);
  },
  i32(view, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getInt32(i * 4, true);
  },
  u32(view, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getUint32(i * 4, true);
  },
  f16(view, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getFloat16(i * 2, true);
  },
  f32(view, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getFloat32(i * 4, true);
  },
  f64(view, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getFloat64(i * 8, true);
  },
} satisfies Record<string, Loop>;

/** A little-endian number: signed, unsigned or floating, and its bits. */
export type NumberFormat = keyof typeof LOOPS | "i64" | "u64";

export function widthOf(format: NumberFormat): number {
  return Number(format.slice(1)) / 8;
}

/** Reads all the numbers in some bytes, into buffers that the next call reuses. */
export function numberDecoder(format: NumberFormat): (bytes: Uint8Array) => Limbs {
  const width = widthOf(format), valueScratch = floatScratch(), tailScratch = floatScratch();
  return (bytes) => {
    const view = viewOf(bytes), values = valueScratch.take(bytes.length / width);
    if (format !== "i64" && format !== "u64") {
      LOOPS[format](view, values);
      return { values, tails: NO_TAILS };
    }
    const tail = tailScratch.take(values.length);
    return { values, tails: read64(view, values, tail, format === "i64") ? [tail] : NO_TAILS };
  };
}

/** Whether any value needs its tail. */
function read64(view: DataView, out: Float64Array, tail: Float64Array, signed: boolean): boolean {
  let tailed = false;
  for (let i = 0; i < out.length; i++) {
    const word = view.getInt32(i * 8 + 4, true);
    const high = (signed ? word : word >>> 0) * TWO_TO_32, low = view.getUint32(i * 8, true);
    const rest = tail[i] = high - (out[i] = high + low) + low;
    if (rest !== 0) tailed = true;
  }
  return tailed;
}
