/** Finds the header among the first rows of a sheet, below any titles and notes. */

import { TEXT } from "../cell-sink.ts";
import { FAILED, type SheetRow } from "./row.ts";

/** Which cells of a row are filled, and with what. */
export interface RowShape {
  readonly number: number;
  readonly filled: readonly number[];
  /** The columns that hold a number, a boolean or a date. */
  readonly typed: readonly number[];
}

export function shapeOf(row: SheetRow): RowShape {
  const filled: number[] = [], typed: number[] = [];
  for (let index = 0; index < row.count; index++) {
    if (!row.isEmpty(index)) filled.push(row.columns[index]);
    if (row.kinds[index] !== TEXT && row.kinds[index] !== FAILED) typed.push(row.columns[index]);
  }
  return { number: row.number, filled, typed };
}

/** The index of the header. A header with gaps must not lose its place to the first data row. */
export function headerIndex(rows: readonly RowShape[]): number {
  const first = pastTitles(rows);
  const data = rows.findIndex((row, index) => index >= first && row.typed.length > 0);
  if (data <= first + 1) return first;
  // Notes and group headings are text too. The header is the row that names the typed columns.
  const candidate = rows[data - 1], { typed } = rows[data];
  const isWidest = rows.slice(0, data - 1).every((row) => width(row) < width(candidate));
  return isWidest && covers(candidate, typed) && !covers(rows[first], typed) ? data - 1 : first;
}

/** The first row that is not much narrower than the table, if it can be a header. */
function pastTitles(rows: readonly RowShape[]): number {
  const widest = Math.max(...rows.map(width));
  const index = rows.findIndex((row) => width(row) > 1 && width(row) * 2 >= widest);
  if (index <= 0) return 0;
  const row = rows[index], above = rows[index - 1];
  const afterGap = row.number > above.number + 1;
  const underTitle = rows[0].filled[0] <= row.filled[0];
  // A table of one column may have a note beside it, and a note has no rows like it below.
  const hasBody = rows.slice(index + 1).some((below) => width(below) > 1);
  if (!hasBody && index < rows.length - 1) return 0;
  if (row.typed.length === 0) return afterGap || underTitle || widest > 2 ? index : 0;
  // Numbers can be names, as years are, under a title that cannot be a header.
  const titlesOnly = rows.slice(0, index).every((title) => title.typed.length === 0);
  return titlesOnly && underTitle && (afterGap || (widest > 2 && width(above) === 1)) ? index : 0;
}

function width(row: RowShape): number {
  return row.filled.length;
}

function covers(row: RowShape, columns: readonly number[]): boolean {
  const filled = new Set(row.filled);
  return columns.every((column) => filled.has(column));
}
