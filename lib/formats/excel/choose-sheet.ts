import { diagnostic, type Warn } from "../../errors/diagnostic.ts";
import { pulseError } from "../../errors/pulse-error.ts";
import { listed, quote } from "../../errors/wording.ts";
import { WHOLE_SHEET } from "./address.ts";
import { readSheet } from "./sheet.ts";
import type { Sheet, Workbook } from "./workbook.ts";

/** By name, else by number from 1. Sheets are often named for years. */
export function namedSheet({ sheets, archive }: Workbook, wanted: string | number): Sheet {
  const text = String(wanted), folded = fold(text);
  const named = sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => fold(name) === folded);
  const numbered = /^\d+$/.test(text) ? sheets[Number(text) - 1] : undefined;
  const sheet = typeof wanted === "number" ? numbered ?? named : named ?? numbered;
  if (sheet !== undefined) return sheet;
  const { path } = archive, names = sheets.map(({ name }) => name);
  const choices = listed(names.map((name, index) => `${quote(name)} (${index + 1})`), "and", 40);
  const message = `${JSON.stringify(path)} has no sheet ${quote(text)}; it has ${choices}`;
  throw pulseError("PULSE_FORMAT_TABLE_UNKNOWN", message, { path, sheets: names });
}

/** The first sheet that is visible and not empty. A warning lists the others. */
export async function defaultSheet(
  workbook: Workbook,
  pause: () => void | Promise<void>,
  warn: Warn,
): Promise<Sheet> {
  const filled: Sheet[] = [];
  for (const sheet of workbook.sheets) {
    const row = (): false => (filled.push(sheet), false);
    await readSheet(workbook, sheet, WHOLE_SHEET, { row, pause });
  }
  const chosen = filled.find(({ hidden }) => !hidden) ?? filled[0] ?? workbook.sheets[0];
  const others = filled.filter((sheet) => sheet !== chosen).map(({ name }) => name);
  if (others.length > 0) {
    const { path } = workbook.archive;
    warn(diagnostic(
      "PULSE_FORMAT_OTHER_TABLES",
      `only sheet ${quote(chosen.name)} of ${JSON.stringify(path)} is read; ` +
        `there is also data in ${listed(others.map(quote), "and")}`,
      { path, sheet: chosen.name, other_sheets: others },
      "Choose a sheet by its name or number, with --sheet.",
    ));
  }
  return chosen;
}

function fold(name: string): string {
  return name.normalize().trim().toLowerCase();
}
