/** Rows into columns, and columns into rows. */

import * as v from "valibot";
import { columnOf, takeRows } from "../column/column.ts";
import { ORDERED_KINDS } from "../column/field.ts";
import { textReader } from "../column/json-value.ts";
import { sequence } from "../compute/radix.ts";
import { counted, grouped } from "../errors/wording.ts";
import { meltTable, pivotTable } from "../operators/reshape/mod.ts";
import { MAX_PIVOT_COLUMNS } from "../operators/reshape/pivot.ts";
import { checkShape, objectOf } from "../request/shape.ts";
import { aggregate } from "./aggregate.ts";
import { append, nullColumn, withNullsTyped } from "./append.ts";
import { listBy } from "./cells.ts";
import { columnFrom } from "./from-cells.ts";
import { namesShape } from "./join.ts";
import { checkLevel, requireIndex } from "./labels.ts";
import { reshaping } from "./reshaping.ts";
import * as sheets from "./sheet.ts";
import { bodyOf, inScope, listOf, scopeOf, type Sheet, withColumns, withTable } from "./sheet.ts";

const pivotShape = objectOf({
  index: namesShape,
  columns: v.string(),
  values: namesShape,
  aggregate: v.optional(v.string()),
});

const meltShape = objectOf({
  ids: v.optional(v.array(v.string())),
  columns: v.optional(v.array(v.string())),
  name: v.optional(v.string(), "variable"),
  value: v.optional(v.string(), "value"),
});

export function pivot(sheet: Sheet, given: object, method = "pivot"): Sheet {
  const { aggregate: statistic, ...spec } = checkShape(pivotShape, given, [method]);
  const index = listOf(spec.index), keys = [...index, spec.columns];
  const cells = statistic === undefined
    ? sheet
    : aggregate(sheet, keys, listOf(spec.values).map((name) => [name, [name, statistic]]));
  const table = reshaping(scopeOf(sheet, method), () => pivotTable(cells.table, spec));
  return withTable(cells, table, index);
}

export function melt(sheet: Sheet, given: object, method = "melt"): Sheet {
  const { ids = [], columns, name, value } = checkShape(meltShape, given, [method]);
  const levels = sheet.index.filter((level) => !ids.includes(level) && !columns?.includes(level));
  const spec = { id_fields: [...levels, ...ids], value_fields: columns, name, value };
  return inScope(sheet, method, (scope) => {
    const stacked = sheets.chosenColumns(sheet, columns, scope, ORDERED_KINDS, ids);
    const wide = sheets.withReplaced(sheet, withNullsTyped(stacked)).table;
    const table = reshaping(scope, (warn) => meltTable(wide, spec, warn));
    return withTable(sheet, table, sheet.index);
  });
}

/** The sheet of a series. Rows without an index are labelled by their position. */
export function stack(given: Sheet): Sheet {
  const sheet = given.index.length > 0 ? given : numbered(given);
  const [name, value] = ["variable", "value"].map((each) => sheets.unusedName(each, sheet.index));
  const long = melt(sheet, { name, value }, "stack");
  return withTable(long, long.table, [...sheet.index, name]);
}

export function unstack(sheet: Sheet, level: string | undefined): Sheet {
  const scope = scopeOf(sheet, "unstack");
  const columns = checkLevel(sheet, level ?? requireIndex(sheet, scope).at(-1)!, scope);
  const values = bodyOf(sheet).map(({ field }) => field.name);
  const index = sheet.index.filter((name) => name !== columns);
  return pivot(sheet, { index, columns, values }, "unstack");
}

/** The names of the body become the level `name`, and the labels of each row a column's name. */
export function transpose(sheet: Sheet, name: string): Sheet {
  const scope = scopeOf(sheet, "transpose"), body = bodyOf(sheet), { rowCount } = sheet.table;
  if (rowCount > MAX_PIVOT_COLUMNS) {
    const message = `${counted(rowCount, "row")} would make more than the limit of ` +
      `${grouped(MAX_PIVOT_COLUMNS)} columns`;
    const hint = "Filter or group the rows first.";
    throw scope.error(message, "PULSE_PIVOT_TOO_WIDE", { limit: MAX_PIVOT_COLUMNS }, hint);
  }
  const all = body.length > 0 ? append(body, scope) : nullColumn(name, 0);
  const levels = sheets.levelsOf(sheet).map(textReader);
  const columns = listBy(rowCount, (row) => {
    const label = levels.length > 0 ? levels.map((read) => read(row) ?? "null").join("_") : row;
    const cells = sequence(body.length).map((column) => column * rowCount + row);
    return sheets.renamed(takeRows(all, cells), String(label));
  });
  const names = columnFrom(name, body.map(({ field }) => field.name), "text");
  return withColumns(sheet, [names, ...columns], body.length, [name]);
}

function numbered(sheet: Sheet): Sheet {
  const { columns, rowCount } = sheet.table, name = sheets.unusedName("row", sheets.namesOf(sheet));
  const positions = columnOf({ name, type: "u32" }, Float64Array.from(sequence(rowCount)));
  return withColumns(sheet, [positions, ...columns], rowCount, [name]);
}
