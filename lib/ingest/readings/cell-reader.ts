import type { Limbs } from "../../column/column.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import { SPACE, TAB } from "../../formats/delimited/ascii.ts";
import type { Cells } from "../../formats/delimited/cells.ts";
import { cellsInReach, RUN } from "../kernels/cell-kernel.ts";
import { markerIn } from "./null-markers.ts";
import type { Reading, Style } from "./reading.ts";
import { type Conventions, readingOf } from "./styles.ts";

/** Reads cells of one style, among which are nulls. */
export class CellReader {
  /** A bit for each null marker that was met. */
  markers = 0;
  readonly reading: Reading;
  readonly #usualNulls: boolean;

  constructor(style: Style, { nulls }: Conventions) {
    this.reading = readingOf(style);
    this.#usualNulls = nulls === undefined;
  }

  /** NaN for a null, and nothing for a cell of another style. */
  read(bytes: Uint8Array, start: number, end: number): number | undefined {
    while (start < end && (bytes[start] === SPACE || bytes[start] === TAB)) start++;
    while (start < end && (bytes[end - 1] === SPACE || bytes[end - 1] === TAB)) end--;
    if (end <= start) return NaN;
    const marker = this.#usualNulls ? markerIn(bytes, start, end) : 0;
    this.markers |= marker;
    if (marker !== 0) return NaN;
    const value = this.reading.read(bytes, start, end);
    return value === value ? value : undefined;
  }

  readLabel(labels: Dictionary, id: number): number | undefined {
    const { bytes, offsets } = labels.entries();
    return this.read(bytes, offsets[id], offsets[id + 1]);
  }

  /** The last value read, with all of its digits. */
  exactly(value: number): number | bigint {
    const { tails } = this.reading;
    if (tails === undefined || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
    return BigInt(value) + BigInt(tails[0]) + BigInt(tails[1]);
  }

  /** Reads a cell into `values` for each of its rows, or gives up at one of another style. */
  readAll(cells: Cells, values: Float64Array): Limbs | undefined {
    const { bytes, bounds, first, stride } = cells, { reading } = this;
    const tails: Float64Array[] = [], reachable = cellsInReach(cells, values);
    for (let from = 0; from < values.length; from += RUN) {
      const left = reachable ? reading.readPlain?.(cells, values, from) : undefined;
      const count = left?.length ?? Math.min(RUN, values.length - from);
      for (let i = 0; i < count; i++) {
        const row = from + (left ? left[i] : i), cell = first + row * stride;
        const value = this.read(bytes, bounds[cell], bounds[cell + 1]);
        if (value === undefined) return undefined;
        values[row] = value;
        if (reading.tails === undefined || !(Math.abs(value) > Number.MAX_SAFE_INTEGER)) continue;
        for (let limb = 0; limb < 2 && (limb === 0 || reading.tails[limb] !== 0); limb++) {
          (tails[limb] ??= new Float64Array(values.length))[row] = reading.tails[limb];
        }
      }
    }
    return { values, tails };
  }
}
