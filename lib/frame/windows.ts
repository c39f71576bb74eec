/** Columns computed from the neighbours of each row. */

import * as v from "valibot";
import { type Column, columnOf } from "../column/column.ts";
import type { Kind } from "../column/field-type.ts";
import { NUMERIC_KINDS, ORDERED_KINDS } from "../column/field.ts";
import { SCALED_KINDS } from "../operators/aggregate/define.ts";
import type { Frame as Bounds } from "../operators/window/frame.ts";
import { checkShape, objectOf, type Shape, wholeNumber } from "../request/shape.ts";
import { presenceOf } from "./rows.ts";
import { chosenColumns, inScope, type Sheet, withReplaced } from "./sheet.ts";
import type { ColumnOptions, RollingOptions, Windows } from "./types.ts";
import { Partitions, ROWS_SO_FAR } from "./window-runner.ts";

const names = v.optional(v.array(v.string()));
export const COLUMN_OPTIONS = { columns: names, by: names };
const EXPANDING_OPTIONS = { ...COLUMN_OPTIONS, minPeriods: v.optional(wholeNumber(1)) };

export function diff(sheet: Sheet, periods: number, options: ColumnOptions): Sheet {
  const compute = (rows: Partitions, each: Column): Column =>
    rows.run("WIN_DIFF", each, { periods });
  const accepts = options.columns ? SCALED_KINDS : NUMERIC_KINDS;
  return overColumns(sheet, "diff", checkOptions(options, "diff"), accepts, compute);
}

export function shift(sheet: Sheet, periods: number, options: ColumnOptions): Sheet {
  const compute = (rows: Partitions, each: Column): Column =>
    rows.run(periods < 0 ? "WIN_LEAD" : "WIN_LAG", each, { offset: Math.abs(periods) });
  return overColumns(sheet, "shift", checkOptions(options, "shift"), ORDERED_KINDS, compute);
}

export function ewma(sheet: Sheet, alpha: number, options: ColumnOptions): Sheet {
  const compute = (rows: Partitions, each: Column): Column => rows.run("WIN_EWMA", each, { alpha });
  return overColumns(sheet, "ewma", checkOptions(options, "ewma"), NUMERIC_KINDS, compute);
}

export function rolling<Result>(
  sheet: Sheet,
  size: number,
  given: RollingOptions,
  wrap: (sheet: Sheet) => Result,
): Windows<Result> {
  checkWindow(wholeNumber(1), size, "rolling", "size");
  const shape = objectOf({
    ...COLUMN_OPTIONS,
    minPeriods: v.optional(wholeNumber(1, size), size),
    center: v.optional(v.boolean()),
  });
  const options = checkWindow(shape, given, "rolling");
  const preceding = options.center ? Math.floor(size / 2) : size - 1;
  return windowsOf(sheet, "rolling", { preceding, following: size - 1 - preceding }, options, wrap);
}

export function expanding<Result>(
  sheet: Sheet,
  given: RollingOptions,
  wrap: (sheet: Sheet) => Result,
): Windows<Result> {
  const options = checkWindow(objectOf(EXPANDING_OPTIONS), given, "expanding");
  return windowsOf(sheet, "expanding", ROWS_SO_FAR, options, wrap);
}

function windowsOf<Result>(
  sheet: Sheet,
  method: string,
  bounds: Bounds,
  options: RollingOptions,
  wrap: (sheet: Sheet) => Result,
): Windows<Result> {
  const { minPeriods = 1 } = options, anyNamed = options.columns ? ORDERED_KINDS : NUMERIC_KINDS;
  const count = (rows: Partitions, column: Column): Column =>
    rows.run("WIN_RUNNING_SUM", presenceOf(column), {}, bounds);
  const statistic = (type: string, accepts: readonly Kind[]) => (): Result =>
    wrap(overColumns(sheet, method, options, accepts, (rows, column) => {
      const result = rows.run(type, column, {}, bounds);
      return minPeriods > 1 ? nullBelow(result, count(rows, column).values, minPeriods) : result;
    }));
  return {
    sum: statistic("WIN_RUNNING_SUM", NUMERIC_KINDS),
    mean: statistic("WIN_RUNNING_AVG", NUMERIC_KINDS),
    min: statistic("WIN_MOVING_MIN", anyNamed),
    max: statistic("WIN_MOVING_MAX", anyNamed),
    std: statistic("WIN_MOVING_STDDEV", NUMERIC_KINDS),
    count: () => wrap(overColumns(sheet, method, options, anyNamed, count)),
  };
}

function nullBelow({ field, values, tails }: Column, counts: Float64Array, least: number): Column {
  const masked = (limb: Float64Array, blank: number): Float64Array =>
    limb.map((value, row) => counts[row] < least ? blank : value);
  return columnOf(field, masked(values, NaN), tails.map((tail) => masked(tail, 0)));
}

function overColumns(
  sheet: Sheet,
  method: string,
  options: ColumnOptions,
  accepts: readonly Kind[],
  compute: (rows: Partitions, column: Column) => Column,
): Sheet {
  return inScope(sheet, method, (scope) => {
    const columns = chosenColumns(sheet, options.columns, scope, accepts, options.by);
    const rows = new Partitions(sheet, scope, options);
    return withReplaced(sheet, columns.map((column) => compute(rows, column)));
  });
}

function checkOptions(options: ColumnOptions, method: string): ColumnOptions {
  return checkWindow(objectOf(COLUMN_OPTIONS), options, method);
}

function checkWindow<T>(shape: Shape<T>, value: unknown, ...path: string[]): T {
  return checkShape(shape, value, path, "PULSE_WINDOW_INVALID");
}
