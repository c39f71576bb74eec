import { type GridColumn, NULL_CELL } from "./cells.ts";
import { clip, paint, type Screen } from "./screen.ts";

export interface Grid {
  /** The titles, a rule, and a line for each row. */
  readonly lines: string[];
  readonly width: number;
  /** The columns at the right for which there was no room. */
  readonly hidden: readonly GridColumn[];
}

export const GAP = "  ";
/** Text is cut no shorter than this to make room for another column. */
const NARROWEST_TEXT = 20;

/** Aligns columns. Long text is cut first, and then columns are left out. */
export function gridOf(screen: Screen, columns: readonly GridColumn[]): Grid {
  const widths = fittedWidths(screen, columns);
  const line = (textOf: (column: GridColumn) => string, isTitle: boolean): string =>
    widths.map((width, index) => {
      const column = columns[index], text = clip(screen, textOf(column), width);
      const shown = paint(screen, isTitle ? "bold" : text === NULL_CELL ? "dim" : undefined, text);
      const space = " ".repeat(width - screen.widthOf(text));
      return column.numeric ? space + shown : shown + space;
    }).join(GAP).trimEnd();
  const rule = widths.map((width, index) => (columns[index].title ? "─" : " ").repeat(width));
  return {
    lines: [
      line(({ title }) => title, true),
      paint(screen, "dim", rule.join(GAP).trimEnd()),
      ...(columns[0]?.cells ?? []).map((_, row) => line(({ cells }) => cells[row], false)),
    ],
    width: span(widths),
    hidden: columns.slice(widths.length),
  };
}

/** All columns, in as many grids as it takes. The first column is repeated in each. */
export function foldedGrid(screen: Screen, columns: readonly GridColumn[]): string[] {
  const { lines, hidden } = gridOf(screen, columns);
  if (hidden.length === 0) return lines;
  if (hidden.length < columns.length - 1) {
    return [...lines, "", ...foldedGrid(screen, [columns[0], ...hidden])];
  }
  return gridOf({ ...screen, columns: Infinity }, columns).lines;
}

function span(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length);
}

function fittedWidths(
  { columns: room, widthOf }: Screen,
  columns: readonly GridColumn[],
): number[] {
  const full: number[] = [], least: number[] = [];
  for (const { title, cells, numeric } of columns) {
    const widest = cells.reduce((most, cell) => Math.max(most, widthOf(cell)), 1);
    const width = Math.max(widest, widthOf(title));
    const narrowest = Math.min(width, Math.max(NARROWEST_TEXT, numeric ? widest : 0));
    if (least.length > 0 && room < Infinity && span([...least, narrowest]) > room) break;
    full.push(width);
    least.push(narrowest);
  }
  if (span(full) <= room) return full;
  const under = (cap: number): number[] =>
    full.map((width, index) => Math.max(least[index], Math.min(width, cap)));
  let cap = room;
  while (cap > 0 && span(under(cap)) > room) cap--;
  return under(cap);
}
