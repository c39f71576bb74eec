import { floatScratch } from "../../column/buffers.ts";
import { type Column, tailOf } from "../../column/column.ts";
import type { Field } from "../../column/field.ts";
import { numberReader } from "../../column/numbers.ts";
import { counted } from "../../errors/wording.ts";
import { named, type Trial } from "./trial.ts";

/** `field` less `field2`, a batch at a time. */
export class Differences {
  /** The rows so far with only one of the two values. */
  unpaired = 0;
  /** Those with both, of which one is infinite, or whose difference is. */
  infinite = 0;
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

export function differenceOf(fields: readonly Field[]): string {
  return `the difference of ${named(...fields)}`;
}
