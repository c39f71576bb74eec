/** The bytes that JSON is built from. */

export const TAB = 9, LINE_FEED = 10, RETURN = 13, SPACE = 32;
export const QUOTE = 34, PLUS = 43, COMMA = 44, MINUS = 45, POINT = 46, ZERO = 48, COLON = 58;
export const OPEN_LIST = 91, BACKSLASH = 92, CLOSE_LIST = 93, OPEN_OBJECT = 123, CLOSE_OBJECT = 125;

export const MAX_DEPTH = 64;

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** The value of a hexadecimal digit, or -1. */
export function hexValue(byte: number): number {
  if (isDigit(byte)) return byte - ZERO;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

/** Where and why reading stopped. It takes no stack trace, because every window ends in one. */
export class JsonFault {
  /** With `expected`, `problem` names what should have come. */
  constructor(readonly at: number, readonly problem: string, readonly expected = false) {}
}
