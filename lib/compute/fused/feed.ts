import { type Batch, type Records, sliceBatch } from "../../column/batch.ts";
import { floatField, typeOf } from "../../column/field.ts";
import { newMemory } from "../../wasm/module.ts";
import { isLoadable } from "./operand.ts";
import type { Input, Kernel } from "./row-loop.ts";

export const MOST_FUSED_ROWS = 4096;
const COLUMN_BYTES = MOST_FUSED_ROWS * 8;
const LINE_BYTES = 64;
const RECORD_ROOM = 1 << 18;

/** Brings batches to a kernel: as the records of a file where it can, and else as columns. */
export class Feed {
  readonly #names: readonly string[];
  readonly #compile: (input: Input) => Kernel;
  #end: number;
  #memory: WebAssembly.Memory | undefined;
  #overColumns: Kernel | undefined;
  /** Null if the kernel cannot read the types of the records. */
  #overRecords: Kernel | null | undefined;

  /** `names` are the fields that the kernel reads. */
  constructor(names: readonly string[], compile: (input: Input) => Kernel) {
    this.#names = [...new Set(names)];
    this.#compile = compile;
    this.#end = Math.max(RECORD_ROOM, this.#names.length * COLUMN_BYTES);
  }

  /** The address of so many zeros. All room is taken before `memory` is asked for. */
  take(bytes: number): number {
    const start = this.#end;
    this.#end += Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;
    return start;
  }

  get memory(): WebAssembly.Memory {
    return this.#memory ??= newMemory(this.#end);
  }

  /** Returns how many rows the kernel took. */
  run(batch: Batch): number {
    const { length, records } = batch;
    return (records && this.#loadRecords(records, length) || this.#loadColumns(batch))(length);
  }

  #loadRecords(records: Records, rows: number): Kernel | null {
    if (rows * records.size > RECORD_ROOM) return null;
    if (this.#overRecords === undefined) {
      const input = { stride: records.size, placementOf: records.placementOf };
      const loadable = this.#names.every((name) => isLoadable(input.placementOf(name).type));
      this.#overRecords = loadable ? this.#compile(input) : null;
    }
    if (this.#overRecords) {
      records.readInto(new Uint8Array(this.memory.buffer, 0, rows * records.size));
    }
    return this.#overRecords;
  }

  #loadColumns(batch: Batch): Kernel {
    const names = this.#names, floats = new Float64Array(this.memory.buffer);
    names.forEach((name, index) => floats.set(batch.column(name).values, index * MOST_FUSED_ROWS));
    return this.#overColumns ??= this.#compile({
      stride: 8,
      placementOf: (name) => ({
        type: typeOf(floatField(name)),
        offset: names.indexOf(name) * COLUMN_BYTES,
        bitPosition: 0,
      }),
    });
  }
}

/** The batch in parts that a kernel can take, none of them empty. */
export function fusibleParts(batch: Batch): Batch[] {
  const parts = Math.ceil(batch.length / MOST_FUSED_ROWS);
  const edge = (part: number): number => Math.min(part * MOST_FUSED_ROWS, batch.length);
  if (parts === 1) return [batch];
  return Array.from({ length: parts }, (_, part) => sliceBatch(batch, edge(part), edge(part + 1)));
}

/** What `make` gives, unless a limit on address space denies it its memory. */
export function ifMemoryAllows<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
