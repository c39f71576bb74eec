import { GrowingDictionary } from "../../column/growing-dictionary.ts";
import type { Cells } from "../../formats/delimited/cells.ts";

/** The spellings that are null among numbers, dates and booleans. */
const MARKERS = "NA na Na N/A n/a N/a NULL null Null NaN nan NAN Nan #N/A #n/a".split(" ");

/** A set of short texts, which turns most other cells away by their first byte or their length. */
export class Spellings {
  readonly #labels = new GrowingDictionary();
  readonly #longestByFirstByte = new Int32Array(256);

  constructor(texts: readonly string[]) {
    for (const text of texts) {
      const bytes = this.#labels.bytesOf(this.#labels.internText(text));
      if (bytes.length > this.#longestByFirstByte[bytes[0]]) {
        this.#longestByFirstByte[bytes[0]] = bytes.length;
      }
    }
  }

  /** The index of a cell that is not empty, or -1. */
  indexOf(bytes: Uint8Array, start: number, end: number): number {
    if (end - start > this.#longestByFirstByte[bytes[start]]) return -1;
    return this.#labels.find(bytes, start, end);
  }

  /** Empties the cells that are in the set. */
  erase({ bytes, bounds, first, stride }: Cells, rows: number): void {
    for (let cell = first; cell < first + rows * stride; cell += stride) {
      const start = bounds[cell], end = bounds[cell + 1];
      if (end > start && this.indexOf(bytes, start, end) >= 0) bounds[cell + 1] = start;
    }
  }
}

const USUAL = new Spellings(MARKERS);

/** The bit of the marker that a cell holds, or 0. */
export function markerIn(bytes: Uint8Array, start: number, end: number): number {
  const index = end > start ? USUAL.indexOf(bytes, start, end) : -1;
  return index < 0 ? 0 : 1 << index;
}

export function markerTexts(bits: number): string[] {
  return MARKERS.filter((_, index) => bits & 1 << index);
}
