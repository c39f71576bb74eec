import type { Row, Value } from "@pulse/lib";
import { escapeLine } from "@pulse/lib/internal";
import type { ResultColumn } from "@pulse/lib/internal";

/** What would end a cell or start markup. An underscore inside a word starts none. */
const MARKUP = /[\\|`*[\]<>&~$]|(?<![a-z\d])_|_(?![a-z\d])/gi;

function cellOf(value: Value): string {
  if (value === null) return "";
  const text = typeof value === "object" ? JSON.stringify(value) : String(value);
  return escapeLine(text).replace(MARKUP, "\\$&");
}

function lineOf(cells: readonly string[]): string {
  return `| ${cells.join(" | ")} |`;
}

export function markdownHead(columns: readonly ResultColumn[]): string[] {
  if (columns.length === 0) return [];
  return [
    lineOf(columns.map(({ name }) => cellOf(name))),
    lineOf(columns.map(({ numeric }) => numeric ? "---:" : "---")),
  ];
}

export function markdownRow(columns: readonly ResultColumn[], row: Row): string {
  return lineOf(columns.map(({ name }) => cellOf(row[name])));
}

/** An indented code block, which no text inside it can close. */
export function markdownBlock(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}
