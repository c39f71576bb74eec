import type { Diagnostic } from "../errors/diagnostic.ts";
import { areEqual } from "./equal.ts";
import { hold, isSeries, sheetOf, wrap } from "./holder.ts";
import { loc, sortIndex, swapLevels } from "./labels.ts";
import { print } from "./print.ts";
import { checkCount, dropRows, positionsOf, slice, take } from "./rows.ts";
import type { Sheet } from "./sheet.ts";
import type { Label, PrintOptions, SortOptions } from "./types.ts";

/**
 * What a `Frame` and a `Series` share: rows in an order, which an index may label. A position
 * starts at 0, and a negative one counts from the end.
 */
export abstract class Labelled {
  /** Closed: use a static method such as `Frame.fromRecords` or `Series.from`. */
  protected constructor(sheet: never) {
    hold(this, sheet);
  }

  /** The number of rows. */
  get length(): number {
    return sheetOf(this).table.rowCount;
  }

  /** The names of the levels of the index. There are none until `setIndex` or `groupBy`. */
  get index(): string[] {
    return [...sheetOf(this).index];
  }

  /** The warnings of every step that led here, from reading a file on. They are printed too. */
  get warnings(): Diagnostic[] {
    return [...sheetOf(this).warnings];
  }

  /** The rows from `start` up to `end`, as `Array.slice` chooses them. */
  slice(start: number = 0, end: number = Infinity): this {
    return this.#like(slice(sheetOf(this), start, end));
  }

  /** The first `count` rows. */
  head(count: number = 5): this {
    return this.slice(0, checkCount(count, "head"));
  }

  /** The last `count` rows. */
  tail(count: number = 5): this {
    return this.slice(Math.max(0, this.length - checkCount(count, "tail")));
  }

  /** The rows at these positions, in this order. */
  take(positions: Iterable<number>): this {
    const sheet = sheetOf(this);
    return this.#like(take(sheet, positionsOf(sheet, positions, "take")));
  }

  /** All rows but those at these positions. */
  dropRows(positions: number | Iterable<number>): this {
    return this.#like(dropRows(sheetOf(this), positions));
  }

  /**
   * The rows with each of these labels in turn. A label that no row has is an error.
   *
   * ```ts
   * import assert from "node:assert/strict";
   * import { Frame } from "@pulse/lib/frame";
   *
   * const sales = Frame.fromColumns({ city: ["A", "A", "B"], year: [1, 2, 1], units: [5, 6, 7] })
   *   .setIndex("city", "year").column("units");
   * assert.deepEqual(sales.loc("B", "A").toArray(), [7, 5, 6]);
   * assert.deepEqual(sales.loc(["A", 2]).toArray(), [6]);
   * assert.deepEqual(sales.loc({ year: 1 }).toArray(), [5, 7]);
   * ```
   */
  loc(...labels: Label[]): this {
    return this.#like(loc(sheetOf(this), labels));
  }

  /** The rows in the order of their labels. */
  sortIndex(options: SortOptions = {}): this {
    return this.#like(sortIndex(sheetOf(this), options));
  }

  /** Exchanges two levels of the index. The rows keep their order. */
  swapLevels(first: string, second: string): this {
    return this.#like(swapLevels(sheetOf(this), first, second));
  }

  /**
   * Whether both have the same names, index and values in the same order. Null equals null, and
   * numbers compare by value. Metadata and warnings do not count.
   */
  equals(other: Labelled): boolean {
    return isSeries(this) === isSeries(other) && areEqual(sheetOf(this), sheetOf(other));
  }

  /** A table for people to read, with control characters escaped. `console.log` prints it too. */
  toString(options: PrintOptions = {}): string {
    return print(sheetOf(this), isSeries(this) ? "Series" : "Frame", options);
  }

  #like(sheet: Sheet): this {
    return wrap(this.constructor, sheet);
  }
}

for (const key of ["Deno.customInspect", "nodejs.util.inspect.custom"]) {
  Object.defineProperty(Labelled.prototype, Symbol.for(key), {
    value(this: Labelled): string {
      return this.toString();
    },
  });
}
