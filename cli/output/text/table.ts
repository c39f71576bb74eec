import type { Row } from "@pulse/lib";
import { counted, listed, type ResultColumn } from "@pulse/lib/internal";
import { barsOf } from "./bars.ts";
import { columnOf } from "./cells.ts";
import { GAP, gridOf } from "./grid.ts";
import { paint, type Screen, wrap } from "./screen.ts";

export interface Table {
  readonly columns: readonly ResultColumn[];
  readonly rows: readonly Row[];
  /** The rows of the result that follow these and are not shown. */
  readonly more: number;
  /** How many of the first columns are the keys of groups. */
  readonly keys: number;
}

const LONGEST_BAR = 40, SHORTEST_BAR = 8;

/** Aligned rows, with bars for one grouped measure, and notes on all that is left out. */
export function tableLines(screen: Screen, table: Table): string[] {
  const { columns, rows, more } = table;
  const shown = columns.map(({ name, numeric }) =>
    columnOf(name, rows.map((row) => row[name]), numeric)
  );
  const { lines, width, hidden } = gridOf(screen, shown);
  const room = Math.min(LONGEST_BAR, screen.columns - width - GAP.length);
  if (isOneMeasure(table) && hidden.length === 0 && room >= SHORTEST_BAR) {
    const { name } = columns.at(-1)!;
    barsOf(screen, rows.map((row) => Number(row[name] ?? NaN)), room)
      .forEach((bar, row) => lines[row + 2] = (lines[row + 2] + GAP + bar).trimEnd());
  }
  const rounded = shown.slice(0, shown.length - hidden.length).some((column) => column.rounded);
  const notes = [
    rows.length + more === 0 && "No rows.",
    more > 0 &&
    `… ${counted(more, "more row")} (--max-rows 0 shows all)`,
    hidden.length > 0 &&
    `… ${counted(hidden.length, "more column")}: ${listed(hidden.map((c) => c.title), "and")}`,
    rounded && "Rounded; --format csv or json has every digit.",
  ].flatMap((note) => note ? wrap(screen, note.split(" "), "  ") : []);
  return [...columns.length > 0 ? lines : [], ...notes.map((note) => paint(screen, "dim", note))];
}

function isOneMeasure({ columns, rows, keys }: Table): boolean {
  return keys > 0 && columns.length === keys + 1 && columns[keys].numeric && rows.length > 1;
}
