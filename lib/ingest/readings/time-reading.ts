import { COLON, COMMA, MINUS, PLUS, POINT, SLASH } from "../../formats/delimited/ascii.ts";
import type { Cells } from "../../formats/delimited/cells.ts";
import { runCells } from "../kernels/cell-kernel.ts";
import { readTimestamps } from "../kernels/timestamp-kernel.ts";
import { Cursor } from "./cursor.ts";
import { Moment, WEEKDAYS } from "./moment.ts";
import type { Reading, TimeStyle } from "./reading.ts";

const UPPER_T = 84, LOWER_T = 116;
const ORDINALS = ["st", "nd", "rd", "th"];

const cursor = new Cursor(), moment = new Moment();

/** Reads `2024-01-04`, `2024/1/4`, `04.01.2024`, `4 Jan 2024` and `Jan 4, 2024`, with any time. */
export class TimeReading implements Reading {
  readonly tails = moment.tails;
  excessDigits = false;

  constructor(readonly style: TimeStyle) {}

  readPlain(cells: Cells, values: Float64Array, from: number): Int32Array | undefined {
    const { clock } = this.style;
    if (clock === "date") return undefined;
    return runCells(readTimestamps, cells, values, from, +(clock !== "local"), +(clock !== "utc"));
  }

  read(bytes: Uint8Array, start: number, end: number): number {
    cursor.open(bytes, start, end);
    moment.clear();
    if (!takeDate(this.style.order) || !(cursor.done || takeTime())) return NaN;
    if (moment.excessDigits) this.excessDigits = true;
    return moment.value(this.style.clock);
  }
}

function takeDate(order: TimeStyle["order"]): boolean {
  if (!cursor.atDigit()) {
    const sign = cursor.take(PLUS) ? 1 : cursor.take(MINUS) ? -1 : 0;
    if (sign !== 0) {
      moment.year = sign * cursor.integer(7);
      return cursor.width >= 6 && cursor.take(MINUS) && takeMonthAndDay(MINUS);
    }
    if (cursor.word(WEEKDAYS) >= 0 && !takeGap()) return false;
    if (!cursor.atDigit()) return moment.takeMonthName(cursor) && takeGap() && takeDayAndYear();
  }
  const first = cursor.integer(4), width = cursor.width, separator = cursor.peek();
  const separated = separator === MINUS || separator === SLASH || separator === POINT;
  if (width === 4) {
    moment.year = first;
    return separated && cursor.take(separator) && takeMonthAndDay(separator);
  }
  if (width > 2) return false;
  moment.day = first;
  if (!separated) cursor.word(ORDINALS);
  if (!takeGap()) return false;
  if (!cursor.atDigit()) return moment.takeMonthName(cursor) && takeGap() && takeYear();
  const second = moment.month = cursor.integer(2);
  if (!separated || !cursor.take(separator)) return false;
  if (separator === POINT) cursor.takeSpace();
  else if (order === "" && first !== second) return false;
  else if (order === "month") [moment.month, moment.day] = [first, second];
  return takeYear();
}

/** What stands between words: a dash or a slash, or any of a point, a comma and a space. */
function takeGap(): boolean {
  const start = cursor.at;
  if (cursor.take(MINUS) || cursor.take(SLASH)) return true;
  cursor.take(POINT);
  cursor.take(COMMA);
  cursor.takeSpace();
  return cursor.at > start;
}

function takeMonthAndDay(separator: number): boolean {
  moment.month = cursor.integer(2);
  const monthWidth = cursor.width;
  if ((monthWidth === 0 && !moment.takeMonthName(cursor)) || !cursor.take(separator)) return false;
  moment.day = cursor.integer(2);
  // `2024.1.2` is more often a version than a date.
  return separator !== POINT || monthWidth + cursor.width === 4;
}

function takeDayAndYear(): boolean {
  moment.day = cursor.integer(2);
  cursor.word(ORDINALS);
  return takeGap() && takeYear();
}

function takeYear(): boolean {
  moment.year = cursor.integer(4);
  return cursor.width === 4;
}

function takeTime(): boolean {
  if (!cursor.take(UPPER_T) && !cursor.take(LOWER_T)) {
    cursor.take(COMMA);
    if (!cursor.takeSpace()) return false;
    cursor.takeSpace();
  }
  moment.hasTime = true;
  moment.hour = cursor.integer(2);
  if (cursor.width === 0 || !cursor.take(COLON)) return false;
  moment.minute = cursor.integer(2);
  if (cursor.width !== 2) return false;
  if (cursor.take(COLON)) {
    moment.second = cursor.integer(2);
    if (cursor.width !== 2) return false;
    if ((cursor.take(POINT) || cursor.take(COMMA)) && !moment.takeFraction(cursor)) return false;
  }
  if (cursor.done) return true;
  cursor.takeSpace();
  if (moment.takeHalfOfDay(cursor)) cursor.takeSpace();
  return cursor.done || (moment.takeZone(cursor) && cursor.done);
}
