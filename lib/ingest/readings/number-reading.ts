import { MAX_PRECISION } from "../../column/decimal.ts";
import { COMMA, MINUS, PLUS, POINT, ZERO } from "../../formats/delimited/ascii.ts";
import type { Cells } from "../../formats/delimited/cells.ts";
import { runCells } from "../kernels/cell-kernel.ts";
import { readFloats, readIntegers } from "../kernels/number-kernels.ts";
import { Cursor, sequences } from "./cursor.ts";
import { Digits } from "./digits.ts";
import type { NumberStyle, Reading } from "./reading.ts";

const GROUPERS = [" ", "\u00a0", "\u202f", "\u2009", "'", "\u2019"];
const GROUPERS_BESIDE = {
  "": sequences(...GROUPERS),
  ".": sequences(",", ...GROUPERS),
  ",": sequences(".", ...GROUPERS),
};
const MARKS = { "": -2, ".": POINT, ",": COMMA };
const TRUE_MINUS = sequences("\u2212");
const INFINITIES = ["inf", "infinity"];
const OPEN = 40, CLOSE = 41, LOWER_E = 101, UPPER_E = 69;

const cursor = new Cursor(), digits = new Digits();

/** Reads numbers with a sign, groups of three digits, a fraction, an exponent and a unit. */
export class NumberReading implements Reading {
  readonly tails: Float64Array | undefined;
  excessDigits = false;
  readonly #mark: number;
  readonly #groupers: readonly Uint8Array[];
  readonly #unit: readonly Uint8Array[];
  /** Whether the last cell was spelt as an integer. */
  #whole = true;

  constructor(readonly style: NumberStyle) {
    this.tails = style.scale === undefined ? undefined : digits.tails;
    this.#mark = MARKS[style.mark];
    this.#groupers = GROUPERS_BESIDE[style.mark];
    this.#unit = style.unit ? sequences(style.unit) : [];
  }

  readPlain(cells: Cells, values: Float64Array, from: number): Int32Array | undefined {
    const { unit, scale } = this.style;
    if (unit !== "" || scale) return undefined;
    return scale === 0
      ? runCells(readIntegers, cells, values, from)
      : runCells(readFloats, cells, values, from, this.#mark);
  }

  read(bytes: Uint8Array, start: number, end: number): number {
    const { unit, scale } = this.style;
    cursor.open(bytes, start, end);
    this.#whole = unit !== "%";
    // Accounts put a debit in brackets.
    const bracketed = unit !== "" && bytes[end - 1] === CLOSE && cursor.take(OPEN);
    if (bracketed) cursor.end--;
    let sign = bracketed ? -1 : this.#sign();
    let unitSeen = unit === "";
    if (!unitSeen && (unitSeen = cursor.takeAny(this.#unit) === 0)) {
      cursor.takeSpace();
      sign ||= this.#sign();
    }
    if (scale === undefined && !cursor.atDigit() && cursor.word(INFINITIES) >= 0) {
      return cursor.done ? (sign || 1) * Infinity : NaN;
    }
    if (!this.#takeDigits()) return NaN;
    if (!unitSeen) {
      cursor.takeSpace();
      if (cursor.takeAny(this.#unit) < 0) return NaN;
    }
    if (unit === "%") digits.exponent -= 2;
    const value = cursor.done ? this.#value(sign < 0) : NaN;
    if (this.#whole && Math.abs(value) > Number.MAX_SAFE_INTEGER) this.excessDigits = true;
    return value;
  }

  #value(negative: boolean): number {
    const { scale, declared } = this.style;
    if (scale === undefined) {
      // So long a run of digits is a code, and a float would lose most of it.
      if (this.#whole && !declared && digits.count > MAX_PRECISION) return NaN;
      const value = digits.float();
      return value === Infinity ? NaN : negative ? -value : value;
    }
    if (!declared && (!this.#whole || (negative && digits.count === 0))) return NaN;
    const value = digits.integer(scale);
    if (!negative) return value;
    // Subtraction, unlike a minus sign, never gives minus zero.
    digits.tails[0] = 0 - digits.tails[0];
    digits.tails[1] = 0 - digits.tails[1];
    return 0 - value;
  }

  #sign(): number {
    if (cursor.take(MINUS) || (cursor.peek() > 127 && cursor.takeAny(TRUE_MINUS) === 0)) return -1;
    if (!cursor.take(PLUS)) return 0;
    this.#whole = false;
    return 1;
  }

  #takeDigits(): boolean {
    digits.clear();
    const leadingZero = cursor.peek() === ZERO;
    let count = takeRun();
    if (leadingZero && count > 1 && !this.style.declared) return false;
    if (count >= 1 && count <= 3 && !leadingZero && !this.#takeGroups()) return false;
    if (cursor.take(this.#mark)) {
      const places = takeRun();
      digits.exponent -= places;
      count += places;
      this.#whole = false;
    }
    if (count === 0) return false;
    const before = cursor.at;
    if (cursor.take(LOWER_E) || cursor.take(UPPER_E)) {
      const sign = this.#sign() || 1;
      digits.exponent += sign * cursor.integer(4);
      if (cursor.width === 0) cursor.at = before;
      this.#whole = false;
    }
    return true;
  }

  #takeGroups(): boolean {
    if (cursor.done || cursor.peek() === this.#mark) return true;
    for (let first = -1;;) {
      const before = cursor.at, grouper = cursor.takeAny(this.#groupers);
      if (grouper < 0 || !cursor.atDigit()) {
        cursor.at = before;
        return true;
      }
      if (first < 0) first = grouper;
      if (grouper !== first || takeRun() !== 3) return false;
    }
  }
}

function takeRun(): number {
  const { bytes, at: start, end } = cursor;
  let at = start;
  for (; at < end && bytes[at] - ZERO >>> 0 <= 9; at++) digits.push(bytes[at] - ZERO);
  cursor.at = at;
  return at - start;
}

const UNIT = /^[-+(\u2212]?([A-Z]{0,2}\p{Sc}|%)|([A-Z]{0,2}\p{Sc}|%)\)?$/u;

/** The currency or percent sign at either end of a cell, or nothing. */
export function unitOf(cell: string): string {
  const match = cell.length < 100 ? UNIT.exec(cell) : null;
  return match?.[1] ?? match?.[2] ?? "";
}
