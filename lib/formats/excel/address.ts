/** Cells by their names. Rows and columns count from 1. */

export const MAX_ROWS = 1_048_576;
export const MAX_COLUMNS = 16_384;

export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** Some programs write more rows than Excel opens. */
export const WHOLE_SHEET: Area = { top: 1, left: 1, bottom: Infinity, right: MAX_COLUMNS };

/** The column of `AB12`, or 0 if it starts with no letter. */
export function columnNumber(address: string): number {
  let column = 0;
  for (let i = 0; i < address.length; i++) {
    const letter = (address.charCodeAt(i) | 0x20) - 0x60;
    if (letter < 1 || letter > 26) break;
    column = column * 26 + letter;
  }
  return column;
}

export function addressOf(row: number, column: number): string {
  let letters = "";
  for (let rest = column; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + (rest - 1) % 26) + letters;
  }
  return letters + row;
}

const CORNER = /^([a-z]{0,3})([1-9]\d{0,7})?$/i;

/** Reads `A5:F15`, `B:D`, `5:15`, `A5:F` or `C3`. What is left out is open. */
export function parseArea(text: string): Area | undefined {
  const corners = text.replace(/[$\s]/g, "").split(":").map((corner) => CORNER.exec(corner));
  if (corners.length > 2 || corners.some((corner) => !corner?.[0])) return undefined;
  const first = corners[0]!, last = corners.at(-1)!;
  const columns = [columnNumber(first[1]) || 1, columnNumber(last[1]) || MAX_COLUMNS];
  const rows = [Number(first[2] ?? 1), Number(last[2] ?? Infinity)];
  const [left, right] = columns.sort((a, b) => a - b), [top, bottom] = rows.sort((a, b) => a - b);
  return right <= MAX_COLUMNS ? { top, left, bottom, right } : undefined;
}
