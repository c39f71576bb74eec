/** Tells the header from the titles and notes above it. */

const MOST_TITLE_ROWS = 50;
const ROWS_BELOW = 20;
const YEAR = /^(19|20)\d\d$/;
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

/** The cells up to the last one that is not empty. */
function reach({ cells }: TopRow): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** Whether the first row is all names, with nothing but values below one of them. */
function headsValues([first, ...below]: readonly TopRow[], width: number): boolean {
  return below.length > 0 && filled(first) === width && !first.cells.some(looksLikeValue) &&
    first.cells.some((_, column) =>
      below.every(({ cells }) => looksLikeValue(cells[column] ?? ""))
    );
}

/** The index of the header among the first rows of a table whose rows have `width` cells. */
export function findHeader(rows: readonly TopRow[], width: number): number {
  const used = Math.min(width, Math.max(0, ...rows.map(reach)));
  const comments = rows.findIndex(({ cells }) => !cells[0].startsWith("#"));
  if (comments > 0 && headsValues(rows.slice(comments, comments + ROWS_BELOW), used)) {
    return comments;
  }
  // A title is short, or is a text or a key and its value that a spreadsheet has padded.
  const mayBeTitle = (row: TopRow): boolean =>
    row.cells.length < used || (row.cells[0].startsWith("#") && filled(row) < used) ||
    (row.cells[0] !== "" && reach(row) <= Math.min(2, used - 1));
  const index = used < 2 ? 0 : rows.findIndex((row) => !mayBeTitle(row));
  if (index <= 0 || index > MOST_TITLE_ROWS) return 0;
  const header = rows[index], titles = rows.slice(0, index);
  const isNote = (row: TopRow): boolean => filled(row) === 1 || row.cells[0].startsWith("#");
  const values = header.cells.filter(looksLikeValue), notes = titles.every(isNote);
  const setApart = rows.slice(1, index + 1).some((row) => row.afterBlank);
  // Years may head columns, so values are allowed where the rows above are clearly no header.
  if (values.length > 0) {
    const periods = used > 2 && values.every((value) => YEAR.test(value));
    return notes && values.length < used && (setApart || periods) ? index : 0;
  }
  const aboveValues = rows.slice(index + 1, index + ROWS_BELOW)
    .some(({ cells }) => cells.some(looksLikeValue));
  if (setApart || (notes && used > 2)) return index;
  return aboveValues && (isNote(titles[0]) || used > 4) ? index : 0;
}
