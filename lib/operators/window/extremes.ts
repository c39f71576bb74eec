import type { Column } from "../../column/column.ts";
import { nullableCopy, ORDERED_KINDS } from "../../column/field.ts";
import { compareLimbs } from "../../column/exact.ts";
import { copyCell } from "./cells.ts";
import { defineWindow, type WindowOperator } from "./define.ts";
import { type Accumulator, slide, slotCount } from "./slide.ts";

const NONE = -1;

/** Keeps the row of the greatest value, or with a `sign` of -1, of the least. */
class Extreme implements Accumulator {
  #best = NONE;
  readonly #slots: Int32Array;

  constructor(
    readonly input: Column,
    readonly output: Column,
    slots: number,
    readonly sign: number,
  ) {
    this.#slots = new Int32Array(slots);
  }

  clear(): void {
    this.#best = NONE;
  }

  add(row: number): void {
    if (!Number.isNaN(this.input.values[row])) this.#best = this.#better(this.#best, row);
  }

  save(slot: number): void {
    this.#slots[slot] = this.#best;
  }

  emit(row: number, slot: number): void {
    const best = this.#better(this.#slots[slot], this.#best);
    if (best === NONE) this.output.values[row] = NaN;
    else copyCell(this.input, best, this.output, row);
  }

  #better(left: number, right: number): number {
    if (left === NONE) return right;
    if (right === NONE) return left;
    const { input } = this, { dictionary } = input.field;
    const order = dictionary
      ? dictionary.compare(input.values[left], input.values[right])
      : compareLimbs(input, left, input, right);
    return order * this.sign >= 0 ? left : right;
  }
}

function defineExtreme(name: string, description: string, sign: number): WindowOperator {
  return defineWindow({
    name,
    description,
    accepts: ORDERED_KINDS,
    emits: "the field's type",
    frame: "required",
    plan: ({ name, source, frame }) => ({
      field: nullableCopy(source, name),
      inputs: [source],
      start([input], output) {
        const extreme = new Extreme(input, output, slotCount(frame, input.values.length), sign);
        return (length) => slide(extreme, frame, length);
      },
    }),
  });
}

export const movingMin: WindowOperator = defineExtreme(
  "WIN_MOVING_MIN",
  "The least value in the frame.",
  -1,
);

export const movingMax: WindowOperator = defineExtreme(
  "WIN_MOVING_MAX",
  "The greatest value in the frame.",
  1,
);
