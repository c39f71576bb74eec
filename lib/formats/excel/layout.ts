import type { Warn } from "../../errors/diagnostic.ts";
import { quote } from "../../errors/wording.ts";
import { uniqueNames } from "../delimited/column-names.ts";
import { headerOfValues, titlesSkipped } from "../delimited/dialect-warnings.ts";
import { type Area, MAX_COLUMNS } from "./address.ts";
import { headerIndex, type RowShape, shapeOf } from "./header.ts";
import type { SheetRow } from "./row.ts";
import { readSheet } from "./sheet.ts";
import type { Sheet, Workbook } from "./workbook.ts";

const MOST_TOP_ROWS = 60;
const MOST_TOP_BYTES = 16 << 20;

/** Where the header is: somewhere at the top, in the first row that is not blank, or nowhere. */
export type HeaderRule = "find" | "first" | "none";

/** Where a table lies in its sheet. */
export interface Layout {
  readonly firstDataRow: number;
  /** The name of each column of the sheet that is known to be used, from left to right. */
  readonly names: ReadonlyMap<number, string>;
}

interface TopRow extends RowShape {
  readonly cells: ReadonlyMap<number, string>;
}

/** Looks at the first rows of `area`. Nothing if it is blank. */
export async function findLayout(
  workbook: Workbook,
  sheet: Sheet,
  area: Area,
  rule: HeaderRule,
  pause: () => void | Promise<void>,
  warn: Warn,
): Promise<Layout | undefined> {
  const top: TopRow[] = [];
  let bytes = 0;
  const row = (row: SheetRow): boolean => {
    bytes += row.texts.offsets[row.count];
    return top.push(topRowOf(row)) < MOST_TOP_ROWS && bytes < MOST_TOP_BYTES;
  };
  await readSheet(workbook, sheet, area, { row, pause });
  if (top.length === 0) return undefined;
  const index = rule === "find" ? headerIndex(top) : 0, first = top[index];
  const asText = ({ cells }: TopRow) => ({ cells: [...cells.values()], afterBlank: false });
  if (index > 0) {
    const place = `row ${first.number} of sheet ${quote(sheet.name)}`;
    warn(titlesSkipped(top.slice(0, index).map(asText), place));
  } else if (rule !== "none" && first.typed.length === first.filled.length) {
    warn(headerOfValues(asText(first)));
  }
  const nameOf = (column: number): string => rule === "none" ? "" : first.cells.get(column) ?? "";
  const columns = usedColumns(top.slice(index), area), names = uniqueNames(columns.map(nameOf));
  return {
    firstDataRow: rule === "none" ? first.number : first.number + 1,
    names: new Map(columns.map((column, i) => [column, names[i]])),
  };
}

function topRowOf(row: SheetRow): TopRow {
  const cells = new Map<number, string>();
  for (let i = 0; i < row.count; i++) cells.set(row.columns[i], row.texts.text(i).trim());
  return { ...shapeOf(row), cells };
}

/** All that the range or the first row spans, and any others that have a cell. */
function usedColumns(rows: readonly RowShape[], area: Area): number[] {
  const used = new Set(rows.flatMap((row) => row.filled)), { filled } = rows[0];
  const bounded = area.right < MAX_COLUMNS;
  const left = bounded ? area.left : filled[0], right = bounded ? area.right : filled.at(-1)!;
  for (let column = left; column <= right; column++) used.add(column);
  return [...used].sort((a, b) => a - b);
}
