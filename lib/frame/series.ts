import { statisticOf, valueCounts } from "./aggregate.ts";
import { cellReader, cellsOf, columnTypeOf, listBy } from "./cells.ts";
import * as columns from "./columns.ts";
import { describeSeries } from "./describe.ts";
import * as edit from "./edit.ts";
import { Frame } from "./frame.ts";
import * as generate from "./generate.ts";
import { markSeries, sheetOf, wrap } from "./holder.ts";
import { Labelled } from "./labelled.ts";
import * as missing from "./missing.ts";
import { unstack } from "./reshape.ts";
import * as rows from "./rows.ts";
import * as series from "./series-values.ts";
import { nameOf, seriesFrom, valuesOf } from "./series-values.ts";
import type { Sheet } from "./sheet.ts";
import type * as t from "./types.ts";
import * as windows from "./windows.ts";

/**
 * One immutable column of values of type `T`, with a name and perhaps an index. Its statistics skip
 * nulls, and give null where there are too few values.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { Series } from "@pulse/lib/frame";
 *
 * const series = Series.from([2, null, 4, 6], { name: "height" });
 * assert.deepEqual([series.count(), series.mean(), series.std()], [3, 4, 2]);
 * assert.deepEqual(series.fillNull(0).diff().toArray(), [null, -2, 4, 2]);
 * ```
 */
export class Series<T = t.Cell> extends Labelled {
  /** Closed: use `Series.from` or `Frame.column`. */
  protected constructor(sheet: never) {
    super(sheet);
    markSeries(this);
  }

  /** A series of these values. Their type is inferred, or they are converted to `type`. */
  static from<T extends t.CellInput, Type extends t.ColumnType = never>(
    values: Iterable<T>,
    options: t.SeriesOptions & { readonly type?: Type } = {},
  ): Series<t.StoredAs<T, Type>> {
    return seriesOf(seriesFrom(values, options, options.type));
  }

  /** The numbers from `start` up to, but without, `end`. */
  static range(start: number, end: number, step: number = 1): Series<number> {
    return seriesOf(seriesFrom(generate.range(start, end, step), {}));
  }

  /** A series with `value(position)` at each position. */
  static generate<T extends t.CellInput, Type extends t.ColumnType = never>(
    length: number,
    value: (position: number) => T,
    options: t.SeriesOptions & { readonly type?: Type } = {},
  ): Series<t.StoredAs<T, Type>> {
    return Series.from(listBy(generate.checkedLength(length, "generate"), value), options);
  }

  /** Uniform random numbers. */
  static random(length: number, options: t.RandomOptions = {}): Series<number | null> {
    const { name, index, ...rule } = options, type = rule.integer ? "integer" : "float";
    return seriesOf(seriesFrom(generate.random(length, rule), { name, index }, type));
  }

  /** The name that it has as a column. */
  get name(): string {
    return nameOf(sheetOf(this));
  }

  /** The type of its values. */
  get type(): t.ColumnType {
    return columnTypeOf(valuesOf(sheetOf(this)).field);
  }

  /** Each value, one at a time. */
  *[Symbol.iterator](): IterableIterator<T> {
    const read = this.#reader(), { length } = this;
    for (let row = 0; row < length; row++) yield read(row);
  }

  /** Every value. */
  toArray(): T[] {
    return cellsOf(valuesOf(sheetOf(this))) as T[];
  }

  /** A frame of the index and the values, which can be grouped, joined or written. */
  toFrame(): Frame {
    return wrap(Frame, sheetOf(this));
  }

  /** The JSON of `toFrame()`. */
  toJSON(): t.FrameJSON {
    return this.toFrame().toJSON();
  }

  /** The value at a position, or undefined if there is none. */
  at(position: number): T | undefined {
    return rows.rowAt(sheetOf(this), position)?.[this.name] as T | undefined;
  }

  /** The same values under another name. */
  rename(name: string): Series<T> {
    return seriesOf(columns.rename(sheetOf(this), { [this.name]: name }));
  }

  /** The values without the index. */
  resetIndex(): Series<T> {
    return seriesOf(series.withoutIndex(sheetOf(this)));
  }

  /** Converts the values. One that would change is an error. */
  cast<Type extends t.ColumnType>(type: Type): Series<t.StoredAs<T, Type>> {
    return seriesOf(columns.cast(sheetOf(this), type));
  }

  /** Passes every value through a function, nulls included. */
  map<Result extends t.CellInput, Type extends t.ColumnType = never>(
    change: (value: T, position: number) => Result,
    options: { readonly type?: Type } = {},
  ): Series<t.StoredAs<Result, Type>> {
    return seriesOf(columns.mapValues(sheetOf(this), change, options));
  }

  /** The values that pass a test, or for which an expression of `name` and the levels is true. */
  filter(condition: t.Condition<T>): Series<T> {
    return seriesOf(rows.filter(sheetOf(this), this.#onRows(condition)));
  }

  /** The position of the first value from `from` on that meets a condition, or -1. */
  findIndex(condition: t.Condition<T>, from: number = 0): number {
    return rows.findIndex(sheetOf(this), this.#onRows(condition), from);
  }

  /** The position of the first occurrence of a value from `from` on, or -1. */
  indexOf(value: t.CellInput, from: number = 0): number {
    const { values } = series.membership(sheetOf(this), [value], "indexOf");
    return values.indexOf(1, rows.checkCount(from, "from"));
  }

  /** Whether a value occurs. */
  includes(value: t.CellInput): boolean {
    return this.indexOf(value) >= 0;
  }

  /** Whether each value is one of `values`. */
  isIn(values: Iterable<t.CellInput>): Series<boolean> {
    const sheet = sheetOf(this);
    return seriesOf(series.withValues(sheet, series.membership(sheet, values, "isIn")));
  }

  /** Replaces each value by the one that it labels in the first level of `other`, or by null. */
  lookup<Found>(other: Series<Found>): Series<Found | null> {
    return seriesOf(series.lookUpSeries(sheetOf(this), sheetOf(other)));
  }

  /** The values in order, with their labels. */
  sort(options: t.SortOptions = {}): Series<T> {
    return seriesOf(rows.take(sheetOf(this), this.#order(options)));
  }

  /** The positions that `sort` takes its values from. */
  argsort(options: t.SortOptions = {}): number[] {
    return [...this.#order(options)];
  }

  /** Whether `sort` would leave the values where they are. */
  isSorted(options: t.SortOptions = {}): boolean {
    return this.#order(options).every((row, place) => row === place);
  }

  /** The first occurrence of each value, null included. */
  distinct(): Series<T> {
    return seriesOf(rows.distinct(sheetOf(this), { columns: [this.name] }));
  }

  /** These values, then those of `others`. */
  concat<Other = T>(...others: Series<Other>[]): Series<T | Other> {
    return seriesOf(series.concatSeries([this, ...others].map(sheetOf)));
  }

  /** Sets the values at these positions. */
  set(positions: number | Iterable<number>, value: t.CellInput): Series<T> {
    return seriesOf(edit.setRows(sheetOf(this), positions, { [this.name]: value }));
  }

  /** Puts a value before `position`, which may be `length`, with its label in each level. */
  insert(position: number, value: t.CellInput, labels: t.RowInput<t.Cells> = {}): Series<T> {
    return seriesOf(edit.insertRows(sheetOf(this), position, [{ ...labels, [this.name]: value }]));
  }

  /** Whether each value is null. */
  isNull(): Series<boolean> {
    return seriesOf(missing.markNulls(sheetOf(this), true));
  }

  /** Whether each value is present. */
  isNotNull(): Series<boolean> {
    return seriesOf(missing.markNulls(sheetOf(this), false));
  }

  /** The values that are not null. */
  dropNull(): Series<NonNullable<T>> {
    return seriesOf(missing.dropNull(sheetOf(this), {}));
  }

  /** Replaces nulls with a value. */
  fillNull(value: NonNullable<t.CellInput>): Series<NonNullable<T>> {
    return seriesOf(missing.fillNull(sheetOf(this), { [this.name]: value }));
  }

  /** Fills nulls from other values, as `Frame.interpolate` does. `along` and `by` name levels. */
  interpolate(method: t.FillMethod, options: t.OfSeries<t.FillOptions> = {}): Series<T> {
    return seriesOf(missing.interpolate(sheetOf(this), method, this.#only(options)));
  }

  /** The number of values that are not null. */
  count(): number {
    return this.#statistic("count");
  }

  /** The total, which is exact for integers and decimals. Booleans count as 0 and 1. */
  sum(): t.StatisticOf<"sum", T> {
    return this.#statistic("sum");
  }

  /** The arithmetic mean. */
  mean(): t.Measured<T> {
    return this.#statistic("mean");
  }

  /** The middle value, or the mean of the middle two. That of decimals is a float. */
  median(): t.Measured<T> {
    return this.#statistic("median");
  }

  /** The percentile `percent`, from 0 to 100, interpolated as by R's `quantile`. */
  percentile(percent: number): t.Measured<T> {
    return this.#statistic("percentile", percent);
  }

  /** The sample standard deviation. */
  std(): t.Measured<T> {
    return this.#statistic("std");
  }

  /** The sample variance. */
  variance(): t.Measured<T> {
    return this.#statistic("variance");
  }

  /** The smallest or earliest value. */
  min(): T | null {
    return this.#statistic("min");
  }

  /** The largest or latest value. */
  max(): T | null {
    return this.#statistic("max");
  }

  /** The commonest value, and the smallest on a tie. */
  mode(): T | null {
    return this.#statistic("mode");
  }

  /** How often each value occurs, null included, with the values as the index. */
  valueCounts(): Series<number> {
    return seriesOf(valueCounts(sheetOf(this), [this.name]));
  }

  /** The figures that suit its type. */
  describe(): t.SeriesSummary {
    return describeSeries(sheetOf(this));
  }

  /** Makes a column of each label of a level; by default, of the last. */
  unstack(level?: string): Frame {
    return wrap(Frame, unstack(sheetOf(this), level));
  }

  /** Each value minus the one `periods` rows before. Dates give days, and timestamps seconds. */
  diff(
    periods: number = 1,
    options: t.OfSeries<t.ColumnOptions> = {},
  ): Series<t.StatisticOf<"sum", T>> {
    return seriesOf(windows.diff(sheetOf(this), periods, this.#only(options)));
  }

  /** Moves the values `periods` rows down, or up if it is negative. The index stays. */
  shift(periods: number = 1, options: t.OfSeries<t.ColumnOptions> = {}): Series<T | null> {
    return seriesOf(windows.shift(sheetOf(this), periods, this.#only(options)));
  }

  /**
   * Windows of `size` values.
   *
   * ```ts
   * import assert from "node:assert/strict";
   * import { Series } from "@pulse/lib/frame";
   *
   * const series = Series.range(1, 5);
   * assert.deepEqual(series.rolling(2).mean().toArray(), [null, 1.5, 2.5, 3.5]);
   * assert.deepEqual(series.rolling(3, { center: true, minPeriods: 1 }).sum().toArray(), [3, 6, 9, 7]);
   * ```
   */
  rolling(
    size: number,
    options: t.OfSeries<t.RollingOptions> = {},
  ): t.Windows<Series<t.StatisticOf<"sum", T>>> {
    const wrapped = seriesOf<t.StatisticOf<"sum", T>>;
    return windows.rolling(sheetOf(this), size, this.#only(options), wrapped);
  }

  /** Windows of all values so far. */
  expanding(
    options: t.OfSeries<t.ExpandingOptions> = {},
  ): t.Windows<Series<t.StatisticOf<"sum", T>>> {
    return windows.expanding(sheetOf(this), this.#only(options), seriesOf<t.StatisticOf<"sum", T>>);
  }

  /** The exponentially weighted mean: `alpha` of each value, and the rest of the mean before it. */
  ewma(alpha: number, options: t.OfSeries<t.ColumnOptions> = {}): Series<number | null> {
    return seriesOf(windows.ewma(sheetOf(this), alpha, this.#only(options)));
  }

  #reader(): (row: number) => T {
    return cellReader(valuesOf(sheetOf(this))) as (row: number) => T;
  }

  #onRows(condition: t.Condition<T>): t.Condition<t.Cells> {
    if (typeof condition !== "function") return condition;
    const { name } = this;
    return (row, position) => condition(row[name] as T, position);
  }

  #order(options: t.SortOptions): Int32Array {
    return rows.sortOrder(sheetOf(this), rows.sortKeys([this.name], options));
  }

  #only<Options>(options: Options): Options & { columns: string[] } {
    return { ...options, columns: [this.name] };
  }

  #statistic<Result>(statistic: string, percent?: number): Result {
    return statisticOf(sheetOf(this), statistic, percent) as Result;
  }
}

function seriesOf<T>(sheet: Sheet): Series<T> {
  return wrap(Series, sheet);
}
