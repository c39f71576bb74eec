import { floatScratch, type Scratch } from "../../column/buffers.ts";
import { type Limbs, NO_TAILS } from "../../column/column.ts";
import { setExact } from "../../column/exact.ts";
import { LARGEST_I64, type ValueType } from "./value-type.ts";

/** The reused buffers of one term. A batch has tails only once a value needs them. */
export class Output implements Limbs {
  values: Float64Array = new Float64Array(0);
  tails: readonly Float64Array[] = NO_TAILS;
  readonly #values = floatScratch();
  readonly #tails: Scratch<Float64Array>[];

  constructor(type: ValueType) {
    const wide = type.kind === "decimal" || type.bound > LARGEST_I64;
    this.#tails = wide ? [floatScratch(), floatScratch()] : [floatScratch()];
  }

  reset(length: number): void {
    this.values = this.#values.take(length);
    this.tails = NO_TAILS;
  }

  /** The tails, which start as zeros. */
  widen(): readonly Float64Array[] {
    if (this.tails !== NO_TAILS) return this.tails;
    return this.tails = this.#tails.map((tail) => tail.take(this.values.length).fill(0));
  }

  /** Writes a row that has not been given a tail in this batch. */
  setExact(row: number, value: bigint): void {
    const nearest = this.values[row] = Number(value);
    if (Math.abs(nearest) <= Number.MAX_SAFE_INTEGER) return;
    this.widen();
    setExact(this, row, value);
  }
}
