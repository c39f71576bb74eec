/** Statistics of groups of rows, by the engine's aggregation operators. */

import * as v from "valibot";
import { DEFAULT_BATCH_ROWS } from "../column/batch.ts";
import { type Column, takeRows } from "../column/column.ts";
import { type Grouped, Grouping } from "../compute/grouping.ts";
import { orderRows } from "../compute/order.ts";
import { quote } from "../errors/wording.ts";
import type { Aggregate, AggregationOperator } from "../operators/aggregate/define.ts";
import { AGGREGATIONS } from "../operators/aggregate/mod.ts";
import type { Scope } from "../operators/scope.ts";
import type { Params } from "../request/common-specs.ts";
import { checkShape, numberFrom } from "../request/shape.ts";
import { cellAt, listBy } from "./cells.ts";
import { columnFrom } from "./from-cells.ts";
import { groupIds, membersOf } from "./keys.ts";
import { sortOrder, take } from "./rows.ts";
import * as sheets from "./sheet.ts";
import { columnsNamed, inScope, listOf, scopeOf, type Sheet, withColumns } from "./sheet.ts";
import type { Cell, Statistic } from "./types.ts";

const SAMPLE = { ddof: 1 };

const OPERATORS: Readonly<Record<Statistic | "percentile", readonly [string, Params?]>> = {
  count: ["AGG_COUNT"],
  nullCount: ["AGG_NULL_COUNT"],
  distinctCount: ["AGG_DISTINCT_COUNT"],
  sum: ["AGG_SUM"],
  mean: ["AGG_AVERAGE"],
  median: ["AGG_MEDIAN"],
  percentile: ["AGG_PERCENTILE"],
  std: ["AGG_STDDEV", SAMPLE],
  variance: ["AGG_VARIANCE", SAMPLE],
  min: ["AGG_MIN"],
  max: ["AGG_MAX"],
  first: ["AGG_FIRST"],
  last: ["AGG_LAST"],
  mode: ["AGG_MODE"],
};

const statisticShape = v.picklist(Object.keys(OPERATORS) as (keyof typeof OPERATORS)[]);

/** The name of a column of the result, and `"size"`, `[column, statistic]` or a function. */
export type Measures = readonly (readonly [string, unknown])[];

/** One row for each group, in key order, with the keys as the index. */
export function aggregate(sheet: Sheet, keys: readonly string[], measures: Measures): Sheet {
  return inScope(sheet, "aggregate", (scope) => {
    const bound = measures.filter(([, spec]) => typeof spec !== "function")
      .map(([label, spec]) => bindStatistic(label, spec, scope.at(label)));
    const { groups, keys: found, results } = accumulate(sheet, keys, bound);
    const order = orderRows(found.map((column) => ({ column })), groups);
    const columns = measures.map(([label, spec]) =>
      typeof spec === "function"
        ? columnFrom(label, applied(sheet, keys, order, spec as (group: Sheet) => unknown))
        : takeRows(results.shift()!, order)
    );
    const levels = found.map((key) => takeRows(key, order));
    return withColumns(sheet, [...levels, ...columns], groups, keys);
  });
}

/** Each statistic of each column that suits it. With a list, names are `<column>_<statistic>`. */
export function summarize(
  sheet: Sheet,
  keys: readonly string[],
  statistics: Statistic | readonly Statistic[],
  names: readonly string[] | undefined,
): Sheet {
  const scope = scopeOf(sheet, "summarize");
  const measures = listOf(statistics).flatMap((statistic) => {
    const { accepts } = operatorOf(checkShape(statisticShape, statistic, scope.path));
    return sheets.chosenColumns(sheet, names, scope, accepts, keys).map(({ field: { name } }) => (
      { name, statistic, label: Array.isArray(statistics) ? `${name}_${statistic}` : name }
    ));
  });
  const order = names ?? sheets.namesOf(sheet);
  measures.sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
  return aggregate(sheet, keys, measures.map((each) => [each.label, [each.name, each.statistic]]));
}

/** The commonest first, and in key order on a tie. */
export function valueCounts(sheet: Sheet, keys: readonly string[]): Sheet {
  const counts = aggregate(sheet, keys, [[sheets.unusedName("count", keys), "size"]]);
  const column = counts.table.fields.at(-1)!.name;
  return take(counts, sortOrder(counts, [{ column, desc: true }]));
}

/** A statistic of the values of a series. */
export function statisticOf(sheet: Sheet, statistic: string, percent?: number): Cell {
  const spec = [sheet.table.fields.at(-1)!.name, statistic, percent];
  const bound = bindStatistic(statistic, spec, scopeOf(sheet, statistic));
  return cellAt(accumulate(sheet, [], [bound]).results[0], 0);
}

/** Groups in first-seen order. */
export function accumulate(
  sheet: Sheet,
  keys: readonly string[],
  aggregates: readonly Aggregate[],
): Grouped<Column> {
  const { table } = sheet, columns = columnsNamed(sheet, keys, scopeOf(sheet, "groupBy"));
  const accumulators = aggregates.map((each) => each.accumulator());
  const grouping = new Grouping(columns.map(({ field }) => field), accumulators);
  for (const batch of table.scan(0, table.rowCount, DEFAULT_BATCH_ROWS)) grouping.update(batch);
  return grouping.finish();
}

export function bindStatistic(label: string, spec: unknown, scope: Scope): Aggregate {
  if (spec === "size") return operatorOf("count").bind({ type: "AGG_COUNT", label }, scope);
  if (!Array.isArray(spec)) {
    const hint = `Write ${quote(label)}: [column, statistic], such as ["price", "mean"].`;
    throw scope.error('must be "size", a pair or a function', "SERVICE_VALIDATION", {}, hint);
  }
  const statistic = checkShape(statisticShape, spec[1], scope.path);
  const operator = operatorOf(statistic), field = scope.field(spec[0], operator.accepts).name;
  const params = statistic === "percentile"
    ? { percentile: checkShape(numberFrom(0, 100), spec[2], scope.path) }
    : OPERATORS[statistic][1];
  return operator.bind({ type: operator.name, label, field, params }, scope);
}

function operatorOf(statistic: keyof typeof OPERATORS): AggregationOperator {
  return AGGREGATIONS.find(({ name }) => name === OPERATORS[statistic][0])!;
}

function applied(
  sheet: Sheet,
  keys: readonly string[],
  order: Int32Array,
  work: (group: Sheet) => unknown,
): unknown[] {
  if (keys.length === 0) return [work(sheet)];
  const { table } = sheet;
  const { ids, groups } = groupIds(keys.map((name) => table.column(name)), table.rowCount);
  const members = membersOf(ids, groups);
  return listBy(groups, (place) => work(take(sheet, members(order[place]))));
}
