/** What the methods of frames and series take. */

import type { PulseOptions } from "../../host.ts";
import type { FormatName, ReadOptions, SchemaField, WriteOptions } from "../../ingest/jobs.ts";
import type { JoinKind } from "../../request/reshape-spec.ts";
import type { CallOptions } from "../../threads/runner.ts";
import type { Name } from "./rows.ts";
import type { CellInput, ColumnType, ColumnTypes, Statistic } from "./values.ts";

/** An expression such as `"units > 5 and region == 'North'"`, or a function of a row. */
export type Condition<R> = string | ((row: R, position: number) => boolean | null | undefined);

/** The direction of a sort. The default is ascending, with nulls last. */
export interface SortOptions {
  /** Puts the largest first. */
  readonly desc?: boolean;
  /** Puts nulls before all values, in either direction. */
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

/** How two frames are joined. */
export interface JoinOptions<Left, Right> {
  /** The default is `inner`. */
  readonly kind?: JoinKind;
  /** Keys with one name on both sides. The default is every name that both sides have. */
  readonly on?: (Name<Left> & Name<Right>) | readonly (Name<Left> & Name<Right>)[];
  /** Keys whose names differ. Both are kept in the result. */
  readonly leftOn?: Name<Left> | readonly Name<Left>[];
  /** The keys that `leftOn` is matched with, one by one. */
  readonly rightOn?: Name<Right> | readonly Name<Right>[];
  /** Added to the other names that both sides have. Without these, such a name is an error. */
  readonly suffixes?: readonly [left: string, right: string];
  /** The name of a column to add, which holds `both`, `left_only` or `right_only`. */
  readonly indicator?: string;
}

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
