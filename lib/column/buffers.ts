/** Typed arrays that are reused or grown, because fresh memory is slow to touch. */

import { checkRoom } from "./memory.ts";

const LARGE_BYTES = 32 << 20;

type NumberArray = Uint8Array | Int32Array | Uint32Array | Float64Array;

/** `array` if it holds `length` items, else a copy at least twice as long, padded with `fill`. */
export function grown<T extends NumberArray>(array: T, length: number, fill = 0): T {
  if (array.length >= length) return array;
  if (array.byteLength >= LARGE_BYTES) checkRoom(2 * array.byteLength);
  const make = array.constructor as new (length: number) => T;
  const larger = new make(Math.max(length, array.length * 2));
  larger.set(array);
  if (fill !== 0) larger.fill(fill, array.length);
  return larger;
}

/** A buffer for one batch at a time. What `take` gives is valid until it is called again. */
export class Scratch<T extends NumberArray> {
  readonly #make: new (length: number) => T;
  #whole: T;
  #view: T;

  constructor(make: new (length: number) => T) {
    this.#make = make;
    this.#whole = this.#view = new make(0);
  }

  take(length: number): T {
    if (this.#view.length === length) return this.#view;
    if (this.#whole.length < length) {
      this.#whole = new this.#make(Math.max(length, this.#whole.length * 2));
    }
    return this.#view = this.#whole.subarray(0, length) as T;
  }
}

export function floatScratch(): Scratch<Float64Array> {
  return new Scratch<Float64Array>(Float64Array);
}

export function rowScratch(): Scratch<Int32Array> {
  return new Scratch<Int32Array>(Int32Array);
}

// Shared memory, so that posting a column to another thread cannot detach it.
let zeroFloats = new Float64Array(new SharedArrayBuffer(0));

/** Zeros that must not be written to. */
export function zeros(length: number): Float64Array {
  if (zeroFloats.length < length) zeroFloats = new Float64Array(new SharedArrayBuffer(length * 8));
  return zeroFloats.subarray(0, length);
}
