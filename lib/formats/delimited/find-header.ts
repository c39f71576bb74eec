/** Tells the header from the titles and notes above it. Spreadsheets share the rule. */

const MOST_TITLE_ROWS = 50;
const ROWS_BELOW = 20;
const VALUE = /^[-+(]?\p{Sc}?\s?[.,]?\d[\d\s.,:/TZeE+-]*[%)\p{Sc}]?$|^(true|false)$/iu;

/** A row that is not blank. */
export interface TopRow {
  readonly cells: readonly string[];
  readonly afterBlank: boolean;
}

export function looksLikeValue(cell: string): boolean {
  return cell.length < 64 && VALUE.test(cell);
}

function filled({ cells }: TopRow): number {
  return cells.filter((cell) => cell !== "").length;
}

/** The index of the header among the first rows of a table whose rows have `width` cells. */
export function findHeader(rows: readonly TopRow[], width: number): number {
  const isTitle = (row: TopRow): boolean =>
    row.cells.length < width || row.cells[0].startsWith("#") && filled(row) < width ||
    (row.cells[0] !== "" && filled(row) <= (width > 4 ? 2 : 1) &&
      row.cells.slice(2).every((cell) => cell === ""));
  if (width < 2) return 0;
  const index = rows.findIndex((row) => !isTitle(row));
  if (index <= 0 || index > MOST_TITLE_ROWS) return 0;
  const header = rows[index], titles = rows.slice(0, index);
  const values = header.cells.filter(looksLikeValue).length;
  const lone = titles.every((row) => filled(row) === 1 || row.cells[0].startsWith("#"));
  // Years may head columns, so values are allowed where the rows above are clearly no header.
  if (values > 0) return lone && values < width && (header.afterBlank || width > 2) ? index : 0;
  const aboveValues = rows.slice(index + 1, index + ROWS_BELOW)
    .some(({ cells }) => cells.some(looksLikeValue));
  const setApart = rows.slice(1, index + 1).some((row) => row.afterBlank);
  return aboveValues || setApart || (lone && width > 2) ? index : 0;
}
