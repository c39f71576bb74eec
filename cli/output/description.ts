import type { Description, Row, Value } from "@pulse/lib";
import { counted, escapeLine, grouped } from "@pulse/lib/internal";
import { sparkline } from "./text/bars.ts";
import { cellOf, type GridColumn } from "./text/cells.ts";
import { foldedGrid, gridOf } from "./text/grid.ts";
import { columnSpeller, figure } from "./text/numbers.ts";
import { paint, type Screen } from "./text/screen.ts";

type Column = Description["columns"][number];
type Numeric = NonNullable<Column["numeric"]>;
type Quantile = "min" | "p25" | "median" | "p75" | "max";

const VALUES_SHOWN = 5;

/** A table each for the numbers, the times and the labels. */
export function descriptionLines(screen: Screen, name: string, found: Description): string[] {
  const { row_count, columns } = found;
  const isTime = ({ type }: Column): boolean => /date|timestamp/.test(type);
  const size = `${counted(row_count, "row")}, ${counted(columns.length, "column")}`;
  const grids = [
    spreadLines(screen, columns.filter((column) => column.numeric && !isTime(column)), true),
    spreadLines(screen, columns.filter(isTime), false),
    labelLines(screen, columns.filter((column) => column.discrete)),
  ];
  return [
    `${paint(screen, "bold", escapeLine(name))}: ${size}`,
    ...grids.flatMap((lines) => lines.length > 0 ? ["", ...lines] : []),
  ];
}

/** A flat row for each column. */
export function descriptionRows({ columns }: Description): Row[] {
  return columns.map(({ name, type, null_count, numeric, discrete }) => ({
    name,
    type,
    null_count,
    ...Object.fromEntries(
      (["min", "p25", "median", "p75", "max", "mean", "stddev"] as const)
        .map((key) => [key, numeric?.[key] ?? null]),
    ),
    distinct_count: discrete?.distinct_count ?? null,
    top_value: discrete?.top_values[0]?.value ?? null,
    top_count: discrete?.top_values[0]?.count ?? null,
  }));
}

function identity(columns: readonly Column[]): GridColumn[] {
  return [
    { title: "column", cells: columns.map(({ name }) => cellOf(name)) },
    { title: "type", cells: columns.map(({ type }) => type) },
    { title: "nulls", cells: columns.map(({ null_count }) => grouped(null_count)), numeric: true },
  ];
}

function spreadLines(screen: Screen, columns: readonly Column[], amounts: boolean): string[] {
  if (columns.length === 0) return [];
  const spreads = columns.map(({ numeric }) => numeric!), named = identity(columns);
  const column = (title: string, cell: (spread: Numeric) => string): GridColumn => (
    { title, cells: spreads.map(cell), numeric: true }
  );
  const quantile = (title: string, key: Quantile): GridColumn =>
    column(title, (spread) => spellQuantile(spread, spread[key]));
  const [min, max] = [quantile("min", "min"), quantile("max", "max")];
  const quartiles = [quantile("25%", "p25"), quantile("median", "median"), quantile("75%", "p75")];
  const moments = amounts
    ? [
      column("mean", ({ mean, min, max }) => spellMoment(mean, [Number(min), Number(max)])),
      column("sd", ({ stddev }) => spellMoment(stddev, [])),
    ]
    : [];
  const shapes = spreads.map(({ histogram }) => sparkline(histogram?.bins ?? []));
  const histogram = { title: "histogram", cells: shapes };
  const whole = gridOf(screen, [...named, min, ...quartiles, max, ...moments, histogram]);
  return whole.hidden.length === 0 ? whole.lines : [
    ...foldedGrid(screen, [...named, min, max, histogram]),
    "",
    ...foldedGrid(screen, [named[0], ...quartiles, ...moments]),
  ];
}

/** The quantiles of a column get the digits that tell them apart. */
function spellQuantile({ min, p25, median, p75, max }: Numeric, value: Value): string {
  if (typeof value !== "number") return cellOf(value);
  const spell = columnSpeller([min, p25, median, p75, max].filter((n) => typeof n === "number"));
  return spell(value).replace(/\.0+$|(\.\d*[1-9])0+$/, "$1");
}

function spellMoment(value: Value, ends: readonly number[]): string {
  const number = Number(value ?? NaN);
  return Number.isFinite(number) ? figure(number, 5, [0, 1, ...ends]) : cellOf(value);
}

function labelLines(screen: Screen, columns: readonly Column[]): string[] {
  if (columns.length === 0) return [];
  const found = columns.map(({ discrete }) => discrete!), named = identity(columns);
  const counts = found.map(({ distinct_count }) => grouped(distinct_count));
  const shapes = found.map(({ top_values }) => sparkline(top_values.map(({ count }) => count)));
  const lists = found.map(({ top_values, distinct_count }) =>
    top_values.slice(0, VALUES_SHOWN).map(({ value, count }) =>
      `${cellOf(value)} (${grouped(count)})`
    )
      .concat(distinct_count > VALUES_SHOWN ? ["…"] : []).join(", ")
  );
  const shape = [
    ...named,
    { title: "distinct", cells: counts, numeric: true },
    { title: "top ten", cells: shapes },
  ];
  const top = { title: "most common", cells: lists };
  const whole = gridOf({ ...screen, columns: Infinity }, [...shape, top]);
  return whole.width <= screen.columns
    ? whole.lines
    : [...foldedGrid(screen, shape), "", ...foldedGrid(screen, [named[0], top])];
}
