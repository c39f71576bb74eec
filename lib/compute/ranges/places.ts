/** One double for each row, which never falls as the row's keys rise. */

import type { Batch } from "../../column/batch.ts";
import { floatScratch } from "../../column/buffers.ts";
import { type Field, typeOf } from "../../column/field.ts";
import { allLabelRanks } from "../label-ranks.ts";

export interface RangeKey {
  readonly field: Field;
  readonly desc?: boolean;
}

/** The smallest and the largest value that a sample has of the key that `Places` scales. */
export type Extent = readonly [number, number];

/** More would leave a double too few digits for the key after them. */
const MOST_WHOLE_PLACES = 2 ** 24;

/** The count of values that a key can have, without null. */
export function domainOf(field: Field): number {
  const { bits } = typeOf(field);
  return field.dictionary?.size ?? (bits <= 16 ? 2 ** bits : Infinity);
}

/** The leading keys of few values are the digits of a whole number. The next is its fraction. */
export class Places {
  readonly #digits: RangeKey[] = [];
  readonly #last: RangeKey | undefined;
  readonly #places = floatScratch();
  readonly #ranks = floatScratch();

  /** No dictionary of a key may still be growing. */
  constructor(keys: readonly RangeKey[]) {
    let span = 1;
    this.#last = keys.find((key) => {
      if ((span *= domainOf(key.field) + 1) > MOST_WHOLE_PLACES) return true;
      this.#digits.push(key);
    });
  }

  extentIn(sample: Batch): Extent {
    const finite = this.#last ? this.#ordered(sample, this.#last).filter(Number.isFinite) : [];
    return finite.length > 0 ? [finite.sort()[0], finite.at(-1)!] : [0, 0];
  }

  /** Valid until the next call. */
  of(batch: Batch, extent: Extent): Float64Array {
    const places = this.#places.take(batch.length).fill(0), last = this.#last;
    for (const key of this.#digits) {
      addDigit(places, this.#ordered(batch, key), domainOf(key.field), key.desc === true);
    }
    if (last === undefined) return places;
    const values = this.#ordered(batch, last), sign = last.desc ? -1 : 1;
    if (this.#digits.length === 0) copySigned(places, values, sign);
    else addFraction(places, values, extent[+(sign < 0)], sign / (extent[1] - extent[0] || 1));
    return places;
  }

  #ordered(batch: Batch, { field: { name, dictionary } }: RangeKey): Float64Array {
    const { values } = batch.column(name);
    if (dictionary === undefined) return values;
    const ranked = this.#ranks.take(values.length);
    lookUp(values, allLabelRanks(dictionary), ranked);
    return ranked;
  }
}

function lookUp(ids: Float64Array, ranks: Int32Array, ranked: Float64Array): void {
  for (let row = 0; row < ids.length; row++) {
    const id = ids[row];
    if (id === id) ranked[row] = ranks[id | 0];
    else ranked[row] = id;
  }
}

function addDigit(places: Float64Array, values: Float64Array, domain: number, desc: boolean): void {
  const origin = desc ? domain - 1 : 0, sign = desc ? -1 : 1;
  for (let row = 0; row < places.length; row++) {
    const value = values[row];
    places[row] = places[row] * (domain + 1) + (value === value ? origin + sign * value : domain);
  }
}

function copySigned(places: Float64Array, values: Float64Array, sign: number): void {
  for (let row = 0; row < places.length; row++) {
    if (values[row] === values[row]) places[row] = sign * values[row];
    else places[row] = Infinity;
  }
}

function addFraction(
  places: Float64Array,
  values: Float64Array,
  origin: number,
  scale: number,
): void {
  // An extent too wide or too narrow for a double tells the values apart no better than none.
  if (scale === 0 || !Number.isFinite(scale)) return;
  for (let row = 0; row < places.length; row++) {
    const share = (values[row] - origin) * scale;
    places[row] += share <= 0 ? 0 : share < 1 ? share / 2 : 0.5;
  }
}
