/** Parquet's hybrid of repeated and bit-packed runs, which holds levels and dictionary indices. */

import { viewOf } from "../../column/byte-view.ts";
import { rowScratch } from "../../column/buffers.ts";
import { outOfLine } from "../../column/out-of-line.ts";

/** The widest value that one 32-bit load holds at any bit offset. */
const MOST_BITS_IN_A_LOAD = 25;

/** The bits that the numbers 0 to `largest` need. */
export function bitsFor(largest: number): number {
  return 32 - Math.clz32(largest);
}

/** `width` (up to 32) bits that start `bit` bits after `bytes[at]`. Bits past the end are zero. */
export function bitsAt(bytes: Uint8Array, at: number, bit: number, width: number): number {
  const i = at + (bit >>> 3), shift = bit & 7;
  let value = (bytes[i] | bytes[i + 1] << 8 | bytes[i + 2] << 16 | bytes[i + 3] << 24) >>> shift;
  if (shift + width > 32) value |= bytes[i + 4] << 32 - shift;
  return width === 32 ? value | 0 : value & ~(-1 << width);
}

/** Fills `bytes` with values of up to 24 bits, and then with zeros. */
export const packBits = outOfLine((values: Int32Array, width: number, bytes: Uint8Array): void => {
  const view = viewOf(bytes);
  let pending = 0, bits = 0, at = 0;
  for (let i = 0; i < values.length; i++) {
    pending |= values[i] << bits;
    if ((bits += width) < 32) continue;
    view.setInt32(at, pending, true);
    at += 4;
    bits -= 32;
    pending = values[i] >> width - bits;
  }
  for (; at < bytes.length; pending >>>= 8) bytes[at++] = pending;
});

/** Decodes runs a piece at a time, so that a long page needs no long buffer. */
export class RunDecoder {
  readonly #out = rowScratch();
  #bytes: Uint8Array = new Uint8Array(0);
  #view = viewOf(this.#bytes);
  #width = 0;
  #at = 0;
  /** Bits of `#bytes[#at]` that have been read. */
  #bit = 0;
  #leftInRun = 0;
  #packed = false;
  #repeated = 0;

  start(bytes: Uint8Array, width: number): void {
    if (width > 32) throw new Error("a bit width is out of range");
    [this.#bytes, this.#view, this.#width] = [bytes, viewOf(bytes), width];
    this.#at = this.#bit = this.#leftInRun = 0;
  }

  /** Skips `count` values, but only if they all lie in one run of `value`. */
  skipRun(count: number, value: number): boolean {
    if (this.#leftInRun === 0) this.#nextRun();
    if (this.#packed || this.#repeated !== value || this.#leftInRun < count) return false;
    this.#leftInRun -= count;
    return true;
  }

  /** The result is valid until the next call. */
  read(count: number): Int32Array {
    const out = this.#out.take(count);
    for (let done = 0; done < count;) {
      if (this.#leftInRun === 0) this.#nextRun();
      const end = Math.min(count, done + this.#leftInRun);
      if (this.#packed) this.#unpack(out, done, end);
      else out.fill(this.#repeated, done, end);
      this.#leftInRun -= end - done;
      done = end;
    }
    return out;
  }

  #nextRun(): void {
    const view = this.#view;
    let header = 0;
    for (let byte = 128, shift = 0; byte > 127; shift += 7) {
      header |= ((byte = view.getUint8(this.#at++)) & 127) << shift;
    }
    this.#packed = (header & 1) === 1;
    this.#leftInRun = (header >>> 1) * (this.#packed ? 8 : 1);
    if (this.#packed) return;
    this.#repeated = 0;
    for (let shift = 0; shift < this.#width; shift += 8) {
      this.#repeated |= view.getUint8(this.#at++) << shift;
    }
  }

  #unpack(out: Int32Array, start: number, end: number): void {
    const bytes = this.#bytes, view = this.#view, width = this.#width, at = this.#at;
    const mask = ~(-1 << width), bitsLeft = (bytes.length - at) * 8;
    let bit = this.#bit, i = start;
    if (bit + (end - start) * width > bitsLeft) throw new RangeError();
    const lastLoad = width <= MOST_BITS_IN_A_LOAD ? Math.min(bitsLeft - 32, 2 ** 30) : -1;
    for (; i < end && bit <= lastLoad; i++, bit += width) {
      out[i] = view.getInt32(at + (bit >>> 3), true) >>> (bit & 7) & mask;
    }
    for (; i < end; i++, bit += width) out[i] = bitsAt(bytes, at, bit, width);
    this.#at += bit >>> 3;
    this.#bit = bit & 7;
  }
}
