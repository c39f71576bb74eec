import { grown } from "../../column/buffers.ts";
import type { ByteSink } from "../../storage/file-access.ts";
import { BACKSLASH, MINUS, QUOTE, SPACE, ZERO } from "./syntax.ts";

const FLUSH_BYTES = 1 << 18;
const LONGEST_ESCAPE = 6;

/** JSON on its way to a sink, in one reused buffer. */
export class JsonOutput {
  #bytes = new Uint8Array(FLUSH_BYTES * 2);
  #length = 0;
  readonly #sink: ByteSink;

  constructor(sink: ByteSink) {
    this.#sink = sink;
  }

  get isFull(): boolean {
    return this.#length >= FLUSH_BYTES;
  }

  async flush(): Promise<void> {
    if (this.#length > 0) await this.#sink(this.#bytes.subarray(0, this.#length));
    this.#length = 0;
  }

  ascii(text: string): void {
    const bytes = this.#room(text.length);
    let at = this.#length;
    for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i);
    this.#length = at;
  }

  raw(source: Uint8Array): void {
    const bytes = this.#room(source.length);
    let at = this.#length;
    for (let i = 0; i < source.length; i++) bytes[at++] = source[i];
    this.#length = at;
  }

  /** An integer of at most 31 bits and a sign, without a string on the way. */
  smallInteger(value: number): void {
    const bytes = this.#room(11);
    if (value < 0) bytes[this.#length++] = MINUS;
    let rest = Math.abs(value) | 0, at = this.#length + 1;
    for (let power = 10; power <= rest; power *= 10) at++;
    this.#length = at;
    do bytes[--at] = ZERO + rest % 10; while ((rest = rest / 10 | 0) > 0);
  }

  /** UTF-8 text as a string. */
  string(source: Uint8Array, start: number, end: number): void {
    const bytes = this.#room((end - start) * LONGEST_ESCAPE + 2);
    let at = this.#length;
    bytes[at++] = QUOTE;
    for (let i = start; i < end; i++) {
      const byte = source[i];
      if (byte >= SPACE && byte !== QUOTE && byte !== BACKSLASH) {
        bytes[at++] = byte;
        continue;
      }
      const escape = JSON.stringify(String.fromCharCode(byte));
      for (let j = 1; j < escape.length - 1; j++) bytes[at++] = escape.charCodeAt(j);
    }
    bytes[at++] = QUOTE;
    this.#length = at;
  }

  #room(count: number): Uint8Array {
    const needed = this.#length + count;
    return needed <= this.#bytes.length ? this.#bytes : this.#bytes = grown(this.#bytes, needed);
  }
}
