import type { Batch } from "../../column/batch.ts";
import { floatScratch, rowScratch, type Scratch } from "../../column/buffers.ts";
import { columnOf, gather, limbsOf, tailCount } from "../../column/column.ts";
import { trimTails } from "../../column/exact.ts";
import { type Field, kindOf } from "../../column/field.ts";
import { MemoryTable } from "../../column/table.ts";
import { checkHeldCells } from "../collect.ts";
import type { Fold } from "../fold.ts";
import { countEachBelow } from "../quantile.ts";
import { type Extent, Places, type RangeKey } from "./places.ts";

/** How the keys of a table are cut into ranges. It can be posted to another thread. */
export interface Cuts {
  readonly extent: Extent;
  /** Ascending. Range `r` has the places that are above `r` of these. */
  readonly places: Float64Array;
}

type Stored = Uint8Array | Uint16Array | Int32Array | Float64Array;

/** Consecutive rows, with those of range `r` from `starts[r]` up to `starts[r + 1]` of each limb. */
interface Run {
  readonly starts: Int32Array;
  readonly limbs: readonly Stored[];
}

/** A run is this long for each range, so that its pieces are not tiny. */
const RUN_ROWS_PER_RANGE = 256;

/** Cuts that give about `count` ranges as many rows each of `sample`. */
export function cutsFor(sample: Batch, keys: readonly RangeKey[], count: number): Cuts {
  const places = new Places(keys), extent = places.extentIn(sample);
  const sorted = places.of(sample, extent).sort();
  const cuts = new Set<number>();
  for (let cut = 1; cut < count && sorted.length > 0; cut++) {
    cuts.add(sorted[Math.floor(cut * sorted.length / count)]);
  }
  return { extent, places: Float64Array.from(cuts) };
}

/**
 * Holds the given columns of every row, in the narrowest arrays and by ranges of their keys. Sorting
 * or grouping one range after another stays within the cache, and gives the result in key order.
 */
export class KeyRanges implements Fold<Iterable<MemoryTable>, Run[]> {
  readonly #fields: readonly Field[];
  readonly #places: Places;
  readonly #cuts: Cuts;
  readonly #runs: Run[] = [];
  /** The rows that are not in a run yet: each limb of each field, and their ranges. */
  readonly #staged: { values: Float64Array; isFloat: boolean }[];
  readonly #ranges: Int32Array;
  readonly #found = rowScratch();
  readonly #order = rowScratch();
  readonly #ordered = floatScratch();
  #pending = 0;
  #rows = 0;

  constructor(fields: readonly Field[], keys: readonly RangeKey[], cuts: Cuts) {
    const runRows = (cuts.places.length + 1) * RUN_ROWS_PER_RANGE;
    this.#fields = fields;
    this.#places = new Places(keys);
    this.#cuts = cuts;
    this.#ranges = new Int32Array(runRows);
    this.#staged = fields.flatMap((field) =>
      Array.from({ length: tailCount(field) + 1 }, () => ({
        values: new Float64Array(runRows),
        isFloat: kindOf(field) === "float",
      }))
    );
  }

  update(batch: Batch): void {
    checkHeldCells(this.#rows += batch.length, this.#fields.length);
    const found = this.#found.take(batch.length);
    countEachBelow(this.#cuts.places, this.#places.of(batch, this.#cuts.extent), found);
    const limbs = this.#fields.flatMap((each) => limbsOf(batch.column(each.name), tailCount(each)));
    for (let start = 0; start < batch.length;) {
      const at = this.#pending, end = Math.min(batch.length, start + this.#ranges.length - at);
      this.#ranges.set(found.subarray(start, end), at);
      this.#staged.forEach(({ values }, limb) => values.set(limbs[limb].subarray(start, end), at));
      if ((this.#pending += end - start) === this.#ranges.length) this.#seal();
      start = end;
    }
  }

  state(): Run[] {
    this.#seal();
    return this.#runs;
  }

  merge(runs: Run[]): void {
    this.#seal();
    for (const run of runs) {
      checkHeldCells(this.#rows += run.starts.at(-1)!, this.#fields.length);
      this.#runs.push(run);
    }
  }

  /** The ranges that have rows, in key order. Each is valid until the next is asked for. */
  finish(): Iterable<MemoryTable> {
    this.#seal();
    return { [Symbol.iterator]: () => this.#tables() };
  }

  *#tables(): Generator<MemoryTable> {
    const scratches = this.#staged.map(floatScratch);
    for (let range = 0; range <= this.#cuts.places.length; range++) {
      const rows = this.#runs.reduce((n, { starts }) => n + starts[range + 1] - starts[range], 0);
      if (rows === 0) continue;
      const limbs = scratches.map((scratch, limb) => this.#join(range, limb, scratch, rows));
      const columns = this.#fields.map((field) =>
        trimTails(columnOf(field, limbs.shift()!, limbs.splice(0, tailCount(field))))
      );
      yield new MemoryTable(columns, rows);
    }
  }

  #join(range: number, limb: number, scratch: Scratch<Float64Array>, rows: number): Float64Array {
    const joined = scratch.take(rows);
    let at = 0;
    for (const { starts, limbs } of this.#runs) {
      joined.set(limbs[limb].subarray(starts[range], starts[range + 1]), at);
      at += starts[range + 1] - starts[range];
    }
    return joined;
  }

  #seal(): void {
    if (this.#pending === 0) return;
    const order = this.#order.take(this.#pending), ordered = this.#ordered.take(this.#pending);
    const starts = orderByBucket(this.#ranges, this.#cuts.places.length + 1, order);
    const limbs = this.#staged.map(({ values, isFloat }) => {
      gather(values, order, ordered);
      return isFloat ? ordered.slice() : narrowCopy(ordered);
    });
    this.#runs.push({ starts, limbs });
    this.#pending = 0;
  }
}

/** A counting sort. Fills `order` with rows, and returns where each bucket starts in it. */
function orderByBucket(buckets: Int32Array, count: number, order: Int32Array): Int32Array {
  const starts = new Int32Array(count + 2);
  for (let row = 0; row < order.length; row++) starts[buckets[row] + 2]++;
  for (let bucket = 2; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  for (let row = 0; row < order.length; row++) order[starts[buckets[row] + 1]++] = row;
  return starts.slice(0, -1);
}

function narrowCopy(values: Float64Array): Stored {
  const bits = bitsInUse(values);
  if (bits === undefined) return values.slice();
  return new (bits >>> 8 === 0 ? Uint8Array : bits >>> 16 === 0 ? Uint16Array : Int32Array)(values);
}

/** None unless all values are 32-bit integers. */
function bitsInUse(values: Float64Array): number | undefined {
  let bits = 0;
  for (let row = 0; row < values.length; row++) {
    const whole = values[row] | 0;
    if (whole !== values[row]) return undefined;
    bits |= whole;
  }
  return bits;
}
