import type { Column } from "../../column/column.ts";
import { floatField, NUMERIC_KINDS } from "../../column/field.ts";
import { difference, unitOf } from "./cells.ts";
import { defineWindow, type WindowOperator } from "./define.ts";
import { type Accumulator, slide, slotCount } from "./slide.ts";

/**
 * Welford's updates, merged as by Chan, Golub and LeVeque. The mean is kept as an offset from the
 * summary's first value, so a small spread around a large level keeps its digits.
 */
class Deviation implements Accumulator {
  #count = 0;
  #origin = 0;
  #mean = 0;
  #squares = 0;
  readonly #slots: Float64Array;
  readonly #unit: number;

  constructor(readonly input: Column, readonly output: Float64Array, slots: number) {
    this.#slots = new Float64Array(slots * 4);
    this.#unit = unitOf(input.field);
  }

  clear(): void {
    this.#count = this.#mean = this.#squares = 0;
  }

  add(row: number): void {
    if (Number.isNaN(this.input.values[row])) return;
    if (this.#count === 0) this.#origin = row;
    const offset = difference(this.input, row, this.#origin), step = offset - this.#mean;
    this.#mean += step / ++this.#count;
    this.#squares += step * (offset - this.#mean);
  }

  save(slot: number): void {
    const slots = this.#slots, at = slot * 4;
    slots[at] = this.#count;
    slots[at + 1] = this.#origin;
    slots[at + 2] = this.#mean;
    slots[at + 3] = this.#squares;
  }

  emit(row: number, slot: number): void {
    const slots = this.#slots, at = slot * 4, older = slots[at], count = older + this.#count;
    let squares = slots[at + 3] + this.#squares;
    if (older > 0 && this.#count > 0) {
      const origins = difference(this.input, this.#origin, slots[at + 1] | 0);
      const gap = origins + (this.#mean - slots[at + 2]);
      squares += gap * gap * older * this.#count / count;
    }
    this.output[row] = count < 2 ? NaN : Math.sqrt(squares / (count - 1)) / this.#unit;
  }
}

export const movingDeviation: WindowOperator = defineWindow({
  name: "WIN_MOVING_STDDEV",
  description: "The sample standard deviation over the frame; null below two values.",
  accepts: NUMERIC_KINDS,
  emits: "a float",
  frame: "required",
  plan: ({ name, source, frame }) => ({
    field: floatField(name),
    inputs: [source],
    start([input], output) {
      const deviation = new Deviation(input, output.values, slotCount(frame, input.values.length));
      return (length) => slide(deviation, frame, length);
    },
  }),
});
