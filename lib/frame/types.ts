/** The values, options and type arithmetic of `Frame` and `Series`. */

import type { Row } from "../column/rows.ts";
import type { PulseOptions } from "../host.ts";
import type { FormatName, ReadOptions, SchemaField, WriteOptions } from "../ingest/jobs.ts";
import type { JoinKind } from "../request/reshape-spec.ts";
import type { CallOptions } from "../threads/runner.ts";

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

/** What comes out of a column that `T` went into. */
export type Stored<T> = unknown extends T ? Cell
  : T extends undefined ? null
  : T extends Date | string ? string
  : T extends bigint ? number | bigint
  : T extends number ? number
  : T extends boolean ? boolean
  : T;

/** What comes out of a frame that records of type `R` went into. */
export type StoredRow<R> = { -readonly [K in keyof R]-?: Stored<R[K]> };

/** What comes out of a frame that the columns `Input` went into. */
export type StoredColumns<Input> = {
  -readonly [K in keyof Input]: Input[K] extends Iterable<infer T> ? Stored<T> : never;
};

/** What comes out of a column that `T` went into, converted to `Type` unless that is `never`. */
export type StoredAs<T, Type extends ColumnType> = [Type] extends [never] ? Stored<T>
  : CellOfType[Type] | Extract<Stored<T>, null>;

/** A row of two frames laid end to end. */
export type Concatenated<First, Second> = {
  [K in keyof (First & Second)]:
    | (K extends keyof First ? First[K] : null)
    | (K extends keyof Second ? Second[K] : null);
};

/** A type for each of some columns. */
export type ColumnTypes = Readonly<Record<string, ColumnType>>;

/** An object with no keys, which stands for options that were left out. */
export type None = Record<never, never>;

/** The name of a column of `R`. */
export type Name<R> = keyof R & string;

/** `R`, with the columns of `Changes` added or replaced. */
export type Merged<R, Changes> = {
  [K in keyof (R & Changes)]: K extends keyof Changes ? Changes[K] : R[K & keyof R];
};

/** `R`, with null allowed in every column. */
export type Nullable<R> = { [K in keyof R]: R[K] | null };

/** `R`, with the columns that `Types` names converted. */
export type Cast<R, Types> = {
  [K in keyof R]: K extends keyof Types
    ? (Types[K] extends ColumnType ? CellOfType[Types[K]] | Extract<R[K], null> : R[K])
    : R[K];
};

/** `R`, with the columns that `Names` lists renamed. */
export type Renamed<R, Names> = {
  [K in keyof R as K extends keyof Names ? Names[K] & string : K]: R[K];
};

/** Values for some columns of a row. */
export type RowInput<R> = { readonly [K in keyof R]?: CellInput };

/** An expression such as `"units > 5 and region == 'North'"`, or a function of a row. */
export type Condition<R> = string | ((row: R, position: number) => boolean | null | undefined);

/** The labels of a row: of the first level, of the first few levels, or of levels by name. */
export type Label = CellInput | readonly CellInput[] | Readonly<Record<string, CellInput>>;

/** The direction of a sort. The default is ascending, with nulls last. */
export interface SortOptions {
  readonly desc?: boolean;
  readonly nullsFirst?: boolean;
}

/** A column to sort by. */
export type SortKey<R> = Name<R> | (SortOptions & { readonly column: Name<R> });

/** How a frame is built. */
export interface BuildOptions<Types = ColumnTypes> {
  /** Columns to convert as `cast` does. The types of the others are inferred. */
  readonly types?: Types;
}

/** How a column is added. */
export interface NewColumnOptions<Type = ColumnType> {
  /** Converts the values as `cast` does. */
  readonly type?: Type;
  /** Its position among the columns. The default is the end, or that of the one it replaces. */
  readonly at?: number;
}

/** A frame as JSON. Values are spelt as in a response. */
export interface FrameJSON {
  readonly schema: readonly { readonly name: string; readonly type: ColumnType }[];
  readonly index?: readonly string[];
  readonly metadata?: Readonly<Record<string, string>>;
  readonly data: readonly Row[];
}

/** Where files are found, and how a long call is followed or cancelled. */
export interface FileOptions extends PulseOptions, CallOptions {}

/** Overrides of what is detected in a file. */
export interface ReadFrameOptions extends FileOptions, ReadOptions {
  /** The default is the one that the extension names. */
  readonly format?: FormatName;
  /** Columns left out are inferred. */
  readonly schema?: readonly SchemaField[];
}

/** Choices in writing a file. */
export interface WriteFrameOptions extends FileOptions, WriteOptions {
  /** The default is the one that the extension names. */
  readonly format?: FormatName | "pulse";
}

/** How much of a frame is printed. */
export interface PrintOptions {
  /** The default is 20. */
  readonly maxRows?: number;
  /** The default is 12. */
  readonly maxColumns?: number;
  /** Longer text is cut. The default is 40 characters. */
  readonly maxWidth?: number;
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

/** A computed number: a string if it comes from decimals, dates or timestamps. */
export type Measured<T> = (T extends string ? number | string : number) | null;

/** The result of a statistic of values of type `T`. */
export type StatisticOf<S, T> = S extends "count" | "nullCount" | "distinctCount" ? number
  : S extends "min" | "max" | "first" | "last" | "mode" ? T | null
  : Measured<T> | (S extends "sum" ? Extract<T, bigint> : never);

/** The columns that a method works on, and the rows that belong together. */
export interface ColumnOptions<Column extends string = string> {
  /** The default is every column that suits the method, other than the index and `by`. */
  readonly columns?: readonly Column[];
  /** Rows that agree in these columns are computed apart from all others. */
  readonly by?: readonly Column[];
}

/**
 * What fills a null: the nearest value before or after it, a straight line between those two, their
 * `midpoint`, or the `mean` of the column.
 */
export type FillMethod = "previous" | "next" | "linear" | "midpoint" | "mean";

/** How nulls are filled from other values. */
export interface FillOptions<Column extends string = string> extends ColumnOptions<Column> {
  /** The column that orders the rows, and spaces them for `linear`. The default is their position. */
  readonly along?: Column;
  /** The most nulls to fill in each run of them. */
  readonly limit?: number;
}

/** The rows of a window that grows. */
export interface ExpandingOptions<Column extends string = string> extends ColumnOptions<Column> {
  /** A window with fewer values gives null. The default is the size of a rolling window, else 1. */
  readonly minPeriods?: number;
}

/** The rows of a window that slides. */
export interface RollingOptions<Column extends string = string> extends ExpandingOptions<Column> {
  /** Puts the row in the middle of its window, not at the end. */
  readonly center?: boolean;
}

/** The statistics of a rolling or an expanding window. Nulls are skipped. */
export interface Windows<Result> {
  sum(): Result;
  mean(): Result;
  min(): Result;
  max(): Result;
  /** The sample standard deviation. */
  std(): Result;
  /** The values that are not null, whatever `minPeriods` is. */
  count(): Result;
}

/** How two frames are joined. */
export interface JoinOptions<Left, Right> {
  /** The default is `inner`. */
  readonly kind?: JoinKind;
  /** Keys with one name on both sides. The default is every name that both sides have. */
  readonly on?: (Name<Left> & Name<Right>) | readonly (Name<Left> & Name<Right>)[];
  /** Keys whose names differ. Both are kept in the result. */
  readonly leftOn?: Name<Left> | readonly Name<Left>[];
  readonly rightOn?: Name<Right> | readonly Name<Right>[];
  /** Added to the other names that both sides have. Without these, such a name is an error. */
  readonly suffixes?: readonly [left: string, right: string];
  /** The name of a column to add, which holds `both`, `left_only` or `right_only`. */
  readonly indicator?: string;
}

/** A row of a join. */
export type Joined<Left, Right, Options> = Options extends { kind: "semi" | "anti" } ? Left
  : Options extends { suffixes: unknown } | { indicator: unknown } ? Cells
  : Options extends { kind: "left" } ? Merged<Nullable<Right>, Left>
  : Options extends { kind: "right" } ? Merged<Nullable<Left>, Right>
  : Options extends { kind: infer Kind }
    ? (Kind extends "inner" | "cross" ? Merged<Right, Left> : Nullable<Merged<Right, Left>>)
  : Merged<Right, Left>;

/** How rows become columns. */
export interface PivotOptions<Column extends string = string> {
  /** The columns that identify a row of the result. They become its index. */
  readonly index: Column | readonly Column[];
  /** The column whose values name the new columns. */
  readonly columns: Column;
  /** With several, a new column is named `<values>_<label>`. */
  readonly values: Column | readonly Column[];
  /** Combines the values of one cell. Without it, a second value for a cell is an error. */
  readonly aggregate?: Statistic;
}

/** How columns become rows. */
export interface MeltOptions<Column extends string = string> {
  /** The columns to repeat on each row, beside those of the index. */
  readonly ids?: readonly Column[];
  /** The columns to turn into rows. The default is all others. */
  readonly columns?: readonly Column[];
  /** The new column of their names. The default is `variable`. */
  readonly name?: string;
  /** The new column of their values. The default is `value`. */
  readonly value?: string;
}

/** A summary of a series. What does not suit its type is left out. */
export interface SeriesSummary {
  readonly type: ColumnType;
  readonly count: number;
  readonly nulls: number;
  readonly distinct: number;
  readonly mean?: Cell;
  readonly std?: Cell;
  readonly min: Cell;
  readonly p25?: Cell;
  readonly median?: Cell;
  readonly p75?: Cell;
  readonly max: Cell;
}

/** How a series is built. */
export interface SeriesOptions {
  /** The default is `value`. */
  readonly name?: string;
  /** The values of each level of the index, by its name. */
  readonly index?: Readonly<Record<string, Iterable<CellInput>>>;
}

/** How random numbers are drawn. */
export interface RandomOptions extends SeriesOptions {
  /** The same seed gives the same values. The default differs from call to call. */
  readonly seed?: number;
  /** The default is 0. */
  readonly min?: number;
  /** Never reached by floats. The default is 1. */
  readonly max?: number;
  /** Draws whole numbers, with both ends included. */
  readonly integer?: boolean;
  /** The chance of a null, from 0 to 1. */
  readonly nulls?: number;
}

/** The options of a method of `Frame`, for the same method of `Series`. */
export type OfSeries<Options> = Omit<Options, "columns">;
