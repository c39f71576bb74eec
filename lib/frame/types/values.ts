/** What frames and series hold and give. */

import type { Row } from "../../column/rows.ts";

/**
 * A value of a column. An integer is a `number` up to ±(2^53 − 1) and a `bigint` beyond. Decimals,
 * dates and timestamps are strings, which hold every digit.
 */
export type Cell = null | boolean | number | bigint | string;

/** What can go into a column. `undefined` and `NaN` are null, and a `Date` is a UTC timestamp. */
export type CellInput = Cell | Date | undefined;

/** A row whose columns are not known to the compiler. */
export type Cells = Record<string, Cell>;

/** What a column holds. Every type has room for null. */
export type ColumnType = keyof CellOfType;

/** The values of each type of column. */
export interface CellOfType {
  integer: number | bigint;
  float: number;
  decimal: string;
  boolean: boolean;
  date: string;
  timestamp: string;
  text: string;
}

/** A type for each of some columns. */
export type ColumnTypes = Readonly<Record<string, ColumnType>>;

/** The labels of a row: of the first level, of the first few levels, or of levels by name. */
export type Label = CellInput | readonly CellInput[] | Readonly<Record<string, CellInput>>;

/** A frame as JSON. Values are spelt as in a response. */
export interface FrameJSON {
  /** The columns, in order. */
  readonly schema: readonly { readonly name: string; readonly type: ColumnType }[];
  /** The names of the levels. */
  readonly index?: readonly string[];
  readonly metadata?: Readonly<Record<string, string>>;
  /** An object for each row. */
  readonly data: readonly Row[];
}

/** One value from the values of a column. Nulls are skipped; `std` and `variance` divide by n − 1. */
export type Statistic =
  | "count"
  | "nullCount"
  | "distinctCount"
  | "sum"
  | "mean"
  | "median"
  | "std"
  | "variance"
  | "min"
  | "max"
  | "first"
  | "last"
  | "mode";

/** The statistics of a rolling or an expanding window. Nulls are skipped. */
export interface Windows<Result> {
  /** The total, which is exact for integers and decimals. */
  sum(): Result;
  /** The arithmetic mean. */
  mean(): Result;
  /** The smallest value. */
  min(): Result;
  /** The largest value. */
  max(): Result;
  /** The sample standard deviation. */
  std(): Result;
  /** The values that are not null, whatever `minPeriods` is. */
  count(): Result;
}

/** A summary of a series. What does not suit its type is left out. */
export interface SeriesSummary {
  readonly type: ColumnType;
  /** The values that are not null. */
  readonly count: number;
  readonly nulls: number;
  readonly distinct: number;
  readonly mean?: Cell;
  /** The sample standard deviation. */
  readonly std?: Cell;
  readonly min: Cell;
  /** The lower quartile. */
  readonly p25?: Cell;
  readonly median?: Cell;
  /** The upper quartile. */
  readonly p75?: Cell;
  readonly max: Cell;
}
