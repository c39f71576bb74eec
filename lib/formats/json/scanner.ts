import { BOOLEAN, type CellKind, NUMBER, TEXT } from "../cell-sink.ts";
import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  hexValue,
  isDigit,
  JsonFault,
  LINE_FEED,
  MAX_DEPTH,
  MINUS,
  OPEN_LIST,
  OPEN_OBJECT,
  PLUS,
  POINT,
  QUOTE,
  RETURN,
  SPACE,
  TAB,
  ZERO,
} from "./syntax.ts";

export const NULL = 5;
/** A string with escapes in it. */
export const ESCAPED = 6;
/** A list or an object. */
export const NESTED = 7;

export type ValueKind = CellKind | typeof NULL | typeof ESCAPED | typeof NESTED;

/** Checks JSON tokens and steps over them. A zero byte follows the data and stops every loop. */
export class JsonScanner {
  bytes: Uint8Array = new Uint8Array(1);
  at = 0;
  line = 1;

  /** Steps over white space, and returns the byte after it. */
  peek(): number {
    const byte = this.bytes[this.at];
    return byte > SPACE ? byte : this.#peekPastSpace();
  }

  take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  expect(byte: number, what: string): void {
    if (!this.take(byte)) throw new JsonFault(this.at, what, true);
  }

  /** After an item: whether another follows, or else the bracket `close`. */
  more(close: number): boolean {
    if (this.take(COMMA)) return true;
    this.expect(close, close === CLOSE_LIST ? "a comma or ]" : "a comma or }");
    return false;
  }

  /** Steps over a key, up to its closing quote. */
  key(): ValueKind {
    if (this.peek() !== QUOTE) throw new JsonFault(this.at, "a key in double quotes", true);
    return this.#string();
  }

  /** Steps over a value that lies `depth` levels deep. */
  value(depth: number): ValueKind {
    const byte = this.peek();
    if (byte === QUOTE) return this.#string();
    if (isDigit(byte) || byte === MINUS) return this.#number();
    switch (byte) {
      case OPEN_LIST:
        return this.#nested(CLOSE_LIST, depth);
      case OPEN_OBJECT:
        return this.#nested(CLOSE_OBJECT, depth);
      case 0x74:
        return this.#word("true", BOOLEAN);
      case 0x66:
        return this.#word("false", BOOLEAN);
      // Python writes these two, although JSON has neither.
      case 0x4e:
        return this.#word("NaN", NULL);
      case 0x49:
        return this.#word("Infinity", NUMBER);
      default:
        return this.#word("null", NULL);
    }
  }

  /** Steps over an opening bracket, and says whether an item comes before `close`. */
  open(close: number, depth: number): boolean {
    if (depth >= MAX_DEPTH) {
      throw new JsonFault(this.at, `values are nested more than ${MAX_DEPTH} levels deep`);
    }
    this.at++;
    return !this.take(close);
  }

  #nested(close: number, depth: number): ValueKind {
    for (let more = this.open(close, depth); more; more = this.more(close)) {
      if (close === CLOSE_OBJECT) {
        this.key();
        this.expect(COLON, "a colon");
      }
      this.value(depth + 1);
    }
    return NESTED;
  }

  #peekPastSpace(): number {
    const { bytes } = this;
    for (let at = this.at;; at++) {
      const byte = bytes[at];
      if (byte === SPACE || byte === TAB) continue;
      if (byte !== LINE_FEED && byte !== RETURN) {
        this.at = at;
        return byte;
      }
      if (byte === LINE_FEED || bytes[at + 1] !== LINE_FEED) this.line++;
    }
  }

  #string(): ValueKind {
    const { bytes } = this;
    let kind: ValueKind = TEXT;
    for (let at = this.at + 1;; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        this.at = at + 1;
        return kind;
      }
      if (byte === BACKSLASH) {
        kind = ESCAPED;
        at = this.#escapeEnd(at);
      } else if (byte < SPACE) {
        throw new JsonFault(at, "a closing quote", true);
      }
    }
  }

  #escapeEnd(at: number): number {
    const letter = String.fromCharCode(this.bytes[at + 1]);
    if ('"\\/bfnrt'.includes(letter)) return at + 1;
    let end = at + 2;
    while (end < at + 6 && hexValue(this.bytes[end]) >= 0) end++;
    if (letter === "u" && end === at + 6) return at + 5;
    throw new JsonFault(at, "this escape is unknown; a backslash is written \\\\");
  }

  #number(): ValueKind {
    const { bytes } = this;
    let at = this.at;
    if (bytes[at] === MINUS && bytes[++at] === 0x49) return this.#word("-Infinity", NUMBER);
    if (bytes[at] === ZERO && isDigit(bytes[at + 1])) {
      throw new JsonFault(at, "a number cannot start with 0; a code needs quotes");
    }
    at = this.#digitsEnd(at);
    if (bytes[at] === POINT) at = this.#digitsEnd(at + 1);
    if ((bytes[at] | 0x20) === 0x65) {
      at = this.#digitsEnd(bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1);
    }
    this.at = at;
    return NUMBER;
  }

  #digitsEnd(start: number): number {
    const { bytes } = this;
    let at = start;
    while (isDigit(bytes[at])) at++;
    if (at === start) throw new JsonFault(at, "a digit", true);
    return at;
  }

  #word(word: string, kind: ValueKind): ValueKind {
    const { bytes, at } = this;
    for (let i = 0; i < word.length; i++) {
      if (bytes[at + i] !== word.charCodeAt(i)) throw new JsonFault(at, "a value", true);
    }
    this.at += word.length;
    return kind;
  }
}
