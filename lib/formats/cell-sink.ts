/** How the readers of JSON, workbooks and response arrays hand their cells to type inference. */

import type { Diagnostic, Warn } from "../errors/diagnostic.ts";

/** Text from a format without types. It is read as a quoted CSV cell is. */
export const UNTYPED = 0;
/**
 * Text from a format that has numbers and booleans of its own. It is read as `UNTYPED` is, except
 * that a column of nothing else never becomes numbers or booleans, unless a schema says so.
 */
export const TEXT = 1;
/** All the digits of a number, as in `-12.50e3` or `Infinity`. The point is always a point. */
export const NUMBER = 2;
/** `true` or `false`. */
export const BOOLEAN = 3;
/** `2024-01-04`, or `2024-01-04T10:30:00.25` with or without `Z`. No option changes its reading. */
export const MOMENT = 4;

export type CellKind =
  | typeof UNTYPED
  | typeof TEXT
  | typeof NUMBER
  | typeof BOOLEAN
  | typeof MOMENT;

/** Takes a table row by row. Every cell comes spelt out, so a mixed column can end as text. */
export interface CellSink {
  /**
   * Adds a column, at any time between rows, and returns its index; they count up from 0. Earlier
   * rows are null in it. The sink mends an empty or a repeated name.
   */
  addColumn(name: string): number;
  /** Leaves out a column that got no cell. It comes after the last row. */
  dropColumn(column: number): void;
  /** `line` is the row's place in messages: its line in a file, or its number in a worksheet. */
  startRow(line: number): void;
  /**
   * A cell of the open row, as valid UTF-8 that lasts only for the call. Cells come in any order,
   * at most one for a column. A column that gets none is null.
   */
  cell(column: number, kind: CellKind, bytes: Uint8Array, start: number, end: number): void;
  /** Returns false when the sink wants no more rows. */
  endRow(): boolean;
  /** May follow a false from `endRow`, so that the length of the table can be estimated. */
  stoppedAt?(fractionRead: number): void;
  /** Reports a row that was never started. Throws `problem`, unless such rows are skipped. */
  rejectRow(line: number, problem: Diagnostic): void;
  /** Awaited between rows, after every megabyte or so, for progress and cancellation. */
  pause(fractionRead: number): void | Promise<void>;
}

/** Pushes a table into `sink`. Every call starts again and gives the same cells and warnings. */
export type CellSource = (sink: CellSink, warn: Warn) => Promise<void>;
