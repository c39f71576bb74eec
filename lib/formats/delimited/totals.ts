import type { ReadableFile } from "../../storage/file-system.ts";
import { readHead } from "./head.ts";

const TAIL_BYTES = 1024;
const TOTAL = /^((grand |sub)?total[es]?|sum(me|ma)?|gesamt(summe)?|totaal|合計|合计|итого):?$/i;

/** The first text in the last row, if it announces totals and the rows just above it do not. */
export function totalLabel(
  file: ReadableFile,
  start: number,
  end: number,
  delimiter: number,
): string | undefined {
  const rows = readHead(file, Math.max(start, end - TAIL_BYTES), end, delimiter, TAIL_BYTES);
  const labels = rows.map(({ cells }) => cells.find((cell) => cell !== "") ?? "");
  const index = labels.findIndex((label) => TOTAL.test(label));
  return index > 0 && index === rows.length - 1 ? labels[index] : undefined;
}
