import type { Table } from "apache-arrow";
import type { Column } from "../column/column.ts";
import type { WithWarnings } from "../host.ts";
import type { ExportReport } from "../ingest/jobs.ts";
import type { Request } from "../request/request.ts";
import type { Response } from "../request/response.ts";
import { valueCounts } from "./aggregate.ts";
import * as build from "./build.ts";
import { cellsOf, columnTypeOf, listBy, recordReader } from "./cells.ts";
import * as columns from "./columns.ts";
import { describeFrame } from "./describe.ts";
import * as edit from "./edit.ts";
import { type Aggregated, type Aggregation, type Groups, groupsOf } from "./groups.ts";
import { sheetOf, wrap } from "./holder.ts";
import { join } from "./join.ts";
import { fromJSON, toJSON, withMetadata } from "./json.ts";
import { Labelled } from "./labelled.ts";
import * as labels from "./labels.ts";
import * as missing from "./missing.ts";
import * as reshape from "./reshape.ts";
import * as rows from "./rows.ts";
import { Series } from "./series.ts";
import { namesOf, scopeOf, type Sheet } from "./sheet.ts";
import type * as t from "./types.ts";
import * as windows from "./windows.ts";

/**
 * An immutable table of named, typed columns, whose rows are of type `R`. Every method gives a new
 * frame, which shares the columns that did not change. The levels of the index are columns too:
 * they come first, and methods that change values leave them alone unless they are named.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { Frame } from "@pulse/lib/frame";
 *
 * const totals = Frame.fromColumns({ city: ["Oslo", "Lima", "Oslo"], units: [2, 5, 4] })
 *   .filter("units > 2")
 *   .groupBy("city").aggregate({ units: ["units", "sum"] });
 * assert.deepEqual(totals.toRecords(), [{ city: "Lima", units: 5 }, { city: "Oslo", units: 4 }]);
 * ```
 */
export class Frame<R extends object = t.Cells> extends Labelled {
  /**
   * A frame of objects. Its columns are all of their keys, and a key that is absent gives null.
   *
   * ```ts
   * import assert from "node:assert/strict";
   * import { Frame } from "@pulse/lib/frame";
   *
   * const frame = Frame.fromRecords([{ day: "2024-01-31", price: "9.50" }], {
   *   types: { day: "date", price: "decimal" },
   * });
   * assert.deepEqual(frame.types, { day: "date", price: "decimal" });
   * ```
   */
  static fromRecords<Input extends object, const Types extends t.ColumnTypes = t.None>(
    records: Iterable<Input>,
    options: t.BuildOptions<Types> = {},
  ): Frame<t.Cast<t.StoredRow<Input>, Types>> {
    return frameOf(build.fromRecords(records, options.types));
  }

  /** A frame of arrays, typed arrays or series of one length, which are matched by position. */
  static fromColumns<
    Input extends Readonly<Record<string, Iterable<t.CellInput>>>,
    const Types extends t.ColumnTypes = t.None,
  >(
    values: Input,
    options: t.BuildOptions<Types> = {},
  ): Frame<t.Cast<t.StoredColumns<Input>, Types>> {
    return frameOf(build.fromColumns(build.entriesOfColumns(values), options.types));
  }

  /** A frame of arrays that each hold a value for every one of `names`. */
  static fromRows<const Name extends string>(
    names: readonly Name[],
    values: Iterable<readonly t.CellInput[]>,
    options: t.BuildOptions = {},
  ): Frame<Record<Name, t.Cell>> {
    return frameOf(build.fromRows(names, values, options.types));
  }

  /** A frame from what `toJSON` gives, or from an array of records; either may be JSON text. */
  static fromJSON<R extends object = t.Cells>(
    json: string | t.FrameJSON | readonly object[],
  ): Frame<R> {
    return frameOf(fromJSON(json));
  }

  /** A frame of an `apache-arrow` table and its metadata, or of Arrow IPC bytes. */
  static async fromArrow<R extends object = t.Cells>(table: Table | Uint8Array): Promise<Frame<R>> {
    return frameOf(await (await import("./arrow.ts")).fromArrow(table));
  }

  /**
   * Reads any file that Pulse reads, a glob of them, or a stream. What the import warns of is in
   * `warnings`. `R` is taken on trust.
   */
  static async read<R extends object = t.Cells>(
    input: string | ReadableStream<Uint8Array>,
    options: t.ReadFrameOptions = {},
  ): Promise<Frame<R>> {
    return frameOf(await (await import("./files.ts")).read(input, options));
  }

  /** The names of the columns, from those of the index on. */
  get columns(): string[] {
    return namesOf(sheetOf(this));
  }

  /** The type of each column. */
  get types(): { [K in keyof R]: t.ColumnType } {
    return this.#byColumn(({ field }) => columnTypeOf(field));
  }

  /** Notes on the frame as a whole. Derived frames, JSON and Arrow tables keep them. */
  get metadata(): Record<string, string> {
    return { ...sheetOf(this).metadata };
  }

  /** Adds to the metadata. A key set to null is removed. */
  withMetadata(changes: Readonly<Record<string, string | null>>): Frame<R> {
    return frameOf(withMetadata(sheetOf(this), changes));
  }

  /** Each row as an object, one at a time. */
  *[Symbol.iterator](): IterableIterator<R> {
    const { table } = sheetOf(this), read = recordReader(table);
    for (let row = 0; row < table.rowCount; row++) yield read(row) as R;
  }

  /** Every row as an object. */
  toRecords(): R[] {
    return listBy(this.length, recordReader(sheetOf(this).table)) as R[];
  }

  /** Every column as an array. */
  toColumns(): { [K in keyof R]: R[K][] } {
    return this.#byColumn(cellsOf);
  }

  /** Every row as an array, in the order of `columns`. */
  toRows(): t.Cell[][] {
    const cells = sheetOf(this).table.columns.map(cellsOf);
    return listBy(this.length, (row) => cells.map((column) => column[row]));
  }

  /** The types, the index, the metadata and the rows. `JSON.stringify` calls this. */
  toJSON(): t.FrameJSON {
    return toJSON(sheetOf(this));
  }

  /** An `apache-arrow` table of the columns and the metadata. */
  async toArrow(): Promise<Table> {
    return await (await import("./arrow.ts")).toArrow(sheetOf(this));
  }

  /** Writes a `.pulse` file or any export format. A stream is left open. */
  async write(
    output: string | WritableStream<Uint8Array>,
    options: t.WriteFrameOptions = {},
  ): Promise<WithWarnings<ExportReport>> {
    return await (await import("./files.ts")).write(sheetOf(this), output, options);
  }

  /**
   * Answers a request that has this frame as its cohort.
   *
   * ```ts
   * import assert from "node:assert/strict";
   * import { Frame } from "@pulse/lib/frame";
   *
   * const { tests } = await Frame.fromColumns({ x: [1, 2, 3, 4], y: [1, 3, 2, 4] })
   *   .process({ tests: [{ type: "TEST_PEARSON_R", field: "x", field2: "y" }] });
   * assert.ok(Math.abs(Number(tests![0].statistic) - 0.8) < 1e-12);
   * ```
   */
  async process(
    request: Omit<Request, "cohort">,
    options: t.FileOptions = {},
  ): Promise<WithWarnings<Response>> {
    return await (await import("./request.ts")).process(sheetOf(this), request, options);
  }

  /** One column, with the index. */
  column<K extends t.Name<R>>(name: K): Series<R[K]> {
    return wrap(Series, columns.single(sheetOf(this), name));
  }

  /** These columns in this order, after those of the index. */
  select<K extends t.Name<R>>(...names: K[]): Frame<Pick<R, K>> {
    return frameOf(columns.select(sheetOf(this), names));
  }

  /** All columns but these. A level that is dropped leaves the index. */
  drop<K extends t.Name<R>>(...names: K[]): Frame<Omit<R, K>> {
    return frameOf(columns.drop(sheetOf(this), names));
  }

  /** Gives columns new names: `{ old: "new" }`. */
  rename<const Names extends { readonly [K in keyof R]?: string }>(
    names: Names,
  ): Frame<t.Renamed<R, Names>> {
    return frameOf(columns.rename(sheetOf(this), names));
  }

  /**
   * Converts the named columns. A value that would change is an error.
   *
   * ```ts
   * import assert from "node:assert/strict";
   * import { Frame } from "@pulse/lib/frame";
   *
   * const frame = Frame.fromColumns({ id: ["9007199254740993"], share: [0.5] });
   * assert.equal(frame.cast({ id: "integer" }).at(0)!.id, 9007199254740993n);
   * assert.throws(() => frame.cast({ share: "integer" }), { code: "ENCODING_TYPE_MISMATCH" });
   * ```
   */
  cast<const Types extends { readonly [K in keyof R]?: t.ColumnType }>(
    types: Types,
  ): Frame<t.Cast<R, Types>>;
  /** Converts every column outside the index. */
  cast(type: t.ColumnType): Frame;
  cast(types: t.ColumnType | object): Frame<object> {
    return frameOf(columns.cast(sheetOf(this), types));
  }

  /**
   * Adds or replaces a column: from an expression, a function of each row, a series or an array.
   *
   * ```ts
   * import assert from "node:assert/strict";
   * import { Frame } from "@pulse/lib/frame";
   *
   * const frame = Frame.fromColumns({ units: [2, 3] })
   *   .withColumn("twice", "units * 2")
   *   .withColumn("odd", (row) => row.units % 2 === 1, { at: 0 });
   * assert.deepEqual(frame.toRows(), [[false, 2, 4], [true, 3, 6]]);
   * ```
   */
  withColumn<K extends string>(
    name: K,
    expression: string,
    options?: t.NewColumnOptions,
  ): Frame<t.Merged<R, Record<K, t.Cell>>>;
  /** Adds or replaces a column, from a function of each row, a series or an array. */
  withColumn<K extends string, T extends t.CellInput, Type extends t.ColumnType = never>(
    name: K,
    values: Iterable<T> | ((row: R, position: number) => T),
    options?: t.NewColumnOptions<Type>,
  ): Frame<t.Merged<R, Record<K, t.StoredAs<T, Type>>>>;
  withColumn(name: string, source: unknown, options: t.NewColumnOptions = {}): Frame<object> {
    return frameOf(columns.withColumn(sheetOf(this), name, source, options));
  }

  /** Passes every value of some columns through a function, nulls included. */
  map<K extends t.Name<R> = t.Name<R>>(
    change: (value: R[K], position: number, column: K) => t.CellInput,
    options: { readonly columns?: readonly K[]; readonly type?: t.ColumnType } = {},
  ): Frame<t.Merged<R, Record<K, t.Cell>>> {
    return frameOf(columns.mapValues(sheetOf(this), change, options));
  }

  /** The row at a position, or undefined if there is none. */
  at(position: number): R | undefined {
    return rows.rowAt(sheetOf(this), position) as R | undefined;
  }

  /** The rows that meet a condition. An expression is many times faster than a function. */
  filter(condition: t.Condition<R>): Frame<R> {
    return frameOf(rows.filter(sheetOf(this), condition));
  }

  /** The first row that meets a condition. */
  find(condition: t.Condition<R>): R | undefined {
    const position = this.findIndex(condition);
    return position < 0 ? undefined : this.at(position);
  }

  /** The position of the first row from `from` on that meets a condition, or -1. */
  findIndex(condition: t.Condition<R>, from: number = 0): number {
    return rows.findIndex(sheetOf(this), condition, from);
  }

  /** Sorts by one key after another: stable, text by code point, and nulls last by default. */
  sort(...keys: t.SortKey<R>[]): Frame<R> {
    const sheet = sheetOf(this);
    return frameOf(rows.take(sheet, rows.sortOrder(sheet, keys)));
  }

  /** The first (or last) of the rows that agree in `columns`, or in all columns. */
  distinct(
    options: { readonly columns?: readonly t.Name<R>[]; readonly keep?: "first" | "last" } = {},
  ): Frame<R> {
    return frameOf(rows.distinct(sheetOf(this), options));
  }

  /** These rows, then those of `others`. Columns match by name, and are null where absent. */
  concat<Other extends object = R>(...others: Frame<Other>[]): Frame<t.Concatenated<R, Other>> {
    return frameOf(edit.concat([this, ...others].map(sheetOf)));
  }

  /** Sets some columns of the rows at these positions. */
  setRows(positions: number | Iterable<number>, values: t.RowInput<R>): Frame<R> {
    return frameOf(edit.setRows(sheetOf(this), positions, values));
  }

  /** Puts rows before `position`, which may be `length`. A column left out is null in them. */
  insertRows(position: number, records: Iterable<t.RowInput<R>>): Frame<R> {
    return frameOf(edit.insertRows(sheetOf(this), position, records));
  }

  /** Makes these columns the levels of the index. Earlier levels become plain columns. */
  setIndex(...names: t.Name<R>[]): Frame<R> {
    return frameOf(labels.setIndex(sheetOf(this), names));
  }

  /** Makes plain columns of these levels, or of all. */
  resetIndex(...names: string[]): Frame<R> {
    return frameOf(labels.resetIndex(sheetOf(this), names));
  }

  /** Whether each value outside the index is null. */
  isNull(): Frame<Record<keyof R, t.Cell>> {
    return frameOf(missing.markNulls(sheetOf(this), true));
  }

  /** Whether each value outside the index is present. */
  isNotNull(): Frame<Record<keyof R, t.Cell>> {
    return frameOf(missing.markNulls(sheetOf(this), false));
  }

  /** The rows with at least `minValues` values in `columns`; by default, with no null at all. */
  dropNull(
    options: { readonly columns?: readonly t.Name<R>[]; readonly minValues?: number } = {},
  ): Frame<R> {
    return frameOf(missing.dropNull(sheetOf(this), options));
  }

  /** Replaces nulls with one value, or with a value for each named column. */
  fillNull(value: t.CellInput | t.RowInput<R>): Frame<R> {
    return frameOf(missing.fillNull(sheetOf(this), value));
  }

  /**
   * Fills nulls from other values. One that lacks the neighbours that `method` needs stays null.
   *
   * ```ts
   * import assert from "node:assert/strict";
   * import { Frame } from "@pulse/lib/frame";
   *
   * const frame = Frame.fromColumns({ hour: [0, 1, 4], level: [10, null, 30] });
   * assert.deepEqual(frame.interpolate("linear").toColumns().level, [10, 20, 30]);
   * assert.deepEqual(frame.interpolate("linear", { along: "hour" }).toColumns().level, [10, 15, 30]);
   * ```
   */
  interpolate(method: t.FillMethod, options: t.FillOptions<t.Name<R>> = {}): Frame<R> {
    return frameOf(missing.interpolate(sheetOf(this), method, options));
  }

  /** Splits the rows by these columns, or by the index. Null is a key like any other. */
  groupBy<K extends t.Name<R> = never>(...keys: K[]): Groups<R, K> {
    const sheet = sheetOf(this);
    const names = keys.length > 0 ? keys : labels.requireIndex(sheet, scopeOf(sheet, "groupBy"));
    return groupsOf(sheet, names, frameOf);
  }

  /** One row of statistics of the whole frame, as `Groups.aggregate` gives for each group. */
  aggregate<const Measures extends Readonly<Record<string, Aggregation<R>>>>(
    measures: Measures,
  ): Frame<Aggregated<R, never, Measures>> {
    return groupsOf<R, never>(sheetOf(this), [], frameOf).aggregate(measures);
  }

  /** One row with the same statistics of many columns, as `Groups.summarize` gives. */
  summarize(
    statistics: t.Statistic | readonly t.Statistic[],
    names?: readonly t.Name<R>[],
  ): Frame {
    return groupsOf<R, never>(sheetOf(this), [], frameOf).summarize(statistics, names);
  }

  /** How often each combination of these columns, or of all, occurs. The commonest is first. */
  valueCounts<K extends t.Name<R> = t.Name<R>>(
    ...names: K[]
  ): Frame<t.Merged<{ count: number }, Pick<R, K>>> {
    return frameOf(valueCounts(sheetOf(this), names.length > 0 ? names : this.columns));
  }

  /** The counts, mean, sample deviation, extremes and quartiles of each column of numbers. */
  describe(): Frame {
    return frameOf(describeFrame(sheetOf(this)));
  }

  /**
   * Matches rows by keys. Null matches nothing. Rows come in the order of this frame, and
   * unmatched rows of `other` last.
   *
   * ```ts
   * import assert from "node:assert/strict";
   * import { Frame } from "@pulse/lib/frame";
   *
   * const then = Frame.fromColumns({ id: [1, 2], n: [5, 6] });
   * const now = Frame.fromColumns({ id: [2, 3], n: [7, 8] });
   * const both = then.join(now, { kind: "outer", on: "id", suffixes: ["", "_now"], indicator: "in" });
   * assert.deepEqual(both.columns, ["id", "n", "n_now", "in"]);
   * assert.deepEqual(both.toRows(), [
   *   [1, 5, null, "left_only"],
   *   [2, 6, 7, "both"],
   *   [3, null, 8, "right_only"],
   * ]);
   * ```
   */
  join<Other extends object, const Options extends t.JoinOptions<R, Other> = t.None>(
    other: Frame<Other>,
    options?: Options,
  ): Frame<t.Joined<R, Other, Options>> {
    return frameOf(join(sheetOf(this), sheetOf(other), options ?? {}));
  }

  /** Makes a column of each value of `columns`. Rows and new columns come in key order. */
  pivot(options: t.PivotOptions<t.Name<R>>): Frame {
    return frameOf(reshape.pivot(sheetOf(this), options));
  }

  /** Makes a row of each value of some columns. The rows that one row becomes stay together. */
  melt(options: t.MeltOptions<t.Name<R>> = {}): Frame {
    return frameOf(reshape.melt(sheetOf(this), options));
  }

  /** All values outside the index as one series, with their columns' names as a last level. */
  stack(): Series {
    return wrap(Series, reshape.stack(sheetOf(this)));
  }

  /** Makes a column of each label of a level; by default, of the last. */
  unstack(level?: string): Frame {
    return frameOf(reshape.unstack(sheetOf(this), level));
  }

  /** Exchanges rows and columns. Labels or positions become names, and names the level `name`. */
  transpose(name: string = "column"): Frame {
    return frameOf(reshape.transpose(sheetOf(this), name));
  }

  /** Each number minus the one `periods` rows before. Named dates give days, timestamps seconds. */
  diff(
    periods: number = 1,
    options: t.ColumnOptions<t.Name<R>> = {},
  ): Frame<Record<keyof R, t.Cell>> {
    return frameOf(windows.diff(sheetOf(this), periods, options));
  }

  /** Moves values `periods` rows down, or up if it is negative. The index stays. */
  shift(periods: number = 1, options: t.ColumnOptions<t.Name<R>> = {}): Frame<t.Nullable<R>> {
    return frameOf(windows.shift(sheetOf(this), periods, options));
  }

  /** Windows of `size` rows. Their statistics replace the columns, and other columns stay. */
  rolling(
    size: number,
    options: t.RollingOptions<t.Name<R>> = {},
  ): t.Windows<Frame<Record<keyof R, t.Cell>>> {
    return windows.rolling(sheetOf(this), size, options, frameOf<Record<keyof R, t.Cell>>);
  }

  /** Windows of all rows so far. */
  expanding(
    options: t.ExpandingOptions<t.Name<R>> = {},
  ): t.Windows<Frame<Record<keyof R, t.Cell>>> {
    return windows.expanding(sheetOf(this), options, frameOf<Record<keyof R, t.Cell>>);
  }

  /** The exponentially weighted mean: `alpha` of each value, and the rest of the mean before it. */
  ewma(alpha: number, options: t.ColumnOptions<t.Name<R>> = {}): Frame<Record<keyof R, t.Cell>> {
    return frameOf(windows.ewma(sheetOf(this), alpha, options));
  }

  #byColumn<Result>(value: (column: Column) => unknown): Result {
    const entries = sheetOf(this).table.columns.map((each) => [each.field.name, value(each)]);
    return Object.fromEntries(entries);
  }
}

function frameOf<R extends object>(sheet: Sheet): Frame<R> {
  return wrap(Frame, sheet);
}
