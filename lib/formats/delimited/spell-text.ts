import { grown } from "../../column/buffers.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import { CR, LF, QUOTE, SPACE, TAB } from "./ascii.ts";

const APOSTROPHE = 39;
const FORMULA_STARTS = new TextEncoder().encode("=+-@\t\r");
const HARMLESS = /^(-+|[+-]\d*\.?\d*)$/;

// What is known of a label, as bits.
const SEEN = 1, QUOTED = 2, ESCAPED = 4;

/** Writes the labels of one dictionary, in quotes where a reader would change them. */
export class TextSpeller {
  /** The first label that a spreadsheet would run. */
  formula: string | undefined;
  readonly #labels: Dictionary;
  readonly #needsQuotes = new Uint8Array(256);
  readonly #escapeFormulas: boolean;
  #traits = new Uint8Array(0);

  /** `special` are the bytes that need quotes, apart from quotes and line ends. */
  constructor(labels: Dictionary, special: readonly number[], escapeFormulas: boolean) {
    this.#labels = labels;
    this.#escapeFormulas = escapeFormulas;
    for (const byte of [QUOTE, LF, CR, ...special]) this.#needsQuotes[byte] = 1;
  }

  /** Looks at the labels of a batch. Returns the most bytes that one of them will take. */
  prepare(ids: Float64Array): number {
    const traits = this.#traits = grown(this.#traits, this.#labels.size);
    const { offsets } = this.#labels.entries();
    let longest = 0;
    for (let row = 0; row < ids.length; row++) {
      if (ids[row] !== ids[row]) continue;
      const id = ids[row] | 0;
      if (traits[id] === 0) traits[id] = this.#traitsOf(id);
      longest = Math.max(longest, offsets[id + 1] - offsets[id]);
    }
    return 2 * longest + 3;
  }

  /** For the labels that have been prepared. It returns where it stopped. */
  writer(): (out: Uint8Array, at: number, id: number) => number {
    const { bytes, offsets } = this.#labels.entries(), traits = this.#traits;
    return (out, at, id) => {
      const end = offsets[id + 1];
      let from = offsets[id];
      if (traits[id] === SEEN) {
        while (from < end) out[at++] = bytes[from++];
        return at;
      }
      out[at++] = QUOTE;
      if (traits[id] & ESCAPED) out[at++] = APOSTROPHE;
      while (from < end) if ((out[at++] = bytes[from++]) === QUOTE) out[at++] = QUOTE;
      out[at] = QUOTE;
      return at + 1;
    };
  }

  #traitsOf(id: number): number {
    const { bytes, offsets } = this.#labels.entries(), start = offsets[id], end = offsets[id + 1];
    if (start === end) return SEEN | QUOTED;
    const first = bytes[start], last = bytes[end - 1];
    let quoted = first === SPACE || first === TAB || last === SPACE || last === TAB;
    for (let i = start; i < end && !quoted; i++) quoted = this.#needsQuotes[bytes[i]] === 1;
    if (FORMULA_STARTS.includes(first) && !HARMLESS.test(this.#labels.text(id))) {
      if (this.#escapeFormulas) return SEEN | QUOTED | ESCAPED;
      this.formula ??= this.#labels.text(id);
    }
    return quoted ? SEEN | QUOTED : SEEN;
  }
}
