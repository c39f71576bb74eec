import type { Cells } from "../../formats/delimited/cells.ts";

/** Numbers with one decimal mark and one unit. */
export interface NumberStyle {
  readonly family: "number";
  /** With none, a cell may hold neither a point nor a comma. */
  readonly mark: "" | "." | ",";
  /** A currency sign, `%`, or nothing. */
  readonly unit: string;
  /** The decimal places of the exact integers that it gives; none for floats. */
  readonly scale: number | undefined;
  /** A schema says that these are numbers, so `007`, `+7` and `7.0` are all 7. */
  readonly declared: boolean;
}

/** Dates or timestamps in any of the usual spellings. */
export interface TimeStyle {
  readonly family: "time";
  /** What comes first in `03/04/2022`. With none, such a cell is not read. */
  readonly order: "" | "day" | "month";
  /** Whether cells have no time, no zone, always a zone, or some a zone and some none. */
  readonly clock: "date" | "local" | "utc" | "mixed";
}

/** A way to read cells, as data that can cross threads. */
export type Style =
  | NumberStyle
  | TimeStyle
  | { readonly family: "boolean"; readonly declared: boolean }
  | { readonly family: "pattern"; readonly pattern: string; readonly clock: TimeStyle["clock"] };

/** Reads the cells of one style. */
export interface Reading {
  readonly style: Style;
  /** The two tails of the last value, if that is an integer beyond 2^53. Floats have none. */
  readonly tails?: Float64Array;
  /** Whether some time had digits below a microsecond, or some integer is too long for a float. */
  readonly excessDigits?: boolean;
  /** The value of a trimmed cell that is not empty, or NaN if it has another style. */
  read(bytes: Uint8Array, start: number, end: number): number;
  /** Reads the cells in their commonest form as `runCells` does, if the style has a kernel. */
  readPlain?(cells: Cells, values: Float64Array, from: number): Int32Array | undefined;
}

export function givesFloats(style: Style): boolean {
  return style.family === "number" && style.scale === undefined;
}

/** Whether `wide` gives the same value for every cell that `narrow` reads. */
export function covers(wide: Style, narrow: Style): boolean {
  if (wide.family === "number" && narrow.family === "number") {
    return wide.unit === narrow.unit && (narrow.mark === "" || narrow.mark === wide.mark) &&
      (wide.scale === narrow.scale || (wide.scale === undefined && narrow.scale === 0));
  }
  if (wide.family === "time" && narrow.family === "time") {
    return (narrow.order === "" || narrow.order === wide.order) &&
      (wide.clock === narrow.clock || (wide.clock === "mixed" && narrow.clock !== "date"));
  }
  return wide.family === narrow.family;
}
