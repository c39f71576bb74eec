import { grown } from "../../column/buffers.ts";
import { diagnostic, type Warn } from "../../errors/diagnostic.ts";
import { type CellKind, type CellSink, TEXT } from "../cell-sink.ts";
import { ESCAPED, NESTED, NULL, type ValueKind } from "./scanner.ts";
import { compact, unescape } from "./spelling.ts";
import { OPEN_LIST, OPEN_OBJECT, SPACE } from "./syntax.ts";
import type { JsonWindow } from "./window.ts";

/** The values of one row. They wait here until the whole row is known to be sound. */
export class RowValues {
  count = 0;
  /** The kind, start and end of each. */
  #spans = new Int32Array(96);
  #line = 0;
  #warned = false;
  readonly #window: JsonWindow;
  readonly #stringKind: CellKind;
  readonly #warn: Warn;

  constructor(window: JsonWindow, stringKind: CellKind, warn: Warn) {
    this.#window = window;
    this.#stringKind = stringKind;
    this.#warn = warn;
  }

  /** Begins a row at the window's place. */
  clear(): void {
    this.count = 0;
    this.#line = this.#window.line;
  }

  get line(): number {
    return this.#line;
  }

  /** Steps over the next value, and keeps its place. */
  scan(depth: number): void {
    const window = this.#window;
    window.peek();
    const start = window.at, kind = window.value(depth);
    this.add(kind, start, window.at);
  }

  add(kind: ValueKind, start: number, end: number): void {
    const slot = this.count++ * 3;
    if (slot === this.#spans.length) this.#spans = grown(this.#spans, slot * 2);
    const spans = this.#spans;
    spans[slot] = kind;
    spans[slot + 1] = start;
    spans[slot + 2] = end;
  }

  isEmptyString(index: number): boolean {
    const spans = this.#spans, slot = index * 3;
    return spans[slot] === TEXT && spans[slot + 2] - spans[slot + 1] === 2;
  }

  /** The index of the longest list that starts with an object or a list, or -1. */
  longestListOfRows(): number {
    const { bytes } = this.#window;
    let longest = -1, most = 0;
    for (let index = 0; index < this.count; index++) {
      const [kind, start, end] = this.#spans.subarray(index * 3);
      if (kind !== NESTED || end - start <= most) continue;
      const first = bytes.subarray(start + 1, end).find((byte) => byte > SPACE);
      if (first === OPEN_OBJECT || first === OPEN_LIST) [longest, most] = [index, end - start];
    }
    return longest;
  }

  /** Gives a value to the sink, unless it is null. This may overwrite its JSON. */
  push(index: number, sink: CellSink, column: number): boolean {
    const spans = this.#spans, { bytes } = this.#window;
    const kind = spans[index * 3] as ValueKind;
    const start = spans[index * 3 + 1], end = spans[index * 3 + 2];
    if (kind === NULL) return false;
    if (kind === NESTED) {
      sink.cell(column, TEXT, bytes, start, compact(bytes, start, end));
    } else if (kind === TEXT || kind === ESCAPED) {
      const last = kind === TEXT ? end - 1 : unescape(bytes, start + 1, end - 1, this.#onHalfPair);
      sink.cell(column, this.#stringKind, bytes, start + 1, last);
    } else {
      sink.cell(column, kind, bytes, start, end);
    }
    return true;
  }

  readonly #onHalfPair = (): void => {
    if (this.#warned) return;
    this.#warned = true;
    const { path } = this.#window.file, line = this.#line;
    this.#warn(diagnostic(
      "PULSE_FORMAT_VALUE_CHANGED",
      `${
        JSON.stringify(path)
      } has escapes for half a character, first at line ${line}; each is read as U+FFFD`,
      { path, line },
      "The program that wrote the file cut text in the middle of a character. Mend it there.",
    ));
  };
}
