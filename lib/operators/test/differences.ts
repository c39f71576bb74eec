import { floatScratch } from "../../column/buffers.ts";
import { type Column, tailOf } from "../../column/column.ts";
import { exactAt } from "../../column/exact.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { numberReader } from "../../column/numbers.ts";
import { counted } from "../../errors/wording.ts";
import { named, type Trial } from "./trial.ts";

/** `field` less `field2`, a batch at a time. */
export class Differences {
  /** The rows so far with only one of the two values. */
  unpaired = 0;
  /** Those with both, of which one is infinite, or whose difference is. */
  infinite = 0;
  /** The largest float that a difference was taken from, whose rounding it inherits. */
  largest = 0;
  readonly #readers = [numberReader(), numberReader()];
  readonly #scratch = floatScratch();

  /** Null where either is. Valid until the next call. */
  of(first: Column, second: Column): Float64Array {
    const a = this.#readers[0](first), b = this.#readers[1](second);
    const differences = this.#scratch.take(a.length);
    for (let row = 0; row < a.length; row++) {
      if (Number.isFinite(differences[row] = a[row] - b[row])) continue;
      const nulls = +Number.isNaN(a[row]) + +Number.isNaN(b[row]);
      if (nulls === 0) this.infinite++;
      else if (nulls === 1) this.unpaired++;
    }
    const fields = [first.field, second.field];
    if (fields.some((field) => kindOf(field) === "float")) {
      this.largest = Math.max(this.largest, largestPaired(a, differences));
    } else if (fields.some(({ scale }) => scale)) {
      return subtractDecimals(first, second, differences);
    }
    const wide = first.tails.length + second.tails.length > 0;
    if (wide && !first.field.scale && !second.field.scale) {
      const tailA = tailOf(first, 0), tailB = tailOf(second, 0);
      for (let row = 0; row < a.length; row++) differences[row] += tailA[row] - tailB[row];
    }
    return differences;
  }

  /** Warns of half pairs, and fails on infinite differences. */
  report(fields: readonly Field[], trial: Trial): void {
    if (this.infinite > 0) {
      const message = `${differenceOf(fields)} is not finite in ${counted(this.infinite, "row")}`;
      throw trial.error(
        "PULSE_TEST_VALUE_NOT_FINITE",
        fields[0],
        message,
        "Filter those rows out.",
      );
    }
    if (this.unpaired === 0) return;
    const message = `the test leaves out ${counted(this.unpaired, "row")} with a value in only ` +
      `one of ${named(...fields)}`;
    trial.warn("PULSE_TEST_PAIRED_LENGTH_MISMATCH", fields[0], message);
  }
}

function largestPaired(values: Float64Array, differences: Float64Array): number {
  let largest = 0;
  for (let row = 0; row < values.length; row++) {
    const size = Math.abs(values[row]);
    if (size > largest && !Number.isNaN(differences[row])) largest = size;
  }
  return largest;
}

/** Rounds once, after subtracting, so that 1.3 − 1.1 and 2.3 − 2.1 are tied. */
function subtractDecimals(first: Column, second: Column, differences: Float64Array): Float64Array {
  const scales = [first, second].map(({ field }) => field.scale ?? 0), scale = Math.max(...scales);
  const exactFactors = scales.map((own) => 10n ** BigInt(scale - own));
  const [factorA, factorB] = exactFactors.map(Number), divisor = Number(`1e${scale}`);
  for (let row = 0; row < differences.length; row++) {
    const a = first.values[row] * factorA, b = second.values[row] * factorB;
    const unscaled = Math.abs(a) + Math.abs(b) > Number.MAX_SAFE_INTEGER
      ? Number(exactAt(first, row) * exactFactors[0] - exactAt(second, row) * exactFactors[1])
      : a - b;
    differences[row] = unscaled / divisor;
  }
  return differences;
}

export function differenceOf(fields: readonly Field[]): string {
  return `the difference of ${named(...fields)}`;
}
