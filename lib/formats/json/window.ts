import { type Diagnostic, diagnostic } from "../../errors/diagnostic.ts";
import { PulseError, pulseError } from "../../errors/pulse-error.ts";
import { grouped } from "../../errors/wording.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import type { CellSink } from "../cell-sink.ts";
import { columnAt, describeFault } from "./fault-place.ts";
import { JsonScanner } from "./scanner.ts";
import { JsonFault, LINE_FEED, OPEN_OBJECT, RETURN, SPACE, TAB } from "./syntax.ts";

const WINDOW_BYTES = 1 << 20;
const MAX_RECORD_BYTES = 64 << 20;
/** A fault this close to the end of the window may be a token that the window cuts in two. */
const LONGEST_TOKEN = 16;

/** A place in the file to come back to. */
export interface Mark {
  readonly position: number;
  readonly line: number;
}

/** A scanner over a file of UTF-8, of which it holds a part at a time. */
export class JsonWindow extends JsonScanner {
  /** The place of `bytes[0]` in the file. */
  #offset = 0;
  #end = 0;
  #pausedAt = 0;

  constructor(readonly file: ReadableFile, windowBytes: number = WINDOW_BYTES) {
    super();
    this.bytes = new Uint8Array(Math.min(windowBytes, file.size) + 1);
    this.#load(0);
    if (this.bytes[0] === 0xef) this.whole(() => this.skipByteOrderMark());
  }

  get position(): number {
    return this.#offset + this.at;
  }

  get atEnd(): boolean {
    return this.position >= this.file.size;
  }

  mark(): Mark {
    return { position: this.position, line: this.line };
  }

  seek({ position, line }: Mark): void {
    if (position < this.#offset || position > this.#offset + this.#end) this.#load(position);
    this.at = position - this.#offset;
    this.line = line;
  }

  /** Runs `scan`, and again on more of the file if it ran out of bytes. */
  whole<T>(scan: () => T): T {
    for (;;) {
      const { at, line } = this;
      try {
        const result = scan();
        if (!this.#mayBeCut(this.at)) return result;
      } catch (fault) {
        if (!(fault instanceof JsonFault && this.#mayBeCut(fault.at))) throw fault;
      }
      this.line = line;
      if (at === 0) this.#grow();
      this.#load(this.#offset + at);
    }
  }

  /** Like `peek`, over any length of white space. At least a token's bytes are then at hand. */
  next(): number {
    for (let byte = this.peek();; byte = this.peek()) {
      if (!this.#mayBeCut(this.at)) return byte;
      // A return at the very end was counted as a line, and may have a line feed after it.
      if (this.at === this.#end && this.bytes[this.at - 1] === RETURN) this.at--, this.line--;
      if (this.at === 0) this.#grow();
      this.#load(this.position);
    }
  }

  /** `open`, for a list or an object that may be larger than the window. */
  enter(close: number): boolean {
    this.at++;
    this.next();
    return !this.take(close);
  }

  /** `more`, for the same. */
  proceed(close: number): boolean {
    this.next();
    return this.more(close);
  }

  expectEnd(): void {
    this.next();
    if (!this.atEnd) throw new JsonFault(this.at, "the end of the file", true);
  }

  /** After an object, only another may follow on the same line. */
  expectLineEnd(): void {
    while (this.bytes[this.at] === SPACE || this.bytes[this.at] === TAB) this.at++;
    const byte = this.bytes[this.at];
    if (byte === LINE_FEED || byte === RETURN || byte === OPEN_OBJECT || this.atEnd) return;
    throw new JsonFault(this.at, "the end of the line", true);
  }

  /** Files joined with `cat` have one at the start of each. */
  skipByteOrderMark(): boolean {
    const { bytes, at } = this;
    const found = bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
    if (found) this.at += 3;
    return found;
  }

  /** Moves to the line end, or to the end of the file. */
  skipLine(): void {
    for (; !this.atEnd; this.at++) {
      if (this.at === this.#end) this.#load(this.position);
      if (this.bytes[this.at] === LINE_FEED || this.bytes[this.at] === RETURN) return;
    }
  }

  get pauseIsDue(): boolean {
    return Math.abs(this.position - this.#pausedAt) >= WINDOW_BYTES;
  }

  /** The pass over the file is the part of the work between the fractions `from` and `to`. */
  async pause(sink: CellSink, from = 0, to = 1): Promise<void> {
    this.#pausedAt = this.position;
    await sink.pause(from + (to - from) * this.position / this.file.size);
  }

  /** The fault that was just thrown, with its line and column. */
  diagnose(fault: JsonFault): Diagnostic {
    const { file, line } = this, position = this.#offset + fault.at;
    const column = columnAt(file, position), cause = describeFault(file, position, fault);
    return diagnostic(
      "DATA_PARSE",
      `${JSON.stringify(file.path)} is not valid JSON at line ${line}, column ${column}: ${cause}`,
      { path: file.path, line, column },
      "Mend the JSON at that place. It allows no comments, trailing commas or single quotes.",
    );
  }

  /** Runs `read`, and gives a fault its code and its place. */
  async reporting<T>(read: () => Promise<T>): Promise<T> {
    try {
      return await read();
    } catch (fault) {
      throw fault instanceof JsonFault ? new PulseError(this.diagnose(fault)) : fault;
    }
  }

  #mayBeCut(at: number): boolean {
    return at + LONGEST_TOKEN > this.#end && this.#offset + this.#end < this.file.size;
  }

  #grow(): void {
    if (this.#end >= MAX_RECORD_BYTES) {
      const { line, file: { path } } = this;
      throw pulseError(
        "SERVICE_RESOURCE",
        `the value at line ${line} of ${JSON.stringify(path)} is longer than ${
          grouped(MAX_RECORD_BYTES)
        } bytes`,
        { path, line },
        "Save the rows as one list of objects, or as one object a line, with nothing around them.",
      );
    }
    this.bytes = new Uint8Array(this.#end * 2 + 1);
  }

  #load(position: number): void {
    this.#offset = position;
    this.#end = Math.min(this.bytes.length - 1, this.file.size - position);
    this.file.readAt(this.bytes.subarray(0, this.#end), position);
    this.bytes[this.#end] = 0;
    this.at = 0;
  }
}
