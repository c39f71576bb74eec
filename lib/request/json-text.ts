/** JSON that people write: requests and schema files. */

import { pulseError } from "../errors/pulse-error.ts";
import { grouped, quote } from "../errors/wording.ts";
import { MAX_JSON_DEPTH } from "./json-path.ts";

export const MAX_DOCUMENT_BYTES = 16 << 20;

/**
 * Parses a JSON document in UTF-8 or UTF-16. A syntax error or a repeated key is `DATA_PARSE`,
 * with its line and column. An integer that a number cannot hold becomes a `bigint`.
 *
 * @param source What messages call the document.
 */
export function parseJsonDocument(document: Uint8Array | string, source: string): unknown {
  if (document.length > MAX_DOCUMENT_BYTES) {
    const message = `${source} is larger than ${grouped(MAX_DOCUMENT_BYTES)} bytes`;
    throw pulseError("SERVICE_RESOURCE", message, { source }, "Check that it is the right file.");
  }
  const text = typeof document === "string" ? document : decode(document, source);
  return new JsonParser(text.replace(/^\ufeff/, ""), source).document();
}

function decode(bytes: Uint8Array, source: string): string {
  // Without a byte-order mark, the zero half of the first character gives UTF-16 away.
  const encoding = bytes[0] === 0xff || bytes[1] === 0
    ? "utf-16le"
    : bytes[0] === 0xfe || bytes[0] === 0
    ? "utf-16be"
    : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const message = `${source} is neither UTF-8 nor UTF-16 text`;
    throw pulseError("DATA_PARSE", message, { source }, "Save the file as UTF-8.");
  }
}

const SPACE = /[ \t\r\n]*/y;
const NUMBER_OR_WORD = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** `JSON.parse` often names no position, lets the last of two keys win, and rounds integers. */
class JsonParser {
  #at = 0;

  constructor(readonly text: string, readonly source: string) {}

  document(): unknown {
    const value = this.#value(0);
    if (this.#next() !== undefined) this.#expected("the end of the document");
    return value;
  }

  #value(depth: number): unknown {
    if (depth > MAX_JSON_DEPTH) this.#fail(`it is nested more than ${MAX_JSON_DEPTH} levels deep`);
    if (this.#take("[")) return this.#items("]", () => this.#value(depth + 1));
    if (this.#take("{")) {
      const keys = new Set<string>();
      return Object.fromEntries(this.#items("}", () => [this.#key(keys), this.#value(depth + 1)]));
    }
    if (this.#next() === '"') return this.#string();
    const token = this.#match(NUMBER_OR_WORD) ?? this.#expected("a value");
    const value = JSON.parse(token);
    return /^-?\d{16,40}$/.test(token) && !Number.isSafeInteger(value) ? BigInt(token) : value;
  }

  #items<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.#take(close)) return items;
    do items.push(item()); while (this.#take(","));
    return this.#take(close) ? items : this.#expected(`a comma or ${close}`);
  }

  #key(seen: Set<string>): string {
    if (this.#next() !== '"') this.#expected("a key in double quotes");
    const start = this.#at, key = this.#string();
    if (seen.has(key) && !key.startsWith("_")) {
      this.#fail(`the key ${quote(key)} is repeated`, start);
    }
    seen.add(key);
    return this.#take(":") ? key : this.#expected("a colon");
  }

  #string(): string {
    const start = this.#at;
    for (
      this.#at++;
      this.text[this.#at] !== '"';
      this.#at += this.text[this.#at] === "\\" ? 2 : 1
    ) {
      if (!(this.text[this.#at] >= " ")) this.#fail("this string has no closing quote", start);
    }
    try {
      return JSON.parse(this.text.slice(start, ++this.#at));
    } catch {
      return this.#fail("this string has an unknown escape; write a backslash as \\\\", start);
    }
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const token = pattern.exec(this.text)?.[0];
    this.#at += token?.length ?? 0;
    return token;
  }

  #next(): string | undefined {
    this.#match(SPACE);
    return this.text[this.#at];
  }

  #take(character: string): boolean {
    const found = this.#next() === character;
    if (found) this.#at++;
    return found;
  }

  #expected(what: string): never {
    const found = this.#next();
    this.#fail(`expected ${what}, found ${found === undefined ? "the end" : quote(found)}`);
  }

  #fail(cause: string, at: number = this.#at): never {
    const lines = this.text.slice(0, at).split(/\r\n|\r|\n/);
    const line = lines.length, column = lines.at(-1)!.length + 1;
    throw pulseError(
      "DATA_PARSE",
      `${this.source} is not valid JSON at line ${line}, column ${column}: ${cause}`,
      { source: this.source, line, column },
      "Mend the JSON at that place. It allows no comments, trailing commas or single quotes.",
    );
  }
}
