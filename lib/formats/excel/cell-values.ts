/** What each value of a table becomes in a worksheet. */

import { MICROS_PER_DAY, microsInto, wholeUnits } from "../../column/calendar.ts";
import { type Column, tailOf } from "../../column/column.ts";
import { type FieldInfo, kindOf } from "../../column/field.ts";
import { textReader, valueReader } from "../../column/json-value.ts";
import { EPOCH_1900, FALSE_LEAP_DAY, LAST_DAY } from "./serial.ts";

export type CellValue = number | boolean | string;

const KEPT_DIGITS = 15;
const SMALLEST_NUMBER = 2.2251e-308;
const LARGEST_NUMBER = 9.99999999999999e307;
const MOST_SHOWN_PLACES = 30;
/** Programs disagree on the days before 1 March 1900. */
const FIRST_DAY = FALSE_LEAP_DAY + 1 - EPOCH_1900;

/** Reads the rows that are not null. What a worksheet would change comes as text. */
export function cellReader(column: Column): (row: number) => CellValue {
  const { field, values } = column, text = textReader(column) as (row: number) => string;
  switch (kindOf(field)) {
    case "integer":
    case "decimal":
      return (row) =>
        Math.abs(values[row]) < 10 ** KEPT_DIGITS && !field.scale
          ? values[row]
          : numberIfShort(text(row));
    case "float": {
      const read = valueReader(column);
      return (row) => {
        const size = Math.abs(values[row]);
        const fits = size === 0 || (size >= SMALLEST_NUMBER && size <= LARGEST_NUMBER);
        return fits ? read(row) as number : text(row);
      };
    }
    case "boolean":
      return (row) => values[row] !== 0;
    case "date":
      return (row) => holdsDay(values[row]) ? values[row] + EPOCH_1900 : text(row);
    case "timestamp": {
      const tail = tailOf(column, 0);
      return (row) => {
        const days = wholeUnits(MICROS_PER_DAY, values[row], tail[row]);
        const micros = microsInto(MICROS_PER_DAY, values[row], tail[row]);
        const fits = holdsDay(days) && micros % 1000 === 0;
        return fits ? days + EPOCH_1900 + micros / MICROS_PER_DAY : text(row);
      };
    }
    default:
      return text;
  }
}

/** A float stands for no more than itself, but an exact number must show every digit. */
function numberIfShort(text: string): CellValue {
  const significant = text.replace(/(\.\d*?)0+$/, "$1").replace(/^[-0.]+|\./g, "");
  return significant.length <= KEPT_DIGITS ? Number(text) : text;
}

function holdsDay(days: number): boolean {
  return days >= FIRST_DAY && days <= LAST_DAY;
}

/** The format of a field's number cells. A worksheet has no zones, so UTC is shown as a word. */
export function numberFormat(field: FieldInfo, withMillis: boolean): string {
  switch (kindOf(field)) {
    case "integer":
      return "0";
    case "decimal":
      return field.scale ? `0.${"0".repeat(Math.min(field.scale, MOST_SHOWN_PLACES))}` : "0";
    case "date":
      return "yyyy-mm-dd";
    case "timestamp":
      return `yyyy-mm-dd hh:mm:ss${withMillis ? ".000" : ""}${field.utc ? ' "UTC"' : ""}`;
    default:
      return "General";
  }
}

/** In characters. A number that does not fit is shown as `####`. */
export function columnWidth(field: FieldInfo): number {
  const kind = kindOf(field);
  const needed = kind === "timestamp" ? 28 : kind === "date" || kind === "boolean" ? 12 : 18;
  return Math.max(needed + (field.scale ?? 0), Math.min(field.name.length + 2, 40));
}
