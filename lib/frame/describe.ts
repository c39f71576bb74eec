/** Summaries of columns. */

import { columnOf } from "../column/column.ts";
import { floatField } from "../column/field.ts";
import { quote } from "../errors/wording.ts";
import { aggregate, type Measures } from "./aggregate.ts";
import { columnTypeOf, recordReader } from "./cells.ts";
import { toFloat } from "./convert.ts";
import { columnFrom } from "./from-cells.ts";
import { chosenColumns, inScope, type Sheet, unusedName, withColumns } from "./sheet.ts";
import type { Cells, SeriesSummary } from "./types.ts";

const SPECS = {
  count: ["count"],
  nulls: ["nullCount"],
  distinct: ["distinctCount"],
  mean: ["mean"],
  std: ["std"],
  min: ["min"],
  p25: ["percentile", 25],
  median: ["median"],
  p75: ["percentile", 75],
  max: ["max"],
};

type Figure = keyof typeof SPECS;

const ALL = Object.keys(SPECS) as Figure[];
const OF_FRAMES = ALL.filter((figure) => figure !== "distinct");
const OF_TIMES = ALL.filter((figure) => figure !== "std");
const OF_TEXT: Figure[] = ["count", "nulls", "distinct", "min", "max"];

/** A column of floats for each column of numbers, and a row for each figure. */
export function describeFrame(sheet: Sheet): Sheet {
  return inScope(sheet, "describe", (scope) => {
    const numbers = chosenColumns(sheet, undefined, scope, ["integer", "float", "decimal"]);
    const columns = numbers.map(({ field: { name } }) => {
      const figures = figuresOf(sheet, name, OF_FRAMES);
      if ([figures.min, figures.max].some((end) => end !== null && toFloat(end) === undefined)) {
        const message = `the extremes of ${quote(name)} are rounded to floats`;
        const hint = "The describe method of the column's series gives them exactly.";
        scope.warn(
          scope.diagnostic(message, "PULSE_DECIMAL_PRECISION_LOSS", { field: name }, hint),
        );
      }
      const values = Float64Array.from(OF_FRAMES, (figure) => Number(figures[figure] ?? NaN));
      return columnOf(floatField(name), values);
    });
    const level = unusedName("statistic", numbers.map(({ field }) => field.name));
    const labels = columnFrom(level, OF_FRAMES);
    return withColumns(sheet, [labels, ...columns], OF_FRAMES.length, [level]);
  });
}

export function describeSeries(sheet: Sheet): SeriesSummary {
  const field = sheet.table.fields.at(-1)!, type = columnTypeOf(field);
  const figures = type === "text"
    ? OF_TEXT
    : type === "date" || type === "timestamp"
    ? OF_TIMES
    : ALL;
  return { type, ...figuresOf(sheet, field.name, figures) } as SeriesSummary;
}

function figuresOf(sheet: Sheet, name: string, figures: readonly Figure[]): Cells {
  const measures: Measures = figures.map((figure) => [figure, [name, ...SPECS[figure]]]);
  return recordReader(aggregate(sheet, [], measures).table)(0);
}
