/** The printed form. */

import type { Column } from "../column/column.ts";
import { kindOf } from "../column/field.ts";
import { escapeLine } from "../errors/escape.ts";
import { counted } from "../errors/wording.ts";
import { cellAt, listBy } from "./cells.ts";
import { checkCount } from "./rows.ts";
import type { Sheet } from "./sheet.ts";
import type { PrintOptions } from "./types.ts";

const GAP = "…";
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/gu;
const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}]/gu;
/** Text that could be taken for a null, or whose ends could not be seen. */
const NEEDS_QUOTES = /^(null|)$|^\s|\s$/;

export function print(sheet: Sheet, title: string, options: PrintOptions): string {
  const { columns, rowCount } = sheet.table, levels = sheet.index.length;
  const limit = (key: keyof PrintOptions, usual: number): number =>
    options[key] === Infinity ? Infinity : checkCount(options[key] ?? usual, key, 1);
  const rows = bothEnds(rowCount, limit("maxRows", 20)), maxWidth = limit("maxWidth", 40);
  const lines = (column: Column | undefined): string[] =>
    column ? linesOf(column, rows, maxWidth) : padded([GAP, "", ...rows.map(() => GAP)], false);
  const labels = levels > 0
    ? columns.slice(0, levels).map(lines)
    : [padded(["", "", ...rows.map((row) => String(row ?? GAP))], true)];
  const body = bothEnds(columns.length - levels, limit("maxColumns", 12))
    .map((place) => lines(place === undefined ? undefined : columns[levels + place]));
  const grid = listBy(
    columns.length > 0 ? rows.length + 2 : 0,
    (line) =>
      [labels, body].map((part) => part.map((cells) => cells[line]).join("  ")).join(" │ ")
        .trimEnd(),
  );
  const warnings = sheet.warnings.map(({ code, message }) =>
    `warning [${code}]: ${escapeLine(message)}`
  );
  const size = title === "Frame" ? `, ${counted(columns.length, "column")}` : "";
  return [`${title}: ${counted(rowCount, "row")}${size}`, ...grid, ...warnings].join("\n");
}

/** The first and the last positions, with `undefined` for those between. */
function bothEnds(count: number, most: number): (number | undefined)[] {
  if (count <= most) return listBy(count, (position) => position);
  const head = Math.ceil(most / 2);
  return listBy(most + 1, (i) => i < head ? i : i === head ? undefined : count - most - 1 + i);
}

function linesOf(column: Column, rows: (number | undefined)[], maxWidth: number): string[] {
  const kind = kindOf(column.field);
  const cells = rows.map((row) => {
    const cell = row === undefined ? GAP : cellAt(column, row);
    if (kind !== "text" || typeof cell !== "string") return String(cell);
    return escapeLine(cut(NEEDS_QUOTES.test(cell) ? `"${cell}"` : cell, maxWidth));
  });
  const isNumber = kind === "integer" || kind === "float" || kind === "decimal";
  return padded([escapeLine(cut(column.field.name, maxWidth)), kind, ...cells], isNumber);
}

function cut(text: string, most: number): string {
  const characters = [...text.slice(0, 2 * most + 1)];
  return characters.length > most ? characters.slice(0, most - 1).join("") + GAP : text;
}

function padded(cells: readonly string[], toTheRight: boolean): string[] {
  const widths = cells.map((cell) => [...cell.replace(INVISIBLE, "").replace(WIDE, "..")].length);
  const widest = widths.reduce((most, width) => Math.max(most, width));
  return cells.map((cell, i) => {
    const room = " ".repeat(widest - widths[i]);
    return toTheRight ? room + cell : cell + room;
  });
}
