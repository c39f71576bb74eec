import { SPACE, ZERO } from "../../formats/delimited/ascii.ts";

const LOWER_CASE = 0x20;
const encoder = new TextEncoder();

/** The bytes of each text, for `takeAny`. */
export function sequences(...texts: string[]): Uint8Array[] {
  return texts.map((text) => encoder.encode(text));
}

const WIDE_SPACES = sequences("\u00a0", "\u202f", "\u2009");

/** Steps through the bytes of one cell. */
export class Cursor {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  end = 0;
  /** How many digits the last `integer` had. */
  width = 0;

  open(bytes: Uint8Array, start: number, end: number): void {
    this.bytes = bytes;
    this.at = start;
    this.end = end;
  }

  get done(): boolean {
    return this.at >= this.end;
  }

  /** The next byte, or -1. */
  peek(): number {
    return this.at < this.end ? this.bytes[this.at] : -1;
  }

  atDigit(): boolean {
    return this.peek() - ZERO >>> 0 <= 9;
  }

  take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** Takes the first of `choices` that comes next, and returns its index or -1. */
  takeAny(choices: readonly Uint8Array[]): number {
    const { bytes, at, end } = this;
    for (let index = 0; index < choices.length; index++) {
      const choice = choices[index];
      let i = 0;
      while (i < choice.length && at + i < end && bytes[at + i] === choice[i]) i++;
      if (i < choice.length) continue;
      this.at += i;
      return index;
    }
    return -1;
  }

  takeSpace(): boolean {
    return this.take(SPACE) || (this.peek() > 127 && this.takeAny(WIDE_SPACES) >= 0);
  }

  /** Takes up to `most` digits. With none, the result is 0 and so is `width`. */
  integer(most: number): number {
    const { bytes, at: start } = this, end = Math.min(this.end, start + most);
    let value = 0, at = start;
    for (; at < end && bytes[at] - ZERO >>> 0 <= 9; at++) value = value * 10 + bytes[at] - ZERO;
    this.width = at - start;
    this.at = at;
    return value;
  }

  /** Takes a run of letters if it is one of `words`, in any case. Returns its index or -1. */
  word(words: readonly string[]): number {
    const { bytes, at } = this;
    let length = 0;
    while (at + length < this.end && (bytes[at + length] | LOWER_CASE) - 97 >>> 0 < 26) length++;
    for (let index = 0; length > 0 && index < words.length; index++) {
      const word = words[index];
      if (word.length !== length) continue;
      let i = 0;
      while (i < length && (bytes[at + i] | LOWER_CASE) === word.charCodeAt(i)) i++;
      if (i < length) continue;
      this.at += length;
      return index;
    }
    return -1;
  }
}
