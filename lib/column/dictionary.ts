/** UTF-8 entries laid end to end: entry `id` is `bytes[offsets[id] .. offsets[id + 1])`. */
export interface Entries {
  readonly bytes: Uint8Array;
  readonly offsets: Uint32Array;
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const MOST_CACHED = 1 << 18;
const DECODED_AT_ONCE = 256;

/** The labels of a text field, by id. They stay bytes until someone asks for the text. */
export abstract class Dictionary {
  /** Whether labels may still be added. */
  abstract readonly growing: boolean;
  abstract get size(): number;
  /** Valid until the next label is added. */
  abstract entries(): Entries;

  #texts: (string | undefined)[] = [];

  bytesOf(id: number): Uint8Array {
    const { bytes, offsets } = this.entries();
    return bytes.subarray(offsets[id], offsets[id + 1]);
  }

  text(id: number): string {
    if (id >= MOST_CACHED) return decoder.decode(this.bytesOf(id));
    return this.#texts[id] ?? this.#decodeFrom(id);
  }

  *texts(): Generator<string> {
    for (let id = 0; id < this.size; id++) yield this.text(id);
  }

  /** Orders two labels by code point, which is the order of their UTF-8 bytes. */
  compare(left: number, right: number): number {
    if (left === right) return 0;
    const { bytes, offsets } = this.entries();
    const leftEnd = offsets[left + 1], rightEnd = offsets[right + 1];
    let i = offsets[left], j = offsets[right];
    for (; i < leftEnd && j < rightEnd; i++, j++) {
      if (bytes[i] !== bytes[j]) return bytes[i] - bytes[j];
    }
    return (leftEnd - i) - (rightEnd - j);
  }

  /** A call to the decoder costs more than a short label, so neighbours are decoded with it. */
  #decodeFrom(first: number): string {
    const { bytes, offsets } = this.entries();
    const texts = this.#texts;
    const last = Math.min(first + DECODED_AT_ONCE, this.size);
    while (texts.length < last) texts.push(undefined);
    let end = first + 1;
    while (end < last && texts[end] === undefined) end++;
    const start = offsets[first];
    const joined = decoder.decode(bytes.subarray(start, offsets[end]));
    const ascii = joined.length === offsets[end] - start;
    for (let id = first; id < end; id++) {
      texts[id] = ascii
        ? joined.slice(offsets[id] - start, offsets[id + 1] - start)
        : decoder.decode(this.bytesOf(id));
    }
    return texts[first]!;
  }
}

/** A complete dictionary, whose entries are fetched on first use. */
export class FixedDictionary extends Dictionary {
  readonly growing = false;
  readonly #size: number;
  readonly #load: () => Entries;
  #entries: Entries | undefined;

  constructor(size: number, load: () => Entries) {
    super();
    this.#size = size;
    this.#load = load;
  }

  get size(): number {
    return this.#size;
  }

  entries(): Entries {
    return this.#entries ??= this.#load();
  }
}
