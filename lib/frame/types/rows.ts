/** How the type of a row follows from a method. */

import type { Cell, CellInput, CellOfType, Cells, ColumnType } from "./values.ts";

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
  [K in keyof First | keyof Second]:
    | (K extends keyof First ? First[K] : null)
    | (K extends keyof Second ? Second[K] : null);
};

/** An object with no keys, which stands for options that were left out. */
export type None = Record<never, never>;

/** The name of a column of `R`. */
export type Name<R> = keyof R & string;

/** `R`, with the columns of `Changes` added or replaced. */
export type Merged<R, Changes> = {
  [K in keyof R | keyof Changes]: K extends keyof Changes ? Changes[K] : R[K & keyof R];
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

/** A computed number: a string if it comes from decimals, dates or timestamps. */
export type Measured<T> = (T extends string ? number | string : number) | null;

/** The result of a statistic of values of type `T`. */
export type StatisticOf<S, T> = S extends "count" | "nullCount" | "distinctCount" ? number
  : S extends "min" | "max" | "first" | "last" | "mode" ? T | null
  : Measured<T> | (S extends "sum" ? Extract<T, bigint> : never);

/** A row of a join. */
export type Joined<Left, Right, Options> = Options extends { kind: "semi" | "anti" } ? Left
  : Options extends { suffixes: unknown } | { indicator: unknown } ? Cells
  : Options extends { kind: "left" } ? Merged<Nullable<Right>, Left>
  : Options extends { kind: "right" } ? Merged<Nullable<Left>, Right>
  : Options extends { kind: infer Kind }
    ? (Kind extends "inner" | "cross" ? Merged<Right, Left> : Nullable<Merged<Right, Left>>)
  : Merged<Right, Left>;

/** The options of a method of `Frame`, for the same method of `Series`. */
export type OfSeries<Options> = Omit<Options, "columns">;
