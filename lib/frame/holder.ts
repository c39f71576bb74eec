/** The link between the public objects and their sheets, which users cannot reach. */

import { MemoryTable } from "../column/table.ts";
import { pulseError } from "../errors/pulse-error.ts";
import { showValue } from "./infer.ts";
import type { Sheet } from "./sheet.ts";

const sheets = new WeakMap<object, Sheet>(), series = new WeakSet<object>();

export function hold(holder: object, sheet: Sheet): void {
  if (!(sheet?.table instanceof MemoryTable)) {
    const message = "a Frame or a Series is not made with `new`";
    throw pulseError("SERVICE_VALIDATION", message, {}, "Use Frame.fromRecords or Series.from.");
  }
  sheets.set(holder, sheet);
}

export function markSeries(holder: object): void {
  series.add(holder);
}

export function isSeries(value: unknown): value is object {
  return series.has(value as object);
}

export function sheetOf(holder: object): Sheet {
  const sheet = sheets.get(holder);
  if (sheet !== undefined) return sheet;
  throw pulseError(
    "SERVICE_VALIDATION",
    `expected a Frame or a Series, not ${showValue(holder)}`,
    {},
    "Build one with Frame.fromRecords or Series.from, and await one that is read from a file.",
  );
}

/** An object of a class whose constructor is closed to users. */
export function wrap<Holder>(type: { readonly prototype: unknown }, sheet: Sheet): Holder {
  return new (type as new (sheet: Sheet) => Holder)(sheet);
}
