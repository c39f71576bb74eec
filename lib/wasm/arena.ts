/** The memory that the import kernels of one thread share, and the arrays that lie in it. */

import { all, type Code, type ValueType } from "./code.ts";
import { newMemory, Routine, type Variable } from "./module.ts";

/** Pages cost nothing until they are touched, but then stay with the thread. */
const MEMORY_BYTES = 128 << 20;
const FIXED_BYTES = 1 << 18;
const LARGEST_ARRAY_BYTES = MEMORY_BYTES / 4;
/** A kernel may read this far beyond any array. */
const LINE_BYTES = 64;

type Numbers = Uint8Array | Int32Array | Uint32Array | Float64Array;
export interface Maker<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): T;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
}
export type Kernel = (...parameters: number[]) => number;

const memory = newMemory(MEMORY_BYTES), buffer = memory.buffer as ArrayBuffer;
/** By size, the addresses that were given back. */
const vacant = new Map<number, number[]>();
let fixedEnd = 0, end = FIXED_BYTES, arraysInUse = 0;

/** A small array that lasts as long as the thread: a table, or room for the length of one call. */
export function fixed<T extends Numbers>(make: Maker<T>, length: number): T {
  const array = new make(buffer, fixedEnd, length);
  fixedEnd += Math.ceil(array.byteLength / LINE_BYTES) * LINE_BYTES;
  if (fixedEnd > FIXED_BYTES) throw new RangeError("the fixed arrays have outgrown their room");
  return array;
}

/** Whether kernels can reach an array, which they then do at its `byteOffset`. */
export function inReach(array: ArrayBufferView): boolean {
  return array.buffer === buffer;
}

/** What a kernel is written with. */
export interface Frame {
  readonly parameters: readonly Variable[];
  /** As many new variables as are taken from it. */
  locals(type: ValueType): Iterable<Variable>;
}

/** A kernel that is written and compiled when it is first called. Its last code is its result. */
export function kernel(parameters: number, write: (frame: Frame) => Code[]): Kernel {
  let compiled: Kernel | undefined;
  const compile = (): Kernel => {
    const routine = new Routine(parameters);
    function* locals(type: ValueType): Generator<Variable> {
      for (;;) yield routine.local(type);
    }
    return routine.compile(all(...write({ parameters: routine.parameters, locals })), memory);
  };
  return (...values) => (compiled ??= compile())(...values);
}

/** Lends arrays until it is disposed of. They are in reach of kernels while there is room. */
export class Arena implements Disposable {
  /** By address, the size. */
  readonly #lent = new Map<number, number>();

  /** An array of zeros. */
  take<T extends Numbers>(make: Maker<T>, length: number): T {
    const size = roundedUp(length * make.BYTES_PER_ELEMENT);
    const address = vacant.get(size)?.pop() ?? extend(size);
    if (address === undefined) return new make(length);
    this.#lent.set(address, size);
    arraysInUse++;
    return new make(buffer, address, length).fill(0) as T;
  }

  /** `array` if it holds `length` items, else a longer copy, for which `array` is taken back. */
  grown<T extends Numbers>(array: T, length: number): T {
    if (array.length >= length) return array;
    const larger = this.take(array.constructor as Maker<T>, Math.max(length, 2 * array.length));
    larger.set(array);
    this.release(array);
    return larger;
  }

  /** Takes back an array that is no longer used. */
  release(array: ArrayBufferView): void {
    if (inReach(array)) this.#vacate(array.byteOffset);
  }

  [Symbol.dispose](): void {
    for (const address of this.#lent.keys()) this.#vacate(address);
  }

  #vacate(address: number): void {
    const size = this.#lent.get(address);
    if (size === undefined) return;
    this.#lent.delete(address);
    if (!vacant.get(size)?.push(address)) vacant.set(size, [address]);
    if (--arraysInUse > 0) return;
    vacant.clear();
    end = FIXED_BYTES;
  }
}

/** Sizes are powers of two, so that what one array gives back fits another. */
function roundedUp(bytes: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(bytes, LINE_BYTES)));
}

function extend(size: number): number | undefined {
  if (size > LARGEST_ARRAY_BYTES || end + size + LINE_BYTES > MEMORY_BYTES) return undefined;
  return (end += size) - size;
}
