/** Finding, dropping and filling nulls. */

import * as v from "valibot";
import { type Column, columnOf } from "../column/column.ts";
import type { Kind } from "../column/field-type.ts";
import { ORDERED_KINDS } from "../column/field.ts";
import { checkShape, objectOf, wholeNumber } from "../request/shape.ts";
import { accumulate, bindStatistic } from "./aggregate.ts";
import { hasNulls } from "./cells.ts";
import { coalesce } from "./edit.ts";
import { castColumn, columnLike } from "./from-cells.ts";
import { rowsPassing, take } from "./rows.ts";
import * as sheets from "./sheet.ts";
import { bodyOf, chosenColumns, columnsNamed, scopeOf, type Sheet, withReplaced } from "./sheet.ts";
import type { FillMethod, FillOptions } from "./types.ts";
import { Partitions } from "./window-runner.ts";
import { COLUMN_OPTIONS } from "./windows.ts";

const NUMBERS: readonly Kind[] = ["integer", "float", "decimal"];
const methodShape = v.picklist(["previous", "next", "linear", "midpoint", "mean"]);
const fillShape = objectOf({
  ...COLUMN_OPTIONS,
  along: v.optional(v.string()),
  limit: v.optional(wholeNumber(1)),
});
const dropShape = objectOf({
  columns: COLUMN_OPTIONS.columns,
  minValues: v.optional(wholeNumber(0)),
});

export function markNulls(sheet: Sheet, nulls: boolean): Sheet {
  const marks = bodyOf(sheet).map(({ field: { name }, values }) =>
    columnOf({ name, type: "packed_bool" }, values.map((value) => +(Number.isNaN(value) === nulls)))
  );
  return withReplaced(sheet, marks);
}

export function dropNull(sheet: Sheet, given: object): Sheet {
  const options = checkShape(dropShape, given, ["dropNull"]), { rowCount } = sheet.table;
  const columns = chosenColumns(sheet, options.columns, scopeOf(sheet, "dropNull"), ORDERED_KINDS);
  const counts = new Int32Array(rowCount), least = options.minValues ?? columns.length;
  for (const { values } of columns) {
    for (let row = 0; row < rowCount; row++) counts[row] += +(values[row] === values[row]);
  }
  return take(sheet, rowsPassing(rowCount, (row) => counts[row] >= least));
}

/** One value for the whole body, or a value for each named column. */
export function fillNull(sheet: Sheet, given: unknown): Sheet {
  const scope = scopeOf(sheet, "fillNull");
  const fillers = typeof given === "object" && given !== null && !(given instanceof Date)
    ? Object.entries(given).map(([name, value]) => [columnsNamed(sheet, name, scope)[0], value])
    : bodyOf(sheet).map((column) => [column, given]);
  const filled = fillers.filter(([column]) => hasNulls(column))
    .map(([column, value]) => coalesce(column, columnLike(column, [value]), () => 0, scope));
  return withReplaced(sheet, filled);
}

export function interpolate(sheet: Sheet, method: FillMethod, given: FillOptions): Sheet {
  checkShape(methodShape, method, ["interpolate"]);
  const options = checkShape(fillShape, given, ["interpolate"]),
    { by = [], along, limit } = options;
  return sheets.inScope(sheet, "interpolate", (scope) => {
    const accepts = method === "previous" || method === "next" ? ORDERED_KINDS : NUMBERS;
    const columns = chosenColumns(sheet, options.columns, scope, accepts, [...by, along]);
    const rows = new Partitions(sheet, scope, options);
    const axis = columnsNamed(sheet, along ?? [], scope)[0]?.values;
    const fill = (column: Column): Column => {
      const depths = limit === undefined ? undefined : gapDepths(column, rows, method === "next");
      const choose = (row: number): number | undefined =>
        (depths && depths[row] > limit!) || Number.isNaN(axis?.[row])
          ? undefined
          : method === "mean"
          ? rows.ids[row]
          : row;
      if (method !== "mean") {
        return coalesce(column, estimates(column, method, rows), choose, scope);
      }
      const mean = bindStatistic(column.field.name, [column.field.name, "mean"], scope);
      return coalesce(column, accumulate(sheet, by, [mean]).results[0], choose, scope);
    };
    return withReplaced(sheet, columns.filter(hasNulls).map(fill));
  });
}

function estimates(column: Column, method: FillMethod, rows: Partitions): Column {
  if (method === "previous" || method === "next") return rows.run("WIN_FILL", column, { method });
  const floats = castColumn(column, "float");
  if (method === "linear") return rows.run("WIN_FILL", floats, { method });
  const before = estimates(floats, "previous", rows), after = estimates(floats, "next", rows);
  const halfway = before.values.map((value, row) => value / 2 + after.values[row] / 2);
  return columnOf(before.field, halfway);
}

/** For each null, its place from 1 in its run of nulls. */
function gapDepths({ values }: Column, { members }: Partitions, backwards: boolean): Int32Array {
  const depths = new Int32Array(values.length);
  for (const rows of members) {
    let depth = 0;
    for (const row of backwards ? rows.toReversed() : rows) {
      depths[row] = depth = Number.isNaN(values[row]) ? depth + 1 : 0;
    }
  }
  return depths;
}
