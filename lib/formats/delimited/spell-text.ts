import { grown, Scratch } from "../../column/buffers.ts";
import type { Dictionary } from "../../column/dictionary.ts";
import { CR, LF, QUOTE, SPACE, TAB } from "./ascii.ts";
import type { CellWriter } from "./cell-writers.ts";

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
  readonly #starts = new Scratch<Uint32Array>(Uint32Array);
  readonly #ends = new Scratch<Uint32Array>(Uint32Array);
  #traits = new Uint8Array(0);

  /** `special` are the bytes that need quotes, apart from quotes and line ends. */
  constructor(labels: Dictionary, special: readonly number[], escapeFormulas: boolean) {
    this.#labels = labels;
    this.#escapeFormulas = escapeFormulas;
    for (const byte of [QUOTE, LF, CR, ...special]) this.#needsQuotes[byte] = 1;
  }

  /** For one batch: its writer, and the most bytes that a cell will take. */
  prepare(ids: Float64Array): { write: CellWriter; longest: number } {
    const traits = this.#traits = grown(this.#traits, this.#labels.size);
    const starts = this.#starts.take(ids.length), ends = this.#ends.take(ids.length);
    const { bytes, offsets } = this.#labels.entries();
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let longest = 0;
    // A loop of its own lets the misses of the cache in a large dictionary overlap.
    for (let row = 0; row < ids.length; row++) {
      if (ids[row] !== ids[row]) continue;
      const id = ids[row] | 0;
      if (traits[id] === 0) traits[id] = this.#traitsOf(id);
      longest = Math.max(longest, (ends[row] = offsets[id + 1]) - (starts[row] = offsets[id]));
    }
    const write: CellWriter = (out, at, row) => {
      const start = starts[row], end = ends[row], trait = traits[ids[row] | 0];
      if (trait !== SEEN || end + 3 >= bytes.length) {
        return putSlowly(out, at, bytes, start, end, trait);
      }
      for (let i = 0; i < end - start; i += 4) {
        out.setInt32(at + i, view.getInt32(start + i, true), true);
      }
      return at + end - start;
    };
    return { write, longest: 2 * longest + 3 };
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

function putSlowly(
  out: DataView,
  at: number,
  bytes: Uint8Array,
  start: number,
  end: number,
  traits: number,
): number {
  if (traits & QUOTED) out.setUint8(at++, QUOTE);
  if (traits & ESCAPED) out.setUint8(at++, APOSTROPHE);
  for (let i = start; i < end; i++) {
    out.setUint8(at++, bytes[i]);
    if (bytes[i] === QUOTE) out.setUint8(at++, QUOTE);
  }
  if (traits & QUOTED) out.setUint8(at++, QUOTE);
  return at;
}
