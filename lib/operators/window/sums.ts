import type { Column } from "../../column/column.ts";
import { exactAt } from "../../column/exact.ts";
import { floatField, kindOf, NUMERIC_KINDS } from "../../column/field.ts";
import { totalField } from "../aggregate/exact-results.ts";
import { setTotal, unitOf } from "./cells.ts";
import { defineWindow, type WindowEntry, type WindowOperator } from "./define.ts";
import type { WindowKernel } from "./partitions.ts";
import { type Accumulator, slide, slotCount } from "./slide.ts";

/** What `a + b` lost when it was rounded to `sum` (Knuth's two-sum). */
function roundingError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return (a - (sum - part)) + (b - part);
}

/** A compensated sum. It emits the mean in `meanUnit`s, or the sum if that is 0. */
class Sum implements Accumulator {
  #sum = 0;
  #error = 0;
  #count = 0;
  readonly #slots: Float64Array;

  constructor(
    readonly input: Float64Array,
    readonly output: Float64Array,
    slots: number,
    readonly meanUnit: number,
  ) {
    this.#slots = new Float64Array(slots * 3);
  }

  clear(): void {
    this.#sum = this.#error = this.#count = 0;
  }

  add(row: number): void {
    const value = this.input[row];
    if (value !== value) return;
    const sum = this.#sum + value;
    this.#error += roundingError(this.#sum, value, sum);
    this.#sum = sum;
    this.#count++;
  }

  save(slot: number): void {
    this.#slots[slot * 3] = this.#sum;
    this.#slots[slot * 3 + 1] = this.#error;
    this.#slots[slot * 3 + 2] = this.#count;
  }

  emit(row: number, slot: number): void {
    const slots = this.#slots, older = slots[slot * 3], count = this.#count + slots[slot * 3 + 2];
    const rough = older + this.#sum;
    const error = slots[slot * 3 + 1] + this.#error + roundingError(older, this.#sum, rough);
    // An infinity makes the error NaN.
    const sum = error === error ? rough + error : rough;
    if (count === 0) this.output[row] = NaN;
    else this.output[row] = this.meanUnit === 0 ? sum : sum / (count * this.meanUnit);
  }
}

/** Whether every sum of these integers fits a double. */
function sumsAreSafe(values: Float64Array, length: number): boolean {
  let total = 0;
  for (let row = 0; row < length; row++) total += Math.abs(values[row]) || 0;
  return total <= Number.MAX_SAFE_INTEGER;
}

/** Calls `emit` with the exact sum and the count of each frame that holds a value. */
function slideExactly(
  { frame }: WindowEntry,
  input: Column,
  length: number,
  emit: (row: number, total: bigint, count: number) => void,
): void {
  let total = 0n, count = 0;
  const change = (row: number, sign: number): void => {
    if (Number.isNaN(input.values[row])) return;
    total = sign > 0 ? total + exactAt(input, row) : total - exactAt(input, row);
    count += sign;
  };
  for (let row = 0, first = 0, end = 0; row < length; row++) {
    while (end < length && end <= row + frame.following) change(end++, 1);
    while (first < row - frame.preceding) change(first++, -1);
    if (count > 0) emit(row, total, count);
  }
}

function planSum(entry: WindowEntry, isMean: boolean): WindowKernel {
  const { name, source, frame, scope } = entry;
  const isFloat = kindOf(source) === "float", meanUnit = isMean ? unitOf(source) : 0;
  return {
    field: isMean ? floatField(name) : totalField(source, name),
    inputs: [source],
    start([input], output) {
      const slots = slotCount(frame, input.values.length);
      const sum = new Sum(input.values, output.values, slots, meanUnit);
      const emit = (row: number, total: bigint, count: number): void => {
        if (isMean) output.values[row] = Number(total) / (count * meanUnit);
        else setTotal(output, row, total, scope);
      };
      return (length) => {
        if (isFloat || sumsAreSafe(input.values, length)) return slide(sum, frame, length);
        output.values.fill(NaN, 0, length);
        slideExactly(entry, input, length, emit);
      };
    },
  };
}

const SUM = {
  accepts: NUMERIC_KINDS,
  emits: "a number; exact for integers and decimals",
  plan: (entry: WindowEntry) => planSum(entry, false),
};

const MEAN = {
  accepts: NUMERIC_KINDS,
  emits: "a float",
  plan: (entry: WindowEntry) => planSum(entry, true),
};

export const runningSum: WindowOperator = defineWindow({
  name: "WIN_RUNNING_SUM",
  description: "The sum over a frame that may be open at either end.",
  frame: "required",
  ...SUM,
});

export const runningAverage: WindowOperator = defineWindow({
  name: "WIN_RUNNING_AVG",
  description: "The mean over a frame that may be open at either end.",
  frame: "required",
  ...MEAN,
});

export const movingSum: WindowOperator = defineWindow({
  name: "WIN_MOVING_SUM",
  description: "The sum over a frame with both bounds.",
  frame: "bounded",
  ...SUM,
});

export const movingAverage: WindowOperator = defineWindow({
  name: "WIN_MOVING_AVG",
  description: "The mean over a frame with both bounds.",
  frame: "bounded",
  ...MEAN,
});
