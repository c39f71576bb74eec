/** A first pass over a file of pulses, which finds its sections. */

import { type PulseError, pulseError } from "../../errors/pulse-error.ts";
import { grouped } from "../../errors/wording.ts";
import type { CellSink } from "../cell-sink.ts";
import { stringAt } from "../json/spelling.ts";
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  JsonFault,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
} from "../json/syntax.ts";
import type { JsonWindow, Mark } from "../json/window.ts";
import { META } from "./convention.ts";

const MAX_SECTIONS = 1 << 20;

/** Where a table lies. A simple pulse is a section with one value and no names. */
export interface SectionPlace {
  /** Of the `META` row, or of the value. */
  readonly start: Mark;
  readonly names: readonly string[] | undefined;
  rows: number;
  prompt: string | undefined;
}

/** Takes a pulse, a list or lines of pulses, a signal with `pulses`, or bare responses. */
export class Survey {
  readonly #sections: SectionPlace[] = [];

  constructor(readonly window: JsonWindow, readonly sink: CellSink) {}

  async sections(): Promise<SectionPlace[]> {
    const { window } = this;
    if (window.next() === OPEN_LIST) await this.#list(false);
    else while (window.next() === OPEN_OBJECT) await this.#object(true);
    window.next();
    if (!window.atEnd) throw new JsonFault(window.at, "a pulse or the end of the file", true);
    if (this.#sections.length === 0) {
      throw this.#invalid('no pulse has any "responses"', 1);
    }
    return this.#sections;
  }

  async #list(inSignal: boolean): Promise<void> {
    const { window } = this, start = window.mark();
    let more = window.enter(CLOSE_LIST);
    if (!inSignal && window.next() !== OPEN_OBJECT) {
      window.seek(start);
      return await this.#responses();
    }
    for (; more; more = window.proceed(CLOSE_LIST)) {
      if (window.next() !== OPEN_OBJECT) throw this.#invalid("a pulse must be an object");
      await this.#object(!inSignal);
    }
  }

  async #object(mayBeSignal: boolean): Promise<void> {
    const { window } = this, first = this.#sections.length;
    let prompt: string | undefined;
    for (let more = window.enter(CLOSE_OBJECT); more; more = window.proceed(CLOSE_OBJECT)) {
      const key = window.whole(() => this.#key()), byte = window.next();
      if (key === "responses") await this.#responses();
      else if (key === "pulses" && mayBeSignal && byte === OPEN_LIST) await this.#list(true);
      else if (key === "prompt" && byte === QUOTE) prompt = window.whole(() => this.#string());
      else window.whole(() => window.value(1));
    }
    for (const section of this.#sections.slice(first)) section.prompt ??= prompt;
  }

  async #responses(): Promise<void> {
    const { window } = this;
    if (window.next() !== OPEN_LIST) throw this.#invalid('"responses" must be a list');
    let section: SectionPlace | undefined;
    for (let more = window.enter(CLOSE_LIST); more; more = window.proceed(CLOSE_LIST)) {
      if (window.pauseIsDue) await window.pause(this.sink, 0, 0.25);
      const isRow = window.next() === OPEN_LIST, start = window.mark();
      const names = window.whole(this.#namesInItem);
      if (section ? !section.names : isRow && !names) {
        throw this.#invalid("the first of several responses must be a META row", start.line);
      }
      if (names?.length === 0) throw this.#invalid("a META row names no fields", start.line);
      if (section && !names) section.rows++;
      else this.#add(section = { start, names, rows: names ? 0 : 1, prompt: undefined });
    }
  }

  /** Steps over an item, and returns its names if it is a `META` row. */
  readonly #namesInItem = (): string[] | undefined => {
    const { window } = this, { at, line } = window;
    const mayBeMeta = window.take(OPEN_LIST) && window.peek() === QUOTE &&
      "M\\".includes(String.fromCharCode(window.bytes[window.at + 1]));
    if (!mayBeMeta || this.#string() !== META) {
      window.at = at;
      window.line = line;
      return void window.value(2);
    }
    const names: string[] = [];
    while (window.more(CLOSE_LIST)) {
      if (window.peek() === QUOTE) {
        names.push(this.#string());
      } else {
        window.value(3);
        throw this.#invalid("the names in a META row must be strings");
      }
    }
    return names;
  };

  #key(): string {
    const key = this.#string();
    this.window.expect(COLON, "a colon");
    return key;
  }

  #string(): string {
    const { window } = this;
    window.peek();
    const start = window.at;
    window.key();
    return stringAt(window.bytes, start, window.at);
  }

  #add(section: SectionPlace): void {
    if (this.#sections.push(section) <= MAX_SECTIONS) return;
    const { path } = this.window.file;
    const message = `${JSON.stringify(path)} has more than ${grouped(MAX_SECTIONS)} sections`;
    throw pulseError("SERVICE_RESOURCE", message, { path }, "Split the file.");
  }

  #invalid(cause: string, line: number = this.window.line): PulseError {
    const { path } = this.window.file;
    const message = `${
      JSON.stringify(path)
    } breaks the Response Array Convention at line ${line}: ${cause}`;
    return pulseError("PULSE_RESPONSES_INVALID", message, { path, line });
  }
}
